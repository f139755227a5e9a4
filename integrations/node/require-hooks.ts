import Module, { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { addHook } from 'pirates';
import { compileForRequire, hookMarkedCode } from './last-hook';
import { extensions, findAfterNode, findBeforeNode, isUserScript, namesThisPackage } from './resolution';

type Resolve = (
  specifier: string,
  parent: { filename?: string | null } | undefined,
  isMain?: boolean,
  options?: { paths?: unknown },
) => string;

/** Node 20 has no public hook for how `require` resolves. */
function hookResolution(): void {
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolveAsNode = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (specifier, parent, isMain, options) => {
    const importer = parent?.filename;
    const isUsers = !!importer && isUserScript(importer) && !options?.paths;
    try {
      return resolveAsNode((isUsers && findBeforeNode(specifier, importer)) || specifier, parent, isMain, options);
    } catch (error) {
      if (importer && namesThisPackage(specifier) && importer !== ownFile)
        return createRequire(ownFile).resolve(specifier);
      const found = isUsers && findAfterNode(specifier, importer, error);
      if (!found) throw error;
      return resolveAsNode(found, parent, isMain, options);
    }
  };
}

const ownFile = fileURLToPath(import.meta.url);

export function hookRequire(): void {
  hookResolution();
  hookMarkedCode();
  addHook((source, file) => compileForRequire(source, file), {
    exts: [...extensions],
    matcher: isUserScript,
    ignoreNodeModules: false,
  });
}
