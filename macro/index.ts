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
    // Under this name, babel-plugin-macros passes the error on as it is.
    if (error instanceof SyntaxError) error.name = 'MacroError';
    throw error;
  }
  // They are gone already.
  return { keepImports: true };
}

/** For babel-plugin-macros to call. Programs import `proto` by name. */
export default /* @__PURE__ */ Object.assign(macro, {
  isBabelMacro: true,
  options: { configName: 'protoOps' },
}) as unknown;
