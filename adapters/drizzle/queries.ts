import { is, isSQLWrapper, SQL, Subquery } from 'drizzle-orm';
import type { Library } from '../../domains/sql/guards';
import { isQuery, onlyFieldOf } from './known';
import { operationIn } from './marker';

function holds(chunk: unknown, test: unknown): boolean {
  if (chunk === test) return true;
  if (Array.isArray(chunk)) return chunk.some((one) => holds(one, test));
  if (is(chunk, SQL)) return holds(chunk.queryChunks, test);
  if (is(chunk, SQL.Aliased)) return holds(chunk.sql, test);
  return is(chunk, Subquery) ? holds(chunk._.sql, test) : isQuery(chunk) && holds(chunk.getSQL(), test);
}

/** Whether the value is a query of one column, which can be an operand. */
export const isSubquery = (value: unknown): boolean => isQuery(value) && onlyFieldOf(value) !== undefined;

export const drizzle: Library = {
  standingOf: (value) =>
    isSubquery(value) ? 'subquery' : isQuery(value) ? 'query' : isSQLWrapper(value) ? 'operand' : 'other',
  holds: (query, test) => isQuery(query) && (is(test, SQL) || !isSubquery(query)) && holds(query, test),
  operationOf(test) {
    const operation = operationIn(test);
    return operation && [operation.marker.tag, ...operation.operands.map(({ chunk, value }) => chunk ?? value)];
  },
};
