import { Column, is, isSQLWrapper, SQL, type SQLWrapper } from 'drizzle-orm';
import { maxValues, tooLarge } from '../../domains/sql/translate';
import { describe } from './known';
import { Marker, sqlOf } from './marker';
import { resultOf } from './result';
import { hookSql } from './sql-hook';

/** Drizzle walks a part once for each use, and would not finish. */
const sizes = new WeakMap<object, number>();

/** What an operator gives for operands of which one is a column, SQL or a subquery. */
export function operation(tag: string, operands: readonly unknown[]): SQL {
  const chunks = operands.filter(isSQLWrapper) as SQLWrapper[];
  // The operands may come from another copy of Drizzle, which will then build the query.
  for (const chunk of chunks)
    if (is(chunk, Column) || is(chunk, SQL)) hookSql(Object.getPrototypeOf(chunk.getSQL()) as object);
  const size = operands.reduce<number>((sum, operand) => sum + (sizes.get(operand as object) ?? 1), 0);
  if (size > maxValues) throw tooLarge();
  const described = operands.map(describe);
  const result = resultOf(tag, described);
  const made = sqlOf(new Marker(tag, described, result), chunks);
  sizes.set(made, size);
  const { column } = result;
  // By this, `eq` and its kin know what encodes the value beside it.
  if (column && result.decoder === column)
    Object.assign(made, { mapToDriverValue: (value: unknown) => column.mapToDriverValue(value) });
  return result.decoder ? made.mapWith(result.decoder) : made;
}
