// Runs Babel on one script, for tools that do not use Babel themselves. The project's Babel config is ignored, so
// nothing tells us which syntax the script uses. We try each plausible set of parser options until one succeeds.
import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { createRequire } from 'node:module';
import { maxDepth } from '../macro/limits';
import type { BabelFile } from '../macro/lower-file';
import { misuse } from '../macro/scopes/misuse';
import { SourceError } from '../macro/source-error';
import { isStackOverflow } from '../runtime/tree/recursion';
import { withoutByteOrderMark } from './read-source';
import type { MappedCode } from './source-maps';

/**
 * How a script will be run. With `detect`, its syntax decides between an ES module and CommonJS, as it does in Node.
 * With `bundled`, it is taken for an ES module unless it does not parse as one.
 */
export type ModuleFormat = 'module' | 'commonjs' | 'detect' | 'bundled';

/** A piece of source code, with what is needed to parse it. */
export interface Script {
  readonly source: string;
  readonly file: string;
  readonly format: ModuleFormat;
  /** An extension such as `'ts'` that decides the syntax, in place of the extension of `file`. */
  readonly language?: string;
  /** Whether to print all code on its original line, for a tool that does not read source maps. */
  readonly keepsLines?: boolean;
}

type ParserPlugins = NonNullable<Babel.ParserOptions['plugins']>;

/** The values of Babel's `sourceType` to try for each format, in order. */
const sourceTypes = {
  module: ['module'],
  // TypeScript that runs as CommonJS may still be written with `import`.
  commonjs: ['unambiguous'],
  detect: ['unambiguous'],
  bundled: ['module', 'script'],
} as const;

/** The sets of parser plugins to try for a script's types and JSX, in order. */
function languagePluginsFor({ source, file, language = file }: Script): ParserPlugins[] {
  if (/(?:^|\.)[cm]?ts$/.test(language)) return [['typescript']];
  if (/(?:^|\.)tsx$/.test(language)) return [['typescript', 'jsx']];
  // Under Flow's pragma, `f<T>(x)` is a call. Plain JavaScript would parse it too, but as two comparisons.
  if (/@flow\b/.test(source)) return [['jsx', 'flow']];
  return [['jsx'], ['jsx', 'flow']];
}

function parserOptionsToTry(script: Script): Babel.ParserOptions[] {
  const attempts: Babel.ParserOptions[] = [];
  for (const languagePlugins of languagePluginsFor(script)) {
    for (const sourceType of sourceTypes[script.format]) {
      // TypeScript accepts both legacy and standard decorators, but Babel's parser takes only one kind at a time.
      for (const decorators of ['decorators-legacy', 'decorators'] as const) {
        attempts.push({
          sourceType,
          // Standard syntax has no parameter decorators. With error recovery, the parser accepts them anyway.
          errorRecovery: decorators === 'decorators',
          allowReturnOutsideFunction: script.format !== 'module',
          allowUndeclaredExports: true,
          plugins: [
            ...languagePlugins,
            decorators,
            'decoratorAutoAccessors',
            'deprecatedImportAssert',
            'explicitResourceManagement',
            'deferredImportEvaluation',
            'sourcePhaseImports',
          ],
        });
      }
    }
  }
  return attempts;
}

/** The names of the values, as opposed to types, that a top-level statement declares. */
function valuesDeclaredBy(statement: t.Statement, types: typeof Babel.types): string[] {
  const declaration = 'declaration' in statement ? statement.declaration : statement;
  switch (declaration?.type) {
    case 'TSEnumDeclaration':
      return [declaration.id.name];
    case 'VariableDeclaration':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return Object.keys(types.getOuterBindingIdentifiers(declaration));
    default:
      return [];
  }
}

/**
 * TypeScript lets a file import a type and declare a value of the same name, which Babel would report as a duplicate
 * declaration. Such an import can only be of a type, so it is safe to remove.
 */
function removeShadowedTypeImports(program: t.Program, types: typeof Babel.types): void {
  const valueNames = program.body.flatMap((statement) => valuesDeclaredBy(statement, types));
  program.body = program.body.filter((statement) => {
    if (statement.type !== 'ImportDeclaration' || statement.specifiers.length === 0) return true;
    statement.specifiers = statement.specifiers.filter(({ local }) => !valueNames.includes(local.name));
    return statement.specifiers.length > 0;
  });
}

/** Turns an error that is about the user's code into a `SourceError`, which is printed without a stack trace. */
function toSourceError(error: unknown): unknown {
  const { loc, message, code } = error as SourceError;
  if (loc) return new SourceError(message, { line: loc.line, column: loc.column });
  // Babel reports this mistake without a location.
  if (code && message.includes('Duplicate declaration')) return new SourceError(message);
  return error;
}

/** Whether an error from `runBabel` means that the script could not be parsed at all. */
export const isParseError = (error: SourceError): boolean => 'isSyntax' in error;

/** Babel is loaded on demand, because loading it takes longer than most programs without a marker take to run. */
export function loadBabel(): typeof Babel {
  return createRequire(import.meta.url)('@babel/core');
}

/** The tree from a parse with error recovery, which lists the errors that the parser went past. */
type RecoveredAst = t.File & { errors?: { reasonCode?: string }[] };

function pluginThatCalls(visit: (file: BabelFile) => boolean, types: typeof Babel.types): Babel.PluginItem {
  return {
    parserOverride(code: string, options: Babel.ParserOptions, parse: (...args: unknown[]) => RecoveredAst) {
      const ast = parse(code, options);
      const syntaxError = ast.errors?.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
      if (syntaxError) throw syntaxError;
      if (options.plugins?.includes('typescript')) removeShadowedTypeImports(ast.program, types);
      return ast;
    },
    pre(file: BabelFile & { opts: Babel.TransformOptions }) {
      // Babel's option `code` decides whether it prints the tree afterwards.
      file.opts.code = visit(file);
    },
    // All the work is done in `pre`. Letting Babel traverse the output would take longer than producing it did.
    visitor: { Program: (program: BabelFile['path']) => program.stop() },
  };
}

/**
 * Parses a script and calls `visit`, which may change the tree. If `visit` returns true, the tree is printed and
 * returned. Otherwise the result is `undefined`.
 */
export function runBabel(script: Script, visit: (file: BabelFile) => boolean): MappedCode | undefined {
  const babel = loadBabel();
  const plugin = pluginThatCalls(visit, babel.types);

  let firstParseError: unknown;
  for (const parserOpts of parserOptionsToTry(script)) {
    try {
      const result = babel.transformSync(withoutByteOrderMark(script.source), {
        filename: script.file,
        sourceFileName: script.file,
        babelrc: false,
        configFile: false,
        browserslistConfigFile: false,
        highlightCode: false,
        compact: false,
        retainLines: script.keepsLines,
        sourceMaps: true,
        parserOpts,
        plugins: [plugin],
      });
      if (typeof result?.code !== 'string') return undefined;
      return { code: result.code, map: result.map! };
    } catch (error) {
      // Babel walks the tree recursively before any plugin runs, so it can overflow before our own limit is checked.
      if (isStackOverflow(error)) throw new SourceError(`${script.file}: ${misuse.tooDeep(maxDepth)}`);
      if ((error as NodeJS.ErrnoException).code !== 'BABEL_PARSE_ERROR') throw toSourceError(error);
      firstParseError ??= error;
    }
  }
  // The first attempt used the most likely syntax, so its error is the most helpful one.
  throw Object.assign(toSourceError(firstParseError) as Error, { isSyntax: true });
}
