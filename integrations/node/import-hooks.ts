// Each hook serves both `module.register`, where the next one gives a promise, and `module.registerHooks`.
import { existsSync, readFileSync } from 'node:fs';
import type { LoadFnOutput, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { resolve as resolvePath } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isOwnFile, scriptFile } from '../dependencies';
import { readSource } from '../read-source';
import {
  compiledDefaultFacade,
  ctsFacade,
  jsonFacade,
  ownNamespace,
  usesOfDefault,
  withCommonJsNames,
} from './commonjs-interop';
import { compileAfterHooks, compileSource, isSameText, warnOfSkippedHook, type Compiled } from './compile-file';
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

const defaultQuery = '?proto-ops-default=';

function isCommonJs({ url, format }: ResolveFnOutput): boolean {
  const file = fileAt(url);
  if (!file || url.includes('?') || !scriptFile.test(file) || format === 'module') return false;
  if (formatOf(file, '') === 'commonjs' || (format === 'commonjs' && !isUserScript(file))) return true;
  return !needsTranspiling(file) && existsSync(file) && !needsModuleSyntax(readFileSync(file, 'utf8'));
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier === ownNamespace) return { url: context.parentURL!, format: 'module', shortCircuit: true };
  const importer = fileAt(context.parentURL);
  const isUsers = importer !== undefined && isUserScript(importer) && !context.parentURL!.includes(defaultQuery);
  const finish = (found: ResolveFnOutput): ResolveFnOutput => {
    const uses = isUsers && usesOfDefault(importer, specifier);
    return uses && isCommonJs(found)
      ? { url: `${found.url}${defaultQuery}${uses.join()}`, format: 'module', shortCircuit: true }
      : found;
  };
  const resolveFile = (file: string): Soon<ResolveFnOutput> =>
    after(() => next(pathToFileURL(file).href, context), finish);
  const preferred = isUsers && findBeforeNode(specifier, importer);
  if (preferred) return resolveFile(preferred);
  return after(
    () => next(specifier, context),
    finish,
    (error) => {
      if (namesThisPackage(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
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
      if (text === undefined || isSameText(text, source)) return fromDisk();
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
  const [target, uses] = url.split(defaultQuery) as [string, string?];
  if (file && uses !== undefined) return asModule(compiledDefaultFacade(target, uses.split(',')));
  if (file && isUserScript(file)) return loadUserScript(file, url, context, next);
  return after(
    () => next(url, context),
    (loaded) => {
      const text = !isOwnFile(file ?? '') && /^(?:module|commonjs)$/.test(loaded.format ?? '') && textOf(loaded);
      return text && mayHaveMarker(text)
        ? { ...loaded, source: compileSource(text, file ?? resolvePath('[data].mjs')).code }
        : loaded;
    },
    (error) => {
      if (!file?.endsWith('.json') || !/^ERR_IMPORT_\w+_MISSING$/.test((error as { code?: string }).code ?? ''))
        throw error;
      return asModule(jsonFacade(file));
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
