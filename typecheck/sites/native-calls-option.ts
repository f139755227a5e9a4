// The checker cannot see the build's options, so the user repeats `nativeCalls` in the tsconfig's entry for our plugin:
//
//   "plugins": [{ "name": "proto-ops/typecheck", "nativeCalls": ["css"] }]
import type * as ts from 'typescript';
import { isValidNativeCalls } from '../../macro/options';
import type { NativeCallEntry } from '../../macro/scopes/rules/native-calls';

const pluginName = 'proto-ops/typecheck';

/** The value as the user wrote it, which may be anything. */
function writtenValueIn({ plugins }: ts.CompilerOptions): unknown {
  const entries: readonly unknown[] = Array.isArray(plugins) ? plugins : [];
  for (const entry of entries) {
    const isOurs = typeof entry === 'object' && entry !== null && 'name' in entry && entry.name === pluginName;
    if (isOurs && 'nativeCalls' in entry) return entry.nativeCalls;
  }
  return [];
}

export function hasValidNativeCalls(options: ts.CompilerOptions): boolean {
  return isValidNativeCalls(writtenValueIn(options));
}

/** A value that is not valid counts as empty, so that the editor keeps working. The command refuses such a value. */
export function nativeCallsIn(options: ts.CompilerOptions): readonly NativeCallEntry[] {
  const value = writtenValueIn(options);
  return isValidNativeCalls(value) ? value : [];
}

/** The same options with another list, for a caller that does know what the build was given. */
export function withNativeCalls(
  options: ts.CompilerOptions,
  nativeCalls: readonly NativeCallEntry[],
): ts.CompilerOptions {
  const entry = { name: pluginName, nativeCalls };
  return { ...options, plugins: [entry] };
}
