/** The options of the Babel plugin, the macro and every bundler plugin. */
export interface LoweringOptions {
  /** `'speed'`, the default, tests for numbers in line. `'size'` gives plain calls: `plus(a, multiplies(b, c))`. */
  readonly output?: 'speed' | 'size';
  /** Calls to leave as they are written, for another compiler to find: by name, or all that a module exports. */
  readonly nativeCalls?: readonly (string | { readonly from: string })[];
  /** Modules for every marked file to import: one of ours by its short name, as in `'decimal'`, or a package. */
  readonly adapters?: readonly string[];
}

export const ownAdapters = ['decimal', 'three', 'tsl', 'drizzle', 'sql', 'temporal', 'tfjs'];

const isNativeCall = (entry: unknown): boolean =>
  typeof entry === 'string'
    ? /^[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*$/u.test(entry)
    : typeof (entry as { from?: unknown } | null)?.from === 'string';

/** The options of the lowering itself. It throws for a value that it cannot use. */
export function checkOptions(options: LoweringOptions & { readonly types?: unknown }): Required<LoweringOptions> {
  const { output = 'speed', nativeCalls = [], adapters = [] } = options;
  const refuse = (problem: string): never => {
    throw new TypeError(`proto-ops: ${problem}`);
  };
  if (options.types)
    refuse("the option 'types' needs the whole project. Give it to a bundler plugin, such as proto-ops/vite.");
  if (output !== 'speed' && output !== 'size')
    refuse(`the option 'output' is ${JSON.stringify(output)}. Use 'speed' or 'size'.`);
  if (!Array.isArray(nativeCalls) || !nativeCalls.every(isNativeCall))
    refuse("the option 'nativeCalls' must be an array of names and modules, as in ['css', 'i18n.t', { from: 'lib' }].");
  // An adapter of the project's own imports the classes that it adapts, which must not import it back unasked.
  if (!Array.isArray(adapters) || !adapters.every((name) => typeof name === 'string' && /^[^./\\]/.test(name)))
    refuse(
      `the option 'adapters' must be an array of our adapters' names (${ownAdapters.join(', ')}) and of packages. ` +
        'Import a file of your own where it is needed.',
    );
  const modules = adapters.map((name: string) => (ownAdapters.includes(name) ? `proto-ops/${name}` : name));
  return { output, nativeCalls, adapters: modules };
}
