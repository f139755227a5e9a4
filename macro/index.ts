// The module `proto-ops/macro`, which has two readers. A program imports the markers from it, and the build step
// removes that import, so their bodies run only if the step was skipped. babel-plugin-macros loads it while building,
// and calls its default export to do the lowering.
import { notCompiled } from '../runtime/errors';
import { lowerFile, type BabelApi, type BabelFile } from './lower-file';
import { checkOptions, type LoweringOptions } from './options';

/**
 * Marks an expression, and the functions inside it, as a scope in which operators can be overloaded.
 * @example const total = proto(price * 3 + tax);
 */
export const proto: <Value>(expression: Value) => Value = () => {
  throw notCompiled('proto()');
};

/**
 * Opts an expression out of the scope around it.
 * @example proto: { if (native(tree === other)) count++; }
 */
export const native: <Value>(expression: Value) => Value = () => {
  throw notCompiled('native()');
};

/** What babel-plugin-macros passes to a macro. */
interface MacroCall {
  readonly babel: BabelApi;
  readonly state: { readonly file: BabelFile };
  readonly config?: LoweringOptions;
  readonly isBabelMacrosCall?: boolean;
}

function macro(call: MacroCall | undefined): { keepImports: true } {
  if (!call?.isBabelMacrosCall) throw notCompiled('proto()');
  try {
    lowerFile(call.babel, call.state.file, { ...checkOptions(call.config ?? {}), isMacro: true });
  } catch (error) {
    // babel-plugin-macros rewrites the message of any error that does not have this name.
    if (error instanceof SyntaxError) error.name = 'MacroError';
    throw error;
  }
  // The lowering has already removed the imports, so babel-plugin-macros must not try to remove them again.
  return { keepImports: true };
}

/** For babel-plugin-macros to call. Programs import `proto` by name. */
export default /* @__PURE__ */ Object.assign(macro, {
  isBabelMacro: true,
  options: { configName: 'protoOps' },
}) as unknown;
