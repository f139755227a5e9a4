// Access to the parts of Drizzle that it does not document, and that differ between its versions.
import { is, StringChunk, type SQL } from 'drizzle-orm';
import { ProtoError } from '../../runtime/index';
import type { Decoder } from './value-info';

export const supportedVersions = '0.40 to 0.45, and 1.0 from rc.6';

/**
 * The text of a chunk of literal SQL, or `undefined` for any other chunk. Drizzle 0.45 keeps it in an array of strings.
 */
export function textOf(chunk: unknown): string | undefined {
  return is(chunk, StringChunk) ? [chunk.value].flat().join('') : undefined;
}

/** A template such as sql`${a} = ${b}` has an empty string at each end. This drops those. */
export function withoutEmptyText<Chunk>(chunks: readonly Chunk[]): Chunk[] {
  return chunks.filter((chunk) => textOf(chunk) !== '');
}

/** The decoder that `mapWith` has set, or else Drizzle's default one, which changes nothing. */
export const decoderOf = (sql: SQL): Decoder => (sql as SQL & { decoder: Decoder }).decoder;

/** Runs in place of a method. It gets the original method, already bound, and then the arguments of the call. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each hook declares the signature of its own method.
type Hook = (original: (...args: unknown[]) => any, ...args: any[]) => unknown;

/**
 * Wraps each of the named methods that this version of Drizzle has, and throws if it has none of them. A method is
 * wrapped only once, however many copies of the adapter are loaded.
 */
export function wrapMethods(prototype: object, names: readonly string[], hook: Hook): void {
  let isAnyFound = false;
  for (const name of names) {
    const original: unknown = Reflect.get(prototype, name);
    if (typeof original !== 'function') continue;
    isAnyFound = true;

    const isWrappedKey = Symbol.for(`proto-ops.drizzle.${name}`);
    if (isWrappedKey in prototype) continue;
    Object.defineProperty(prototype, isWrappedKey, { value: true });
    Object.assign(prototype, {
      [name](...args: unknown[]) {
        return hook(original.bind(this), ...args);
      },
    });
  }

  if (isAnyFound) return;
  throw new ProtoError(
    'unsupported-version',
    `proto-ops/drizzle supports Drizzle ${supportedVersions}. This one has no ${prototype.constructor.name}.${names[0]}(), so install one of those.`,
  );
}
