import { Column, is, isSQLWrapper, SQL } from 'drizzle-orm';
import { maxValues, tooLarge } from '../../domains/sql/translate';
import { describeOperand } from './describe';
import { operationSql, PlaceholderChunk } from './placeholder-chunk';
import { describeResult } from './result-info';
import { hookSql } from './sql-hook';
import { summary } from './summary';

/**
 * The number of leaves under each operation, counting a shared part once for each use. That can grow exponentially, and
 * Drizzle visits every use, so an operation that is too large has to be refused before Drizzle sees it.
 */
const leafCounts = new WeakMap<SQL, number>();

function leafCountOf(operands: readonly unknown[]): number {
  let count = 0;
  for (const operand of operands) count += leafCounts.get(operand as SQL) ?? 1;
  return count;
}

/** The method is not enumerable, so that test runners leave it out when they compare two operations. */
function addMethod(operation: SQL, name: string, method: (...args: never[]) => unknown): void {
  Object.defineProperty(operation, name, { value: method, writable: true, configurable: true });
}

/** What an operator gives. At least one of the operands is a column, some SQL or a subquery. */
export function buildOperation(tag: string, operands: readonly unknown[]): SQL {
  const chunks = operands.filter(isSQLWrapper);
  // The operands may come from another copy of Drizzle. That copy will then build the query, so it needs the hook too.
  for (const chunk of chunks) {
    if (is(chunk, Column) || is(chunk, SQL)) hookSql(Object.getPrototypeOf(chunk.getSQL()));
  }

  const leafCount = leafCountOf(operands);
  if (leafCount > maxValues) throw tooLarge();

  const operandInfos = operands.map(describeOperand);
  const result = describeResult(tag, operandInfos);
  const operation = operationSql(new PlaceholderChunk(tag, operandInfos, result), chunks);
  leafCounts.set(operation, leafCount);

  const { column, decoder } = result;
  // If the left operand of `eq`, `gt` or a similar function has this method, Drizzle encodes the right operand with it.
  if (column && decoder === column)
    addMethod(operation, 'mapToDriverValue', (value: unknown) => column.mapToDriverValue(value));
  addMethod(operation, 'toJSON', summary);
  return decoder ? operation.mapWith(decoder) : operation;
}
