import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFile, isUserScript } from './compile-file';
import { findLikeTypeScript, namesThisPackage } from './fallbacks';
import { transpile } from './transpile';

function userScriptAt(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  return file !== undefined && isUserScript(file) ? file : undefined;
}

type Resolving = Parameters<ResolveHook>;

function resolveOtherwise(error: unknown, ...[specifier, context, next]: Resolving): ReturnType<ResolveHook> {
  const importer = userScriptAt(context.parentURL);
  if (importer === undefined) throw error;
  if (namesThisPackage(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const found = findLikeTypeScript(specifier, importer, error);
  if (found === undefined) throw error;
  return next(pathToFileURL(found).href, context);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    return resolveOtherwise(error, specifier, context, next);
  }
};

/** Node finds a CommonJS file's names by reading it from disk, and cannot see those of a .cts file that uses `export`. */
function facadeOf(code: string, file: string): string {
  const listed = /^0 && \(module\.exports = \{([^}]*)/m.exec(transpile(code, file, true))?.[1] ?? '';
  const names = listed.match(/(?<=^ +)[\p{ID_Continue}$]+/gmu) ?? [];
  return `import { createRequire } from 'node:module';
    const all = createRequire(import.meta.url)(${JSON.stringify(file)});
    export default all;
    ${names.map((name, index) => `const v${index} = all.${name}; export { v${index} as ${name} };`).join(' ')}`;
}

export const load: LoadHook = (url, context, next) => {
  const file = userScriptAt(url);
  if (file === undefined) return next(url, context);
  const { code, isModule } = compileFile(file);
  if (!isModule && file.endsWith('.cts') && /^export /m.test(code))
    return { format: 'module', source: facadeOf(code, file), shortCircuit: true };
  // With no source, Node loads CommonJS through `require`, whose hook compiles it, and which keeps its whole API.
  return isModule ? { format: 'module', source: code, shortCircuit: true } : { format: 'commonjs', shortCircuit: true };
};

const isImport = ({ conditions }: { conditions?: Iterable<string> }): boolean =>
  [...(conditions ?? [])].includes('import');

/** The same for `module.registerHooks`. Those see every `require` too, which has hooks of its own. */
export const synchronousHooks: { resolve: ResolveHook; load: LoadHook } = {
  resolve(specifier, context, next) {
    try {
      return next(specifier, context);
    } catch (error) {
      if (!isImport(context)) throw error;
      return resolveOtherwise(error, specifier, context, next);
    }
  },
  load: (url, context, next) => (isImport(context) ? load(url, context, next) : next(url, context)),
};
