// Arguments and results may be arrays and objects with the values of interest inside, as in `{ x, y }` or `[r, g, b]`.
import { isObject } from '../protocol';

/** Values that lie deeper than this are not looked for. The limit keeps a long linked list from overflowing the stack. */
const maxDepth = 32;

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);

/** The values of the object's own enumerable properties. Getters are left out, since reading one may have effects. */
function fieldsOf(container: object): Iterable<unknown> {
  if (Array.isArray(container)) return container;
  return Object.keys(container).map((key) => Reflect.getOwnPropertyDescriptor(container, key)?.value);
}

/** The distinct objects, among the values and inside them, for which `isWanted` holds. It does not look into those. */
export function findParts(values: readonly unknown[], isWanted: (part: object) => boolean): object[] {
  // Usually no value is a container. This loop handles that case without the cost of making a Set.
  const found: object[] = [];
  for (const value of values) {
    if (!isObject(value) || found.includes(value)) continue;
    if (!isWanted(value)) return searchContainers(values, isWanted);
    found.push(value);
  }
  return found;
}

function searchContainers(values: readonly unknown[], isWanted: (part: object) => boolean): object[] {
  const found: object[] = [];
  const seen = new Set<object>();
  const search = (parts: Iterable<unknown>, depth: number): void => {
    for (const part of parts) {
      if (!isObject(part) || seen.has(part)) continue;
      seen.add(part);
      if (isWanted(part)) found.push(part);
      else if (isContainer(part) && depth < maxDepth) search(fieldsOf(part), depth + 1);
    }
  };
  search(values, 0);
  return found;
}

/**
 * The values with each part replaced by what `replace` gives for it. A container in which nothing is replaced is kept,
 * and any other is copied, so the originals never change. Two references to one container still lead to one copy.
 * It does not look into an object for which `isOpaque` holds.
 */
export function replaceParts(
  values: readonly unknown[],
  replace: (part: unknown) => unknown,
  isOpaque?: (part: object) => boolean,
): unknown[] {
  const copies = new Map<object, unknown>();
  const visit = (value: unknown, depth: number): unknown => {
    const replacement = replace(value);
    if (!Object.is(replacement, value) || !isContainer(value) || depth >= maxDepth) return replacement;
    if (isOpaque?.(value)) return value;
    if (copies.has(value)) return copies.get(value);
    // A cycle leads back to the original.
    copies.set(value, value);
    let copy: object | undefined;
    for (const key of Object.keys(value)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(value, key);
      if (!descriptor || !('value' in descriptor)) continue;
      const part = visit(descriptor.value, depth + 1);
      if (Object.is(part, descriptor.value)) continue;
      copy ??= shallowCopy(value);
      Object.defineProperty(copy, key, { value: part });
    }
    copies.set(value, copy ?? value);
    return copy ?? value;
  };
  return values.map((value) => visit(value, 0));
}

/** The copy can be written to, even if the original is frozen. */
function shallowCopy(container: object): object {
  if (Array.isArray(container)) return container.slice();
  const copy: object = Object.create(Reflect.getPrototypeOf(container));
  for (const key of Reflect.ownKeys(container)) {
    const descriptor = { ...Reflect.getOwnPropertyDescriptor(container, key), configurable: true };
    Object.defineProperty(copy, key, 'value' in descriptor ? { ...descriptor, writable: true } : descriptor);
  }
  return copy;
}
