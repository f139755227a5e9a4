// Turns the text of one file into JavaScript that Node can run. The hooks for `import` and for `require` both use this.
// There are three steps, and a file skips those that it does not need:
//
//   1. TypeScript's own compiler, for the few files that cannot be compiled without the types of other files.
//   2. The lowering, for a file with a marker.
//   3. esbuild, to remove types and JSX.
//
// Each step appends its source map to its output, where the next step picks it up.
import { existsSync } from 'node:fs';
import { loweredModule } from '../../macro/emit/module-header';
import type { LoweringOptions } from '../../macro/options';
import { lowerSource, scanMarkers } from '../lower-source';
import { readSource, withoutByteOrderMark } from '../read-source';
import type { ModuleFormat } from '../run-babel';
import { withInlineMap } from '../source-maps';
import { assignsModuleExports } from './commonjs-interop';
import { moduleFormatOf, needsModuleSyntax } from './module-format';
import { needsTranspiling, transpile } from './transpile';
import { emitWithTypes } from './typescript-emit';

export interface Compiled {
  readonly code: string;
  /** Whether the code has to run as an ES module, and not as CommonJS. */
  readonly isModule: boolean;
  /** Whether the code differs from the text that it was compiled from. */
  readonly isChanged: boolean;
}

function compileWithTypeScriptIfNeeded(source: string, file: string, format: ModuleFormat): string {
  const emitted = emitWithTypes(source, file);
  if (!emitted) return source;
  // Look for a misused marker here, so that the error quotes the user's own text and not TypeScript's output.
  const misuse = scanMarkers({ source, file, format })?.misuse;
  if (misuse) throw misuse;
  return withInlineMap(emitted);
}

/** `code` is the file after the earlier steps, and `source` is the file as the user wrote it. */
function removeTypesAndJsx(code: string, source: string, file: string, format: ModuleFormat): string {
  const javaScript = transpile(code, file);
  const hasModuleSyntax = /^\s*(?:import|export)\b(?!\s*\()/m.test(code);
  const isCommonJs = format !== 'module' && !hasModuleSyntax && /\b(?:require\(|exports\b)/.test(source);
  // For JSX, esbuild adds an `import` of the JSX runtime, which would turn a CommonJS file into an ES module.
  if (isCommonJs && /^import .*\/jsx-runtime";$/m.test(javaScript)) return transpile(code, file, 'commonjs');
  return javaScript;
}

function runsAsModule(code: string, file: string, format: ModuleFormat): boolean {
  if (format !== 'detect') return format === 'module';
  if (!needsModuleSyntax(code)) return false;
  return !(needsTranspiling(file) && assignsModuleExports(code, file));
}

export function compileSource(source: string, file: string, options?: LoweringOptions): Compiled {
  const format = moduleFormatOf(file, source);
  let code = compileWithTypeScriptIfNeeded(source, file, format);
  // c8 and Node's test runner set this to measure coverage. Fast paths would count as branches, and 'size' has none.
  const output = process.env.NODE_V8_COVERAGE ? 'size' : options?.output;
  const lowered = lowerSource({ source: code, file, format }, { ...options, output });
  if (lowered) code = withInlineMap(lowered);
  // A marked file may contain JSX whatever its extension is, so it always goes through esbuild.
  if (lowered || needsTranspiling(file)) code = removeTypesAndJsx(code, source, file, format);
  return { code, isModule: runsAsModule(code, file, format), isChanged: code !== source };
}

/** Compares two texts of a file, one of which Node may have stripped of its byte-order mark. */
export function isSameText(a: string, b: string): boolean {
  return withoutByteOrderMark(a) === withoutByteOrderMark(b);
}

/**
 * Words in lowered code that show that two fragile things survived. The import of the runtime shows that there was a
 * marker, which another compiler may drop. `assignConstant` shows that there was an assignment to a constant, which
 * another compiler may replace with a `throw`.
 */
const signsOfIntactSource = [loweredModule, 'assignConstant'];

/**
 * Compiles the text that the hooks of other tools have produced for a file. If they have damaged its marked code, the
 * file is compiled from disk instead, with a warning.
 */
export function compileAfterOtherHooks(received: string, file: string, options?: LoweringOptions): Compiled {
  const source = existsSync(file) ? readSource(file) : received;
  if (isSameText(source, received)) return compileSource(source, file, options);

  const fromHooks = compileSource(received, file, options);
  if (!scanMarkers({ source, file, format: 'bundled' })) return fromHooks;

  const fromDisk = compileSource(source, file, options);
  const isDamaged = signsOfIntactSource.some((word) => fromDisk.code.includes(word) && !fromHooks.code.includes(word));
  if (!isDamaged) return fromHooks;
  warnOfSkippedHook(file);
  return fromDisk;
}

export function warnOfSkippedHook(file: string): void {
  console.warn(
    `proto-ops: ${file}: an earlier hook cannot compile this marked code, so the file runs without that hook. ` +
      'Load proto-ops/register before the other hooks.',
  );
}
