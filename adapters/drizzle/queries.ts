import { is, isSQLWrapper, SQL, Subquery, type SQLWrapper } from 'drizzle-orm';
import type { QueryKinds } from '../../domains/sql/guards';

interface Query extends SQLWrapper {
  toSQL(): unknown;
  readonly _?: { readonly selectedFields?: object };
}

export const isQuery = (value: unknown): value is Query => isSQLWrapper(value) && 'toSQL' in value;

function holds(chunk: unknown, test: unknown): boolean {
  if (chunk === test) return true;
  if (Array.isArray(chunk)) return chunk.some((one) => holds(one, test));
  if (is(chunk, SQL)) return holds(chunk.queryChunks, test);
  if (is(chunk, SQL.Aliased)) return holds(chunk.sql, test);
  return is(chunk, Subquery) ? holds(chunk._.sql, test) : isQuery(chunk) && holds(chunk.getSQL(), test);
}

const isScalar = ({ _ }: Query): boolean => Object.keys(_?.selectedFields ?? {}).length === 1;

export const drizzleKinds: QueryKinds = {
  isOperand: isSQLWrapper,
  // A subquery may well read a column that is also the test.
  isGuardedQuery: (value, test) => isQuery(value) && (!isScalar(value) || (is(test, SQL) && holds(value, test))),
};
