// Lists and objects are merged part by part.
import { isStaged } from '../dispatch/conditions';
import { isObject } from '../protocol';
import { copies } from './made-values';

type Parts = Record<string, unknown>;

/** Deeper than this is most likely a cycle. */
const maxDepth = 8;

const isBare = (value: object): boolean =>
  Array.isArray(value) || [null, Object.prototype].includes(Reflect.getPrototypeOf(value));

/** The keys of values that are containers of one shape. An instance of a class is one only if `opensInstances` says so. */
function sharedKeys(values: readonly unknown[], opensInstances: OpensInstances): string[] | undefined {
  if (!values.every((value): value is Parts => isObject(value) && typeof value !== 'function' && !isStaged(value)))
    return undefined;
  const [first] = values as [Parts];
  const keys = Object.keys(first);
  const isAlike = (value: Parts): boolean =>
    Reflect.getPrototypeOf(value) === Reflect.getPrototypeOf(first) &&
    Object.keys(value).length === keys.length &&
    keys.every((key) => key in value);
  return values.every(isAlike) && (isBare(first) || (keys.length > 0 && opensInstances(values))) ? keys : undefined;
}

export type OpensInstances = (instances: readonly object[]) => boolean;

export const holdStaged: OpensInstances = (instances) => instances.some((one) => Object.values(one).some(isStaged));

/**
 * One value of the shape that all have, whose parts come from `combine`. It is frozen, as a write to it would not
 * reach the objects that it stands for. `isDone` says which values need no combining.
 */
export function zip(
  values: readonly unknown[],
  opensInstances: OpensInstances,
  combine: (parts: readonly unknown[]) => unknown,
  isDone = areSame,
  depth = 0,
): unknown {
  if (isDone(values)) return values[0];
  const keys = depth < maxDepth ? sharedKeys(values, opensInstances) : undefined;
  if (!keys) return combine(values);
  const [first] = values as [object];
  const result = (Array.isArray(first) ? [] : Object.create(Reflect.getPrototypeOf(first))) as Parts;
  for (const key of keys) {
    const parts = values.map((one) => (one as Parts)[key]);
    const value = zip(parts, opensInstances, combine, isDone, depth + 1);
    Object.defineProperty(result, key, { value, enumerable: true });
  }
  copies.add(result);
  return Object.freeze(result);
}

export const areSame = (values: readonly unknown[]): boolean => values.every((one) => Object.is(one, values[0]));

/** The value with each of its parts changed. It is the value itself if none is. */
export function mapParts(value: unknown, change: (part: unknown) => unknown, opensInstances = holdStaged): unknown {
  let isChanged = false;
  const combine = ([part]: readonly unknown[]): unknown => {
    const changed = change(part);
    isChanged ||= !Object.is(changed, part);
    return changed;
  };
  const result = zip([value], opensInstances, combine, () => false);
  return isChanged ? result : value;
}
