import type * as t from '@babel/types';

/** What may stand between an operand and its operator: white space, closing parentheses and comments. */
const beforeOperator = /(?:[\s)]|\/\*[^]*?\*\/|\/\/.*)*/y;
const lineBreak = /\r\n|[\n\r\u2028\u2029]/;

function firstOperandOf(node: t.Node): t.Node | undefined {
  if ('left' in node) return node.left;
  return node.type === 'MemberExpression' ? node.object : undefined;
}

/**
 * The location of the operator itself, such as the `+` of `a + b`, which is where engines report its errors. Babel does
 * not record it, so it is found by skipping ahead from the end of the first operand.
 */
export function operatorLocation(node: t.Node, code: string): t.SourceLocation | null | undefined {
  const first = firstOperandOf(node);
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
