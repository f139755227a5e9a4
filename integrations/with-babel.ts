import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { createRequire } from 'node:module';
import type { BabelFile } from '../macro/lower-file';
import { maxDepth } from '../macro/limits';
import { misuse } from '../macro/scopes/misuse';
import { SourceError } from '../macro/source-error';
import { isStackOverflow } from '../runtime/tree/recursion';

/** What the file is known to be. `detect` goes by its syntax, as Node does; `bundled` leans toward a module. */
export type Format = 'module' | 'commonjs' | 'detect' | 'bundled';

/** A piece of source, and how to read it. */
export interface Script {
  readonly source: string;
  readonly file: string;
  readonly format: Format;
  /** An extension to go by, in place of the file's. */
  readonly language?: string;
  /** Whether to keep code on its lines, for a tool that reads no source map. */
  readonly keepsLines?: boolean;
}

type ParserPlugins = NonNullable<Babel.ParserOptions['plugins']>;

const sourceTypes = {
  module: ['module'],
  // TypeScript that runs as CommonJS may still be written with `import`.
  commonjs: ['unambiguous'],
  detect: ['unambiguous'],
  bundled: ['module', 'script'],
} as const;

function languagesOf({ source, file, language = file }: Script): ParserPlugins[] {
  if (/(?:^|\.)[cm]?ts$/.test(language)) return [['typescript']];
  if (/(?:^|\.)tsx$/.test(language)) return [['typescript', 'jsx']];
  // Under the pragma, `f<T>(x)` is a call and not two comparisons.
  return /@flow\b/.test(source) ? [['jsx', 'flow']] : [['jsx'], ['jsx', 'flow']];
}

/** The ways to try. TypeScript accepts both kinds of decorator, and Babel's parser takes one at a time. */
function parserOptions(script: Script): Babel.ParserOptions[] {
  return languagesOf(script).flatMap((language) =>
    sourceTypes[script.format].flatMap((sourceType) =>
      (['decorators-legacy', 'decorators'] as const).map((decorators) => ({
        sourceType,
        // Standard syntax has no parameter decorators, but the parser can go on past them.
        errorRecovery: decorators === 'decorators',
        allowReturnOutsideFunction: script.format !== 'module',
        allowUndeclaredExports: true,
        plugins: [
          ...language,
          decorators,
          'decoratorAutoAccessors',
          'deprecatedImportAssert',
          'explicitResourceManagement',
          'deferredImportEvaluation',
          'sourcePhaseImports',
        ],
      })),
    ),
  );
}

/** TypeScript lets a file import a type and declare a value of the same name. Babel would take that for a clash. */
function dropShadowedTypeImports(types: typeof Babel.types, program: t.Program): void {
  const values = program.body.flatMap((statement) => {
    const declaration = 'declaration' in statement ? statement.declaration : statement;
    if (declaration?.type === 'TSEnumDeclaration') return declaration.id.name;
    const isValue = /^(?:Variable|Function|Class)Declaration$/.test(declaration?.type ?? '');
    return isValue ? Object.keys(types.getOuterBindingIdentifiers(declaration!)) : [];
  });
  program.body = program.body.filter((statement) => {
    if (statement.type !== 'ImportDeclaration' || statement.specifiers.length === 0) return true;
    statement.specifiers = statement.specifiers.filter(({ local }) => !values.includes(local.name));
    return statement.specifiers.length > 0;
  });
}

function withoutStack(error: unknown): unknown {
  const { loc, message, code } = error as SourceError;
  if (loc) return new SourceError(message, { line: loc.line, column: loc.column });
  return code && message.includes('Duplicate declaration') ? new SourceError(message) : error;
}

// Loading Babel takes longer than most programs without a marker take to run.
export const loadBabel = (): typeof Babel => createRequire(import.meta.url)('@babel/core') as typeof Babel;

/** Parses a script, and hands it to `work`. If that returns true, the result is the code that it has left. */
export function withBabel(script: Script, work: (file: BabelFile) => boolean): Babel.BabelFileResult | undefined {
  const babel = loadBabel();
  const plugin = {
    // Traversing the output would take longer than producing it.
    visitor: { Program: (program: BabelFile['path']) => program.stop() },
    parserOverride(code: string, options: Babel.ParserOptions, parse: (...parts: unknown[]) => t.File) {
      const ast: t.File & { errors?: { reasonCode?: string }[] } = parse(code, options);
      const fault = ast.errors?.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
      if (fault) throw fault;
      if (options.plugins?.includes('typescript')) dropShadowedTypeImports(babel.types, ast.program);
      return ast;
    },
    pre(file: { opts: Babel.TransformOptions }) {
      file.opts.code = work(file as unknown as BabelFile);
    },
  };

  let firstError: unknown;
  for (const parserOpts of parserOptions(script)) {
    try {
      const result = babel.transformSync(script.source.replace(/^\uFEFF/, ''), {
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
      })!;
      return result.code === null ? undefined : result;
    } catch (error) {
      // Babel walks the file before any plugin does.
      if (isStackOverflow(error)) throw new SourceError(`${script.file}: ${misuse.tooDeep(maxDepth)}`);
      if ((error as { code?: string }).code !== 'BABEL_PARSE_ERROR') throw withoutStack(error);
      firstError ??= error;
    }
  }
  throw Object.assign(withoutStack(firstError) as Error, { isSyntax: true });
}
