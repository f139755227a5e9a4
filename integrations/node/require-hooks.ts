// The hooks for `require`. Node 20 has no public API for these, so they patch the internals of `Module`.
import Module, { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { addHook } from 'pirates';
import { compileForRequire, installCompileHook } from './compile-hook';
import { isOwnSpecifier, isUserScript, resolveAfterNode, resolveBeforeNode, scriptExtensions } from './resolution';

/** Node's types leave out this private method. */
interface ModuleInternals {
  _resolveFilename(
    specifier: string,
    parent: { filename?: string | null } | undefined,
    isMain?: boolean,
    options?: { paths?: unknown },
  ): string;
}

const thisFile = fileURLToPath(import.meta.url);

/** Does for `require` what resolve-hook.ts does for `import`. */
function installResolveHook(): void {
  const internals = Module as typeof Module & ModuleInternals;
  const resolveAsNode = internals._resolveFilename.bind(Module);
  internals._resolveFilename = (specifier, parent, isMain, options) => {
    const importer = parent?.filename;
    // `require.resolve(name, { paths })` searches from other folders, so the importer's tsconfig does not apply.
    const userImporter = importer && isUserScript(importer) && !options?.paths ? importer : undefined;
    try {
      const preferred = userImporter && resolveBeforeNode(specifier, userImporter);
      return resolveAsNode(preferred || specifier, parent, isMain, options);
    } catch (error) {
      // Resolving from this file calls this hook again, which must not retry for ever if that fails too.
      if (importer && importer !== thisFile && isOwnSpecifier(specifier))
        return createRequire(thisFile).resolve(specifier);
      const fallback = userImporter && resolveAfterNode(specifier, userImporter, error);
      if (!fallback) throw error;
      return resolveAsNode(fallback, parent, isMain, options);
    }
  };
}

export function installRequireHooks(): void {
  installResolveHook();
  installCompileHook();
  // This registers the extensions in `require.extensions`, and compiles the user's own scripts.
  addHook((source, file) => compileForRequire(source, file), {
    exts: [...scriptExtensions],
    matcher: isUserScript,
    ignoreNodeModules: false,
  });
}
