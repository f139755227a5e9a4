// Lowers the source with the real plugin. This worker lives on, as Babel is slow to load.
import { transform } from '@babel/standalone';
import protoOps from 'proto-ops/babel';
import type { Compiled, Place } from './messages';

const support = import.meta.glob<string>('../../lib/*.ts', { query: '?raw', import: 'default', eager: true });

interface Statement {
  type: string;
  expression?: object;
  body?: Statement[];
}

/** Hands the value of the last expression statement to the runner, looking into a block at the end. */
const keepResult = {
  visitor: {
    Program({ node }: { node: { body: Statement[] } }): void {
      let last = node.body.findLast(({ type }) => type !== 'FunctionDeclaration');
      while (last?.type === 'BlockStatement') last = last.body!.at(-1);
      if (last?.type !== 'ExpressionStatement') return;
      last.expression = {
        type: 'CallExpression',
        callee: { type: 'Identifier', name: '__result' },
        arguments: [last.expression],
      };
    },
  },
};

function toCommonJs(source: string, ...plugins: object[]): ReturnType<typeof transform> {
  return transform(source, {
    filename: 'main.ts',
    sourceMaps: true,
    presets: [['typescript', { allowDeclareFields: true }]],
    plugins: [protoOps, ...plugins, 'transform-modules-commonjs'],
  });
}

const libraries = Object.fromEntries(
  Object.entries(support).map(([path, source]) => [path.replace(/^.*\/|\.ts$/g, ''), toCommonJs(source).code!]),
);

interface Request {
  readonly id: number;
  readonly source: string;
  readonly output: string;
}

function compile({ id, source, output }: Request): Compiled {
  try {
    const lowered = transform(source, {
      filename: 'main.ts',
      plugins: [[protoOps, { output }], 'syntax-typescript'],
    }).code!;
    const { code, map } = toCommonJs(source, keepResult);
    return { id, lowered, program: { modules: { ...libraries, main: code! }, map: JSON.stringify(map) } };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: Place };
    return {
      id,
      failure: {
        message: message.replace(/^\/?main\.ts: /, '').split('\n')[0]!,
        place: loc && { line: loc.line, column: loc.column },
      },
    };
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => postMessage(compile(data)));
