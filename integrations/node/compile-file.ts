import { existsSync } from 'node:fs';
import { loweredModule } from '../../macro/emit/module-header';
import type { LoweringOptions } from '../../macro/options';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { lowerSource, markingOf, withInlineMap } from '../lower-source';
import { readSource } from '../read-source';
import { exportsAsCommonJs } from './commonjs-interop';
import { formatOf, needsModuleSyntax } from './module-format';
import { needsTranspiling, transpile } from './transpile';
import { emitWithTypes } from './typescript-emit';

export interface Compiled {
  readonly code: string;
  readonly isModule: boolean;
  readonly isChanged: boolean;
}

/** A file's text as JavaScript that Node can run. */
export function compileSource(source: string, file: string, options?: LoweringOptions): Compiled {
  const format = formatOf(file, source);
  const emitted = emitWithTypes(source, file);
  // Its place in the user's own text is the one to report.
  const misuse = emitted && markingOf({ source, file, format })?.misuse;
  if (misuse) throw misuse;
  let code = emitted ? withInlineMap(emitted) : source;
  const lowered = lowerSource({ source: code, file, format }, options);
  if (lowered) code = withInlineMap(lowered);
  // The lowering takes JSX in any JavaScript file.
  if (lowered || needsTranspiling(file)) {
    const plain = transpile(code, file);
    // The import of the JSX runtime must not turn CommonJS into a module.
    const isCommonJs =
      format !== 'module' &&
      !/^\s*(?:import|export)\b(?!\s*\()/m.test(code) &&
      /\b(?:require\(|exports\b)/.test(source);
    code = isCommonJs && /^import .*\/jsx-runtime";$/m.test(plain) ? transpile(code, file, 'commonjs') : plain;
  }
  return {
    code,
    isModule:
      format === 'module' ||
      (format === 'detect' && needsModuleSyntax(code) && !(needsTranspiling(file) && exportsAsCommonJs(code, file))),
    isChanged: code !== source,
  };
}

/** Node may have taken off a byte-order mark. */
export const isSameText = (a: string, b: string): boolean => a.replace(/^\uFEFF/, '') === b.replace(/^\uFEFF/, '');

/** What other compilers may take out before we see it: a marker, and an assignment to a constant. */
const fragile = [loweredModule, 'assignConstant'];

/** The same for the text that earlier hooks have left of a file. */
export function compileAfterHooks(given: string, file: string, options?: LoweringOptions): Compiled {
  const source = existsSync(file) ? readSource(file) : given;
  if (isSameText(source, given)) return compileSource(source, file, options);
  const compiled = compileSource(given, file, options);
  const original =
    mayHaveMarker(source) && markingOf({ source, file, format: 'bundled' }) && compileSource(source, file, options);
  if (!original || fragile.every((word) => compiled.code.includes(word) || !original.code.includes(word)))
    return compiled;
  warnOfSkippedHook(file);
  return original;
}

export function warnOfSkippedHook(file: string): void {
  console.warn(
    `proto-ops: ${file}: an earlier hook cannot compile this marked code, so the file runs without that hook. ` +
      'Load proto-ops/register before the other hooks.',
  );
}
