// The hook that supplies the code of an imported module. It always calls the next hook in the chain first, so that
// tools which were registered before us, such as a mocking library, still get to change the file.
import type { LoadFnOutput, LoadHook } from 'node:module';
import { resolve } from 'node:path';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isOwnFile } from '../paths';
import { readSource } from '../read-source';
import { withCommonJsNames } from './commonjs-interop';
import { compileAfterOtherHooks, compileSource, isSameText, warnOfSkippedHook, type Compiled } from './compile-file';
import { defaultFacade, isDefaultFacadeUrl } from './default-imports';
import { ctsFacade, jsonFacade } from './facades';
import { andThen, type MaybePromise } from './maybe-async';
import { needsModuleSyntax } from './module-format';
import { fileOfUrl, isUserScript } from './resolution';

const asModule = (source: string): LoadFnOutput => ({ format: 'module', source, shortCircuit: true });

function sourceTextOf({ source }: LoadFnOutput): string | undefined {
  if (source === null || source === undefined) return undefined;
  return typeof source === 'string' ? source : new TextDecoder().decode(source);
}

function toLoadOutput({ code, isModule }: Compiled, file: string): LoadFnOutput {
  if (isModule) return asModule(withCommonJsNames(code, file));
  if (file.endsWith('.cts') && /^export /m.test(code)) return asModule(ctsFacade(code, file));
  // If we returned the source, Node would run it with a reduced `require` that has no `cache` or `extensions`. Without
  // a source, it loads the file through the real `require`, and our hook there compiles it.
  return { format: 'commonjs', shortCircuit: true };
}

function tryToCompile(source: string, file: string): Compiled | undefined {
  try {
    return compileSource(source, file);
  } catch {
    // Another tool's hook may understand this syntax. If none does, we compile the file again and throw then.
    return undefined;
  }
}

function loadUserScript(file: string, ...[url, context, nextLoad]: Parameters<LoadHook>): MaybePromise<LoadFnOutput> {
  const source = readSource(file);
  // The file is compiled first because the next hook has to be told its format. Node refuses to guess that for `.ts`.
  const compiled = tryToCompile(source, file);
  const format = compiled?.isModule === false ? 'commonjs' : 'module';
  const loadFromDisk = (): LoadFnOutput => toLoadOutput(compiled ?? compileSource(source, file), file);

  const compileLoaded = (loaded: LoadFnOutput): LoadFnOutput => {
    // These are prefixes, because Node also has the formats `module-typescript` and `commonjs-typescript`.
    const loadedAsModule = loaded.format?.startsWith('module');
    if (!loadedAsModule && !loaded.format?.startsWith('commonjs')) return loaded;
    const text = sourceTextOf(loaded);
    if (text === undefined || isSameText(text, source)) return loadFromDisk();

    const { code, isModule } = compileAfterOtherHooks(text, file);
    if (isModule || loadedAsModule) return asModule(withCommonJsNames(code, file));
    // CommonJS that is written with `import` has to be converted, which only the hook on `require` does.
    if (needsModuleSyntax(code)) return loadFromDisk();
    return { format: 'commonjs', source: code, shortCircuit: true };
  };

  // Another tool may refuse what is only valid in marked code, such as an assignment to a constant.
  const skipFailedHook = (error: unknown): LoadFnOutput => {
    if (!mayHaveMarker(source)) throw error;
    const output = loadFromDisk();
    warnOfSkippedHook(file);
    return output;
  };

  return andThen(() => nextLoad(url, { ...context, format }), compileLoaded, skipFailedHook);
}

/** For a dependency, or a module with no file such as a `data:` URL. These are compiled only if they look marked. */
function compileIfMarked(loaded: LoadFnOutput, file: string | undefined): LoadFnOutput {
  if (file !== undefined && isOwnFile(file)) return loaded;
  if (loaded.format !== 'module' && loaded.format !== 'commonjs') return loaded;
  const text = sourceTextOf(loaded);
  if (!text || !mayHaveMarker(text)) return loaded;
  return { ...loaded, source: compileSource(text, file ?? resolve('[data].mjs')).code };
}

/** The code has `ASSERTION_TYPE` or `ATTRIBUTE` in the middle, depending on the version of Node. */
function isMissingImportAttribute(error: unknown): boolean {
  return /^ERR_IMPORT_\w+_MISSING$/.test((error as NodeJS.ErrnoException).code ?? '');
}

export const load: LoadHook = (url, context, nextLoad) => {
  const file = fileOfUrl(url);
  if (file && isDefaultFacadeUrl(url)) return asModule(defaultFacade(url));
  if (file && isUserScript(file)) return loadUserScript(file, url, context, nextLoad);
  return andThen(
    () => nextLoad(url, context),
    (loaded) => compileIfMarked(loaded, file),
    (error) => {
      if (file?.endsWith('.json') && isMissingImportAttribute(error)) return asModule(jsonFacade(file));
      throw error;
    },
  );
};
