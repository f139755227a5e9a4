import type * as Esbuild from 'esbuild';
import { getTsconfig, type TsConfigResult } from 'get-tsconfig';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { SourceError } from '../../macro/source-error';

const tsconfigCache = new Map<string, string>();

export function tsconfigFor(file: string): TsConfigResult | null {
  try {
    return getTsconfig(dirname(file), 'tsconfig.json', tsconfigCache);
  } catch (error) {
    throw new SourceError(`${file}: its tsconfig.json cannot be read. ${(error as Error).message}`);
  }
}

/** Whether Node cannot run the file as it is. */
export function needsTranspiling(file: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/.test(file);
}

function describe({ text, location }: Esbuild.Message, file: string): SourceError {
  if (!location) return new SourceError(`${file}: ${text}`);
  const { line, lineText } = location;
  const column = Buffer.from(lineText).subarray(0, location.column).toString().length;
  const gutter = ' '.repeat(String(line).length);
  return new SourceError(
    `${file}: ${text} (${line}:${column})\n\n> ${line} | ${lineText}\n  ${gutter} | ${' '.repeat(column)}^`,
    { line, column },
  );
}

/** `import.meta` is borrowed from an empty ES module beside the file, and `require` gives the `'module.exports'` export. */
function asCommonJs(code: string): Esbuild.TransformOptions {
  const meta = `var __importMeta = ((holder) => (
    holder._compile('export const meta = import.meta', __filename + '.meta.mjs', 'module'),
    { ...holder.exports.meta, url: require('node:url').pathToFileURL(__filename).href, filename: __filename }
  ))(new (require('node:module'))(__filename));`;
  return {
    format: 'cjs',
    platform: 'node',
    define: { 'import.meta': '__importMeta' },
    banner: `'use strict';${code.includes('import.meta') ? meta : ''}`,
    footer:
      "if (Object.hasOwn(Object(module.exports), 'module.exports')) module.exports = module.exports['module.exports'];",
  };
}

/** Source text for the map from a file to its namespace. */
export const importedModules = "(globalThis.process[Symbol.for('proto-ops.imported')] ??= new Map())";

/** Names that the file declares itself are left alone. */
function withCommonJsNames(file: string): Esbuild.TransformOptions {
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
        apply: (load, _, [id]) => ${importedModules}.get(load.resolve(id)) ?? load(id),
      });
      const __protoModule = { id: ${path}, filename: ${path}, exports: {} };
      try { if (__protoRequire.resolve(process.argv[1]) === ${path}) __protoRequire.main = __protoModule; } catch {}`,
  };
}

/** Removes types and JSX, and carries on the source map that `code` ends with. */
export function transpile(code: string, file: string, form?: 'commonjs' | 'module with CommonJS names'): string {
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof Esbuild;
  const mayHaveJsx = /<\/|\/>/.test(code);
  const compilerOptions = needsTranspiling(file) || mayHaveJsx ? tsconfigFor(file)?.config.compilerOptions : undefined;
  try {
    return esbuild.transformSync(code, {
      loader: /\.tsx$/.test(file) ? 'tsx' : /\.[cm]?ts$/.test(file) ? 'ts' : 'jsx',
      sourcefile: file,
      sourcemap: 'inline',
      target: `node${process.versions.node}`,
      charset: 'utf8',
      logLevel: 'silent',
      // Node has to run the result, so a setting that leaves JSX for a later step cannot be followed.
      jsx:
        compilerOptions?.jsx === 'react' || compilerOptions?.jsxFactory || /@jsx\s/.test(code)
          ? 'transform'
          : 'automatic',
      tsconfigRaw: { compilerOptions } as Esbuild.TsconfigRaw,
      ...(form && (form === 'commonjs' ? asCommonJs(code) : withCommonJsNames(file))),
    }).code;
  } catch (error) {
    const [message] = (error as Partial<Esbuild.TransformFailure>).errors ?? [];
    throw message ? describe(message, file) : error;
  }
}
