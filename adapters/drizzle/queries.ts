// Recognises Drizzle's queries, and describes its objects to `domains/sql/presence-checks.ts`.
import { is, isSQLWrapper, SQL, Subquery, type SQLWrapper } from 'drizzle-orm';
import type { OperationParts, QueryLibrary, Role } from '../../domains/sql/presence-checks';
import { asOperation } from './placeholder-chunk';

/** A select, an insert, an update or a delete. */
export interface Query extends SQLWrapper {
  toSQL(): unknown;
  readonly _?: { readonly selectedFields?: object };
}

export const isQuery = (value: unknown): value is Query => isSQLWrapper(value) && 'toSQL' in value;

/** What the query selects, or `undefined` unless that is exactly one field. */
export function onlyFieldOf(query: Query): unknown {
  const fields: unknown[] = Object.values(query._?.selectedFields ?? {});
  return fields.length === 1 ? fields[0] : undefined;
}

/** Whether the value is a query of one column, which can be an operand. */
export const isSubquery = (value: unknown): boolean => isQuery(value) && onlyFieldOf(value) !== undefined;

function roleOf(value: object): Role {
  if (isSubquery(value)) return 'subquery';
  if (isQuery(value)) return 'query';
  return isSQLWrapper(value) ? 'operand' : 'other';
}

function chunkContains(chunk: unknown, wanted: object): boolean {
  if (chunk === wanted) return true;
  if (Array.isArray(chunk)) return chunk.some((item) => chunkContains(item, wanted));
  if (is(chunk, SQL)) return chunkContains(chunk.queryChunks, wanted);
  if (is(chunk, SQL.Aliased)) return chunkContains(chunk.sql, wanted);
  if (is(chunk, Subquery)) return chunkContains(chunk._.sql, wanted);
  return isQuery(chunk) && chunkContains(chunk.getSQL(), wanted);
}

function contains(query: object, condition: object): boolean {
  if (!isQuery(query)) return false;
  // A subquery may read a boolean column for reasons of its own.
  if (!is(condition, SQL) && isSubquery(query)) return false;
  return chunkContains(query, condition);
}

function partsOf(value: object): OperationParts | undefined {
  const operation = asOperation(value);
  if (!operation) return undefined;
  return { tag: operation.tag, operands: operation.operands.map((operand) => operand.chunk ?? operand.value) };
}

export const drizzle: QueryLibrary = { roleOf, contains, partsOf };
