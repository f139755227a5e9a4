import Module, { createRequire } from 'node:module';
import { addHook } from 'pirates';
import { compileFile, extensions, isUserScript } from './compile-file';
import { findLikeTypeScript, namesThisPackage } from './fallbacks';
import { needsModuleSyntax } from './module-format';
import { transpile } from './transpile';

type Resolve = (specifier: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]) => string;

/** Node 20 has no public hook for how `require` resolves. */
function hookResolution(): void {
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolveAsNode = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (specifier, parent, ...rest) => {
    try {
      return resolveAsNode(specifier, parent, ...rest);
    } catch (error) {
      const importer = parent?.filename;
      if (!importer || !isUserScript(importer)) throw error;
      if (namesThisPackage(specifier)) return createRequire(import.meta.url).resolve(specifier);
      return resolveAsNode(findLikeTypeScript(specifier, importer, error) ?? specifier, parent, ...rest);
    }
  };
}

function compileForRequire(_source: string, file: string): string {
  const { code, isChanged } = compileFile(file);
  // Node would load a required ES module's own imports past every hook, so one that may have any becomes CommonJS.
  const needsHooks = isChanged || /(?:from|import)\s*['"]\./.test(code);
  return needsHooks && needsModuleSyntax(code) ? transpile(code, file, true) : code;
}

export function hookRequire(): void {
  hookResolution();
  addHook(compileForRequire, { exts: [...extensions], matcher: isUserScript, ignoreNodeModules: false });
}
