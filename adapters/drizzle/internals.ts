// The adapter wraps methods that Drizzle does not document, so it checks that they are there.
import { ProtoError } from '../../runtime/index';

export const supportedVersions = '0.40 to 0.45, and 1.0 from rc.6';

// Each hook knows the signature of its own method.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Hook = (original: (...args: unknown[]) => any, ...args: any[]) => unknown;

/** Wraps each of the methods that this version has, once for all copies of the adapter. It needs one of them. */
export function wrapMethods(prototype: object, names: readonly string[], hook: Hook): void {
  const methods = prototype as Record<string, (...args: unknown[]) => unknown>;
  const found = names.filter((name) => typeof methods[name] === 'function');
  if (found.length === 0)
    throw new ProtoError(
      'unsupported-version',
      `proto-ops/drizzle supports Drizzle ${supportedVersions}. This one has no ${prototype.constructor.name}.${names[0]}(), so install one of those.`,
    );
  for (const name of found) {
    const [original, key] = [methods[name]!, Symbol.for(`proto-ops.drizzle.${name}`)];
    if (key in prototype) continue;
    Object.defineProperty(prototype, key, { value: true });
    methods[name] = function (this: object, ...args) {
      return hook(original.bind(this), ...args);
    };
  }
}
