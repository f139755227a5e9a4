// The hook that decides which file an `import` refers to.
import { existsSync, readFileSync } from 'node:fs';
import type { ResolveFnOutput, ResolveHook } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isScriptFile } from '../paths';
import { selfSpecifier } from './commonjs-interop';
import { defaultFacadeUrl, isDefaultFacadeUrl, propertiesReadFromDefault } from './default-imports';
import { andThen } from './maybe-async';
import { moduleFormatOf, needsModuleSyntax } from './module-format';
import { fileOfUrl, isOwnSpecifier, isUserScript, resolveAfterNode, resolveBeforeNode } from './resolution';
import { needsTranspiling } from './transpile';

function isCommonJs({ url, format }: ResolveFnOutput): boolean {
  const file = fileOfUrl(url);
  if (!file || url.includes('?') || !isScriptFile(file) || format === 'module') return false;
  if (moduleFormatOf(file, '') === 'commonjs') return true;
  // Node's verdict is final only for a dependency, because we let the user's files use `import` in any project.
  if (format === 'commonjs' && !isUserScript(file)) return true;
  return !needsTranspiling(file) && existsSync(file) && !needsModuleSyntax(readFileSync(file, 'utf8'));
}

/** The path of the importing module, if it is one of the user's scripts. Only those get TypeScript's rules. */
function userScriptAt(url: string | undefined): string | undefined {
  // A facade has to import the real module, and must not be redirected to itself.
  if (url === undefined || isDefaultFacadeUrl(url)) return undefined;
  const file = fileOfUrl(url);
  return file !== undefined && isUserScript(file) ? file : undefined;
}

export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  if (specifier === selfSpecifier) return { url: context.parentURL!, format: 'module', shortCircuit: true };
  const importer = userScriptAt(context.parentURL);

  const redirectToFacadeIfNeeded = (resolved: ResolveFnOutput): ResolveFnOutput => {
    const propertiesRead = importer && propertiesReadFromDefault(importer, specifier);
    if (!propertiesRead || !isCommonJs(resolved)) return resolved;
    return { url: defaultFacadeUrl(resolved.url, propertiesRead), format: 'module', shortCircuit: true };
  };

  const resolveTo = (file: string) =>
    andThen(() => nextResolve(pathToFileURL(file).href, context), redirectToFacadeIfNeeded);

  const recoverFromFailure = (error: unknown) => {
    if (isOwnSpecifier(specifier)) return nextResolve(specifier, { ...context, parentURL: import.meta.url });
    const fallback = importer && resolveAfterNode(specifier, importer, error);
    if (!fallback) throw error;
    return resolveTo(fallback);
  };

  const preferred = importer && resolveBeforeNode(specifier, importer);
  if (preferred) return resolveTo(preferred);
  return andThen(() => nextResolve(specifier, context), redirectToFacadeIfNeeded, recoverFromFailure);
};
