import type * as Babel from '@babel/core';
import { createRequire } from 'node:module';
import { lowerFile, type BabelFile, type Circumstances } from '../macro/lower-file';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { SourceError } from '../macro/source-error';

export interface Lowered {
  readonly code: string;
  readonly map: NonNullable<Babel.BabelFileResult['map']>;
}

/** What the file is known to be. `detect` goes by its syntax, as Node does; `bundled` leans toward a module. */
export type Format = 'module' | 'commonjs' | 'detect' | 'bundled';

type ParserPlugins = NonNullable<Babel.ParserOptions['plugins']>;

const sourceTypes = {
  module: ['module'],
  // TypeScript that runs as CommonJS may still be written with `import`.
  commonjs: ['unambiguous'],
  detect: ['unambiguous'],
  bundled: ['module', 'script'],
} as const;

/** TypeScript accepts both kinds of decorator, and Babel's parser takes one at a time. */
function parserOptions(file: string, format: Format): Babel.ParserOptions[] {
  const language: ParserPlugins = /\.[cm]?ts$/.test(file)
    ? ['typescript']
    : /\.tsx$/.test(file)
      ? ['typescript', 'jsx']
      : ['jsx'];
  return sourceTypes[format].flatMap((sourceType) =>
    (['decorators-legacy', 'decorators'] as const).map((decorators) => ({
      sourceType,
      // Standard syntax has no parameter decorators, but the parser can go on past them.
      errorRecovery: decorators === 'decorators',
      allowReturnOutsideFunction: format !== 'module',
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
  );
}

function withoutStack(error: unknown): unknown {
  const { loc, message } = error as SourceError;
  return loc ? new SourceError(message, { line: loc.line, column: loc.column }) : error;
}

/** Lowers one file and leaves its types and JSX as they are. Gives `undefined`, unparsed, for a file with no marker. */
export function lowerSource(
  source: string,
  file: string,
  format: Format,
  given: Circumstances = {},
): Lowered | undefined {
  if (!mayHaveMarker(source)) return undefined;
  // Loading Babel takes longer than most programs without a marker take to run.
  const babel = createRequire(import.meta.url)('@babel/core') as typeof Babel;
  const runsAsModule = format === 'module' || (format === 'commonjs' ? false : undefined);
  let wasMarked = false;
  const plugin: Babel.PluginObj = {
    // Traversing the output would take longer than producing it.
    visitor: { Program: (program) => program.stop() },
    pre(babelFile) {
      const { errors = [] } = babelFile.ast as { errors?: { reasonCode?: string }[] };
      const fault = errors.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
      if (fault) throw fault;
      wasMarked = lowerFile(babel, babelFile as unknown as BabelFile, {
        ...given,
        runsAsModule,
      });
    },
  };

  let firstError: unknown;
  for (const parserOpts of parserOptions(file, format)) {
    try {
      const result = babel.transformSync(source.replace(/^\uFEFF/, ''), {
        filename: file,
        sourceFileName: file,
        babelrc: false,
        configFile: false,
        browserslistConfigFile: false,
        highlightCode: false,
        compact: false,
        sourceMaps: true,
        parserOpts,
        plugins: [plugin],
      })!;
      return wasMarked ? { code: result.code!, map: result.map! } : undefined;
    } catch (error) {
      if ((error as { code?: string }).code !== 'BABEL_PARSE_ERROR') throw withoutStack(error);
      firstError ??= error;
    }
  }
  throw withoutStack(firstError);
}

export function withInlineMap({ code, map }: Lowered): string {
  // Split, or tools would take the text for this file's own source map.
  return `${code}\n//# source${'Mapping'}URL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;
}
