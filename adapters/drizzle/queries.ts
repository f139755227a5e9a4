import { is, isSQLWrapper, SQL, Subquery, type SQLWrapper } from 'drizzle-orm';
import type { Library } from '../../domains/sql/guards';
import { isMarker } from './marker';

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

export const drizzle: Library = {
  standingOf: (value) =>
    isQuery(value) ? (isScalar(value) ? 'subquery' : 'query') : isSQLWrapper(value) ? 'operand' : 'other',
  holds: (query, test) => isQuery(query) && (is(test, SQL) || !isScalar(query)) && holds(query, test),
  operationOf(test) {
    const [marker, ...chunks]: unknown[] = is(test, SQL) ? test.queryChunks : [];
    if (!isMarker(marker) || chunks.length !== marker.chunkCount) return undefined;
    return [marker.tag, ...marker.operands.map((operand) => (operand.isChunk ? chunks.shift() : operand.value))];
  },
};
