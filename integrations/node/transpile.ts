// Removes types and JSX with esbuild, and converts between module formats where the hooks need that.
import type * as Esbuild from 'esbuild';
import type { TsConfigJson } from 'get-tsconfig';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { SourceError } from '../../macro/source-error';
import { findTsconfig } from '../tsconfig';

/** Whether the file's extension stands for TypeScript or JSX, which Node cannot run as they are. */
export function needsTranspiling(file: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/.test(file);
}

/** Formats an error from esbuild in the style of Babel's, with the line of code and a caret under it. */
function toSourceError({ text, location }: Esbuild.Message, file: string): SourceError {
  if (!location) return new SourceError(`${file}: ${text}`);
  const { line, lineText } = location;
  // esbuild counts columns in bytes.
  const column = Buffer.from(lineText).subarray(0, location.column).toString().length;
  const gutter = ' '.repeat(String(line).length);
  return new SourceError(
    `${file}: ${text} (${line}:${column})\n\n> ${line} | ${lineText}\n  ${gutter} | ${' '.repeat(column)}^`,
    { line, column },
  );
}

/**
 * CommonJS has no `import.meta`. To get one whose `resolve` works, this code compiles a one-line ES module under a name
 * in the same folder, takes that module's `import.meta`, and corrects the properties that name the file.
 */
const importMetaShim = `var __importMeta = ((holder) => (
    holder._compile('export const meta = import.meta', __filename + '.meta.mjs', 'module'),
    { ...holder.exports.meta, url: require('node:url').pathToFileURL(__filename).href, filename: __filename }
  ))(new (require('node:module'))(__filename));`;

/** esbuild's options for converting an ES module to CommonJS that behaves as Node's own `require` of it would. */
function commonJsOptions(code: string): Esbuild.TransformOptions {
  return {
    format: 'cjs',
    platform: 'node',
    define: { 'import.meta': '__importMeta' },
    banner: `'use strict';${code.includes('import.meta') ? importMetaShim : ''}`,
    // In Node, an ES module can choose what `require` returns by having an export with the name 'module.exports'.
    footer:
      "if (Object.hasOwn(Object(module.exports), 'module.exports')) module.exports = module.exports['module.exports'];",
  };
}

/**
 * An expression, for generated code, whose value is a map from the path of an imported module to its namespace object.
 * `withCommonJsNames` in commonjs-interop.ts adds the entries.
 */
export const importedModulesSource = "(globalThis.process[Symbol.for('proto-ops.imported')] ??= new Map())";

/**
 * esbuild's options for giving an ES module `__filename`, `__dirname`, `require`, `module` and `exports`. `define`
 * replaces only global names, so a file that declares one of them itself keeps its own. The last line of the banner
 * makes `require.main === module` true in the program's main file.
 */
function commonJsNamesOptions(file: string): Esbuild.TransformOptions {
  const path = JSON.stringify(file);
  return {
    define: {
      __filename: path,
      __dirname: JSON.stringify(dirname(file)),
      require: '__protoRequire',
      module: '__protoModule',
      exports: '__protoModule.exports',
    },
    banner: `import { createRequire as __protoCreate } from 'node:module';
      const __protoRequire = new Proxy(__protoCreate(${path}), {
        apply: (load, _, [id]) => ${importedModulesSource}.get(load.resolve(id)) ?? load(id),
      });
      const __protoModule = { id: ${path}, filename: ${path}, exports: {} };
      try { if (__protoRequire.resolve(process.argv[1]) === ${path}) __protoRequire.main = __protoModule; } catch {}`,
  };
}

type OutputFormat = 'unchanged' | 'commonjs' | 'module with CommonJS names';

function formatOptions(format: OutputFormat, code: string, file: string): Esbuild.TransformOptions {
  switch (format) {
    case 'unchanged':
      return {};
    case 'commonjs':
      return commonJsOptions(code);
    case 'module with CommonJS names':
      return commonJsNamesOptions(file);
  }
}

function loaderFor(file: string): Esbuild.Loader {
  if (file.endsWith('.tsx')) return 'tsx';
  return /\.[cm]?ts$/.test(file) ? 'ts' : 'jsx';
}

/** Node has to run the result, so a tsconfig that leaves JSX for a later step gets the automatic runtime. */
function jsxModeFor(
  code: string,
  compilerOptions: TsConfigJson.CompilerOptions | undefined,
): 'transform' | 'automatic' {
  const usesFactory = compilerOptions?.jsx === 'react' || compilerOptions?.jsxFactory || /@jsx\s/.test(code);
  return usesFactory ? 'transform' : 'automatic';
}

/** Removes types and JSX. If `code` ends with an inline source map, the map of the result continues it. */
export function transpile(code: string, file: string, format: OutputFormat = 'unchanged'): string {
  const esbuild: typeof Esbuild = createRequire(import.meta.url)('esbuild');
  // Plain JavaScript needs nothing from a tsconfig, so a broken one should not stop it.
  const mayHaveJsx = /<\/|\/>/.test(code);
  const compilerOptions = needsTranspiling(file) || mayHaveJsx ? findTsconfig(file)?.config.compilerOptions : undefined;
  try {
    return esbuild.transformSync(code, {
      loader: loaderFor(file),
      sourcefile: file,
      sourcemap: 'inline',
      target: `node${process.versions.node}`,
      charset: 'utf8',
      logLevel: 'silent',
      jsx: jsxModeFor(code, compilerOptions),
      tsconfigRaw: { compilerOptions } as Esbuild.TsconfigRaw,
      ...formatOptions(format, code, file),
    }).code;
  } catch (error) {
    const [message] = (error as Partial<Esbuild.TransformFailure>).errors ?? [];
    throw message ? toSourceError(message, file) : error;
  }
}

/** Throws a `SourceError` if the code has a syntax error. */
export function assertValidSyntax(code: string, file: string): void {
  transpile(code, file);
}
