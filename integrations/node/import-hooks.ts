// Each hook serves both `module.register`, where the next one gives a promise, and `module.registerHooks`.
import type { LoadFnOutput, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isOwnFile } from '../dependencies';
import { readSource } from '../read-source';
import {
  compiledDefaultFacade,
  ctsFacade,
  jsonFacade,
  wantsCompiledDefault,
  withCommonJsNames,
} from './commonjs-interop';
import { compileAfterHooks, compileSource, warnOfSkippedHook, type Compiled } from './compile-file';
import { formatOf, needsModuleSyntax } from './module-format';
import { findAfterNode, findBeforeNode, isUserScript, namesThisPackage } from './resolution';
import { needsTranspiling } from './transpile';

type Soon<Value> = Value | Promise<Value>;

function after<Value, Result>(
  step: () => Soon<Value>,
  use: (value: Value) => Soon<Result>,
  recover = (error: unknown): Soon<Result> => {
    throw error;
  },
): Soon<Result> {
  let value: Soon<Value>;
  try {
    value = step();
  } catch (error) {
    return recover(error);
  }
  return value instanceof Promise ? value.then(use, recover) : use(value);
}

const fileAt = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined;

const defaultQuery = '?proto-ops=default';

function isCommonJs({ url, format }: ResolveFnOutput): boolean {
  const file = fileAt(url);
  if (!file || url.includes('?') || file.endsWith('.json')) return false;
  if (needsTranspiling(file)) return formatOf(file, '') === 'commonjs';
  return format === 'commonjs' && !isUserScript(file)
    ? true
    : format !== 'module' && (formatOf(file, '') === 'commonjs' || !needsModuleSyntax(readSource(file)));
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const importer = fileAt(context.parentURL);
  const isUsers = importer !== undefined && isUserScript(importer) && !context.parentURL!.endsWith(defaultQuery);
  const finish = (found: ResolveFnOutput): ResolveFnOutput =>
    isUsers && wantsCompiledDefault(importer, specifier) && isCommonJs(found)
      ? { url: found.url + defaultQuery, format: 'module', shortCircuit: true }
      : found;
  const resolveFile = (file: string): Soon<ResolveFnOutput> =>
    after(() => next(pathToFileURL(file).href, context), finish);
  const preferred = isUsers && findBeforeNode(specifier, importer);
  if (preferred) return resolveFile(preferred);
  return after(
    () => next(specifier, context),
    finish,
    (error) => {
      if (importer && namesThisPackage(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
      const found = isUsers && findAfterNode(specifier, importer, error);
      if (!found) throw error;
      return resolveFile(found);
    },
  );
};

const asModule = (source: string): LoadFnOutput => ({ format: 'module', source, shortCircuit: true });

const textOf = ({ source }: LoadFnOutput): string | undefined =>
  source === null || source === undefined
    ? undefined
    : typeof source === 'string'
      ? source
      : new TextDecoder().decode(source);

function outputOf({ code, isModule }: Compiled, file: string): LoadFnOutput {
  if (isModule) return asModule(withCommonJsNames(code, file));
  if (file.endsWith('.cts') && /^export /m.test(code)) return asModule(ctsFacade(code, file));
  // With no source, Node loads CommonJS through `require`, whose hook compiles it, and which keeps its whole API.
  return { format: 'commonjs', shortCircuit: true };
}

function loadUserScript(file: string, ...[url, context, next]: Parameters<LoadHook>): Soon<LoadFnOutput> {
  const source = readSource(file);
  let own: Compiled | undefined;
  try {
    own = compileSource(source, file);
  } catch {
    // An earlier hook may know this syntax. If not, the error comes again.
  }
  const fromDisk = (): LoadFnOutput => outputOf(own ?? compileSource(source, file), file);
  return after(
    () => next(url, { ...context, format: own?.isModule === false ? 'commonjs' : 'module' }),
    (loaded) => {
      const text = textOf(loaded);
      if (!/^(?:module|commonjs)/.test(loaded.format ?? '')) return loaded;
      if (text === undefined || text.replace(/^\uFEFF/, '') === source.replace(/^\uFEFF/, '')) return fromDisk();
      const { code, isModule } = compileAfterHooks(text, file);
      if (isModule || loaded.format!.startsWith('module')) return asModule(withCommonJsNames(code, file));
      return needsModuleSyntax(code) ? fromDisk() : { format: 'commonjs', source: code, shortCircuit: true };
    },
    (error) => {
      if (!mayHaveMarker(source)) throw error;
      const output = fromDisk();
      warnOfSkippedHook(file);
      return output;
    },
  );
}

export const load: LoadHook = (url, context, next) => {
  const file = fileAt(url);
  if (url.endsWith(defaultQuery)) return asModule(compiledDefaultFacade(url.slice(0, -defaultQuery.length)));
  if (file?.endsWith('.json') && !context.importAttributes?.type) return asModule(jsonFacade(file));
  if (file && isUserScript(file)) return loadUserScript(file, url, context, next);
  return after(
    () => next(url, context),
    (loaded) => {
      const text = file && !isOwnFile(file) && /^(?:module|commonjs)$/.test(loaded.format ?? '') && textOf(loaded);
      return text && mayHaveMarker(text) ? { ...loaded, source: compileSource(text, file).code } : loaded;
    },
  );
};

const isImport = ({ conditions }: { conditions?: Iterable<string> }): boolean =>
  [...(conditions ?? [])].includes('import');

/** `module.registerHooks` shows us every `require` too, which has hooks of its own. */
export const synchronousHooks: { resolve: ResolveHook; load: LoadHook } = {
  resolve: (specifier, context, next) =>
    isImport(context) ? resolve(specifier, context, next) : next(specifier, context),
  load: (url, context, next) => (isImport(context) ? load(url, context, next) : next(url, context)),
};
