import type * as t from '@babel/types';

const beforeOperator = /(?:[\s)]|\/\*[^]*?\*\/|\/\/.*)*/y;
const lineBreak = /\r\n|[\n\r\u2028\u2029]/;

/** Where the operator itself stands, which is where engines report its errors. Babel records only its operands. */
export function operatorLocation(node: t.Node, code: string): t.SourceLocation | null | undefined {
  const first = 'left' in node ? node.left : node.type === 'MemberExpression' ? node.object : undefined;
  if (!node.loc || !first?.loc || typeof first.end !== 'number') return node.loc;
  beforeOperator.lastIndex = first.end;
  const gap = beforeOperator.exec(code)?.[0] ?? '';
  const lines = gap.split(lineBreak);
  const { line, column } = first.loc.end;
  const start = {
    line: line + lines.length - 1,
    column: lines.length > 1 ? lines.at(-1)!.length : column + gap.length,
    index: first.end + gap.length,
  };
  return { ...node.loc, start };
}
