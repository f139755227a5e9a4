import { knownLibraries } from '../runtime/known-libraries';

import type { NativeCallEntry } from './scopes/rules/native-calls';

/** The options of the Babel plugin, the macro and every bundler plugin. */
export interface LoweringOptions {
  /**
   * With `'speed'`, the default, each operator gets an inline fast path for numbers. With `'size'`, it becomes a plain
   * call, as in `plus(a, multiplies(b, c))`.
   */
  readonly output?: 'speed' | 'size';
  /**
   * Calls to leave as they are written, so that another compiler can find them. An entry is a name, or else a module,
   * which covers everything that is imported from it.
   * @example ['css', 'i18n.t', { from: 'a-module' }]
   */
  readonly nativeCalls?: readonly NativeCallEntry[];
  /** Adapters for every marked file to import: the short name of one of ours, such as `'decimal'`, or a package. */
  readonly adapters?: readonly string[];
}

export const ownAdapters = knownLibraries.map(({ adapter }) => adapter);

/** Identifiers joined by dots, such as `i18n.t`. */
const dottedName = /^[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*$/u;

function isNativeCallEntry(entry: unknown): entry is NativeCallEntry {
  if (typeof entry === 'string') return dottedName.test(entry);
  return typeof entry === 'object' && entry !== null && 'from' in entry && typeof entry.from === 'string';
}

export function isValidNativeCalls(value: unknown): value is NativeCallEntry[] {
  return Array.isArray(value) && value.every(isNativeCallEntry);
}

export const invalidNativeCalls =
  "the option 'nativeCalls' must be an array of names and modules, as in ['css', 'i18n.t', { from: 'lib' }].";

/**
 * A path is refused. An adapter in the user's project imports the classes that it adapts, and adding an import of it to
 * the files that define those classes would make a cycle that the user never wrote.
 */
function isPackageName(name: unknown): boolean {
  return typeof name === 'string' && /^[^./\\]/.test(name);
}

function refuse(problem: string): never {
  throw new TypeError(`proto-ops: ${problem}`);
}

/** Checks the user's options, fills in the defaults, and expands the short names of adapters to their modules. */
export function checkOptions(options: LoweringOptions & { readonly types?: unknown }): Required<LoweringOptions> {
  const { output = 'speed', nativeCalls = [], adapters = /* fault point: default-adapters */ [] } = options;
  if (options.types)
    refuse("the option 'types' needs the whole project. Give it to a bundler plugin, such as proto-ops/vite.");
  if (output !== 'speed' && output !== 'size')
    refuse(`the option 'output' is ${JSON.stringify(output)}. Use 'speed' or 'size'.`);
  if (!isValidNativeCalls(nativeCalls)) refuse(invalidNativeCalls);
  if (!Array.isArray(adapters) || !adapters.every(isPackageName))
    refuse(
      `the option 'adapters' must be an array of our adapters' names (${ownAdapters.join(', ')}) and of packages. ` +
        'Import a file of your own where it is needed.',
    );
  const modules = adapters.map((name: string) => (ownAdapters.includes(name) ? `proto-ops/${name}` : name));
  return { output, nativeCalls, adapters: modules };
}
