// Jest and Vitest would print an operation with every property of each of its columns and their tables, which takes
// thousands of lines. They print what `toJSON` gives if there is one, so an operation shows itself as a tree does:
//
//   users.age + 1   →   { tree: 'users.age + 1' }
import { Column, getTableName, is, type SQL } from 'drizzle-orm';
import { makeExpr, placeholder, terminal, type Expr } from '../../runtime/index';
import { asOperation, placementTag } from './placeholder-chunk';

function treeOf(chunk: unknown): Expr {
  if (is(chunk, Column)) return placeholder(`${getTableName(Reflect.get(chunk, 'table'))}.${chunk.name}`);
  const operation = asOperation(chunk);
  if (!operation) return terminal(chunk);
  const operands = operation.operands.map((operand) =>
    operand.isChunk ? treeOf(operand.chunk) : terminal(operand.value),
  );
  return operation.tag === placementTag ? operands[0]! : makeExpr(operation.tag, ...operands);
}

/** The `toJSON` of an operation. Once more SQL has been appended to it, it is printed as any other `SQL` is. */
export function summary(this: SQL): unknown {
  if (!asOperation(this)) return { ...this };
  const tree = treeOf(this);
  return Reflect.get(tree, 'toJSON').call(tree);
}
