// Hooks Drizzle's last step, in which it turns an array of chunks into text, and in which the dialect is known at last.
// The hook replaces each placeholder chunk with real SQL. It does not affect a query that has no operation of ours.
import { getTableColumns, is, Name, type BuildQueryConfig, type Column, type SQL, type SQLChunk } from 'drizzle-orm';
import { isDate } from '../../domains/sql/dates';
import { mysql, postgres, sqlite, sqlServer, type Dialect } from '../../domains/sql/dialects';
import { ProtoError } from '../../runtime/index';
import { kindOf } from './columns';
import { columnsIn, describeChunk } from './describe';
import { bindForColumn } from './encoding';
import { textOf, withoutEmptyText, wrapMethods } from './internals';
import { asOperation, isPlaceholderChunk, readOperation } from './placeholder-chunk';
import { withPeer } from './placement';
import { translateOperation } from './translate-operation';

/** Drizzle does not pass the dialect itself. It shows in how names are quoted and how parameters are written. */
function dialectOf({ escapeName, escapeParam }: BuildQueryConfig): Dialect {
  const openingQuote = escapeName('a')[0];
  if (openingQuote === '[') return sqlServer;
  if (openingQuote !== '"') return mysql;
  return escapeParam(0, 0) === '?' ? sqlite : postgres;
}

/** This runs on every chunk of every query, so it reads the property directly and avoids Drizzle's slower `is()`. */
function startsWithPlaceholderChunk(chunk: unknown): boolean {
  return isPlaceholderChunk((chunk as Partial<SQL> | null | undefined)?.queryChunks?.[0]);
}

/** A chunk may be an array, as the items of `inArray` are. */
function hasOperation(chunk: unknown): boolean {
  return Array.isArray(chunk) ? chunk.some(startsWithPlaceholderChunk) : startsWithPlaceholderChunk(chunk);
}

/**
 * Checks one `name = value` of an update. If the value is a choice and the column has an encoder, the hook in
 * `dialect-hooks.ts` should have wrapped it in a placement. A bare choice here means that this dialect has no such
 * hook.
 */
function expectPlacement(name: string, value: SQLChunk): void {
  if (asOperation(value)?.tag !== 'ifElse') return;

  // Only the column's name is at hand, so it is looked for in the tables that the choice reads. Drizzle's `casing`
  // option may have changed the name.
  const withoutCasing = (text: string): string => text.replaceAll('_', '').toLowerCase();
  const columnsOfSameTable = (column: Column): Column[] => Object.values(getTableColumns(column.table) ?? {});
  const needsEncoder = columnsIn(value)
    .flatMap(columnsOfSameTable)
    .some((column) => withoutCasing(column.name) === withoutCasing(name) && kindOf(column) === 'other');
  if (!needsEncoder) return;
  throw new ProtoError(
    'unsupported-dialect',
    `The values of this ?: cannot reach the encoder of the column '${name}'. That needs PostgreSQL, MySQL or SQLite, ` +
      'and if Drizzle is loaded both as an ES module and as CommonJS, proto-ops/drizzle has to be loaded both ways too.',
  );
}

/** The SQL that `eq`, `between`, `inArray` and Drizzle's other comparisons build, with `_` in place of each operand. */
const comparisonShape = /^_ (?:[<>=]{1,2}|@>|<@|&&|(?:not )?(?:in|between _ and)) _$/;

/**
 * Handles SQL of Drizzle's own that has an operation among its chunks, as in `eq(t.at, t.isLate ? monday : friday)`.
 * Drizzle's comparisons encode a plain value that stands beside a column. This does the same for the values inside an
 * operation, and for a Date that stands beside an operation.
 */
function encodeAroundOperations(chunks: readonly SQLChunk[], dialect: Dialect): readonly SQLChunk[] {
  const parts = withoutEmptyText(chunks);
  const [first, ...rest] = parts;
  if (is(first, Name) && textOf(rest[0]) === ' = ') expectPlacement(first.value, rest[1]);

  const shape = parts.map((chunk) => textOf(chunk) ?? '_').join('');
  if (!comparisonShape.test(shape)) return chunks;
  const { column } = describeChunk(first);
  if (!column) return chunks;

  const encode = (chunk: SQLChunk): SQLChunk => {
    if (Array.isArray(chunk)) return chunk.map(encode);
    if (isDate(chunk)) return bindForColumn(chunk, column, dialect);
    return withPeer(chunk, { column, typed: first }, 'compared');
  };
  return [first, ...rest.map(encode)];
}

/** There can be several operations in one array, and other chunks around them, because `SQL.append` joins arrays. */
function replacePlaceholderChunks(chunks: readonly SQLChunk[], dialect: Dialect): readonly SQLChunk[] {
  const result = [...chunks];
  // Going backwards keeps the indices of the earlier chunks valid.
  for (let index = result.length - 1; index >= 0; index--) {
    const chunk: unknown = result[index];
    if (!isPlaceholderChunk(chunk)) continue;
    const operandChunks = result.splice(index + 1, chunk.chunkCount);
    result[index] = translateOperation(readOperation(chunk, operandChunks), dialect);
  }
  return result;
}

function translateChunks(chunks: readonly SQLChunk[], config: BuildQueryConfig): readonly SQLChunk[] {
  if (chunks.some(isPlaceholderChunk)) return replacePlaceholderChunks(chunks, dialectOf(config));
  if (chunks.some(hasOperation)) return encodeAroundOperations(chunks, dialectOf(config));
  return chunks;
}

/** Installs the hook on the prototype of one copy of Drizzle's `SQL` class. */
export function hookSql(prototype: object): void {
  // The hook has to see every nested array. In Drizzle 1.0, the older method is called only for the outermost.
  const name = 'collectSQL' in prototype ? 'collectSQL' : 'buildQueryFromSourceParams';
  wrapMethods(prototype, [name], (build, chunks: SQLChunk[], config: BuildQueryConfig, ...rest: unknown[]) =>
    build(translateChunks(chunks, config), config, ...rest),
  );
}
