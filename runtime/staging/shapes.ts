// Arrays and objects of one shape are merged part by part, so that the code after a staged branch can still read their
// parts.
//
//   c ? [1, a] : [2, a]      gives      [c ? 1 : 2, a]
import { isStaged } from '../dispatch/conditions';
import { isObject } from '../protocol';
import { mergedCopies, originalsOfCopies } from './merged-values';

type Container = Record<string, unknown>;

/** Decides whether some instances of one class are taken apart, as arrays and plain objects always are. */
export type SplitsInstances = (instances: readonly object[]) => boolean;

/**
 * An instance that holds a staged value is only a container. Any other, such as a decimal, is a value in its own right.
 */
export const containStagedValues: SplitsInstances = (instances) =>
  instances.some((instance) => Object.values(instance).some(isStaged));

/** Anything deeper than this is most likely a cycle, and is not taken apart. */
const maxDepth = 8;

const mayBeContainer = (value: unknown): value is Container =>
  isObject(value) && typeof value !== 'function' && !isStaged(value);

const isArrayOrPlainObject = (value: object): boolean =>
  Array.isArray(value) || [null, Object.prototype].includes(Reflect.getPrototypeOf(value));

const areSame = (values: readonly unknown[]): boolean => values.every((value) => Object.is(value, values[0]));

interface Shape {
  readonly containers: readonly Container[];
  readonly keys: readonly string[];
  /** A new container of their kind, with nothing in it. */
  readonly empty: object;
}

/** The shape of the values, if they are containers with the same prototype and the same keys. */
function commonShape(values: readonly unknown[], splitsInstances: SplitsInstances): Shape | undefined {
  if (!values.every(mayBeContainer)) return undefined;
  const [first] = values;
  if (!first) return undefined;
  const prototype = Reflect.getPrototypeOf(first);
  const keys = Object.keys(first);
  const isAlike = (value: Container): boolean =>
    Reflect.getPrototypeOf(value) === prototype &&
    Object.keys(value).length === keys.length &&
    keys.every((key) => key in value);
  if (!values.every(isAlike)) return undefined;
  if (!isArrayOrPlainObject(first) && (keys.length === 0 || !splitsInstances(values))) return undefined;
  return { containers: values, keys, empty: Array.isArray(first) ? [] : Object.create(prototype) };
}

/**
 * Walks the values in step, and builds one value of the shape that they share. `combine` gives each of its leaves from
 * the corresponding parts. Where `needsNoCombining` holds for the parts, the first of them is used as it is.
 */
export function zip(
  values: readonly unknown[],
  splitsInstances: SplitsInstances,
  combine: (parts: readonly unknown[]) => unknown,
  needsNoCombining = areSame,
  depth = 0,
): unknown {
  if (needsNoCombining(values)) return values[0];
  const shape = depth < maxDepth ? commonShape(values, splitsInstances) : undefined;
  if (!shape) return combine(values);

  const result = shape.empty;
  for (const key of shape.keys) {
    const parts = shape.containers.map((container) => container[key]);
    const value = zip(parts, splitsInstances, combine, needsNoCombining, depth + 1);
    Object.defineProperty(result, key, { value, enumerable: true });
  }
  mergedCopies.add(result);
  if (values.length > 1) originalsOfCopies.set(result, shape.containers);
  // It is frozen because a write to it would not reach the objects that it stands for.
  return Object.freeze(result);
}

/** A frozen copy of the value with `change` applied to each leaf, or the value itself if that changes none. */
export function mapParts(
  value: unknown,
  change: (part: unknown) => unknown,
  splitsInstances = containStagedValues,
): unknown {
  let isChanged = false;
  const combine = ([part]: readonly unknown[]): unknown => {
    const changed = change(part);
    isChanged ||= !Object.is(changed, part);
    return changed;
  };
  const result = zip([value], splitsInstances, combine, () => false);
  return isChanged ? result : value;
}
