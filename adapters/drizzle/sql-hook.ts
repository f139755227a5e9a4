// Drizzle's last step, in which the dialect is known. A query with no operation of ours in it is built exactly as before.
import { getTableColumns, is, Name, type BuildQueryConfig, type Column, type SQL, type SQLChunk } from 'drizzle-orm';
import { isDate } from '../../domains/sql/dates';
import { mysql, postgres, sqlite, sqlServer, type Dialect } from '../../domains/sql/dialects';
import { ProtoError } from '../../runtime/index';
import { kindOf } from './columns';
import { encoded } from './encoding';
import { wrapMethods } from './internals';
import { columnsIn, knownOf, textOf } from './known';
import { isMarker, operationIn, operationOf } from './marker';
import { placedBeside } from './placed';
import { spell } from './spell';

function dialectOf({ escapeName, escapeParam }: BuildQueryConfig): Dialect {
  const quote = escapeName('a')[0];
  if (quote !== '"') return quote === '[' ? sqlServer : mysql;
  return escapeParam(0, 0) === '?' ? sqlite : postgres;
}

const isOperation = (chunk: unknown): boolean => isMarker((chunk as Partial<SQL> | null | undefined)?.queryChunks?.[0]);
const hasOperation = (chunk: unknown): boolean => (Array.isArray(chunk) ? chunk.some(isOperation) : isOperation(chunk));

/** What `eq`, `between`, `inArray` and their kin build, with `_` for each operand. */
const comparison = /^_ (?:[<>=]{1,2}|@>|<@|&&|(?:not )?(?:in|between _ and)) _$/;

/** Drizzle's functions encode a value beside a column. This does so for a choice, and for a Date beside an operation. */
function withPeers(chunks: readonly SQLChunk[], dialect: Dialect): readonly SQLChunk[] {
  const parts = chunks.filter((chunk) => textOf(chunk) !== '');
  const [first] = parts;
  if (is(first, Name) && textOf(parts[1]) === ' = ') expectPlaced(first.value, parts[2]);
  if (!comparison.test(parts.map((chunk) => textOf(chunk) ?? '_').join(''))) return chunks;
  const { column } = knownOf(first);
  if (!column) return chunks;
  const beside = (chunk: SQLChunk): SQLChunk =>
    Array.isArray(chunk)
      ? chunk.map(beside)
      : isDate(chunk)
        ? encoded(chunk, column, dialect)
        : placedBeside(chunk, column, first, false);
  return [first, ...parts.slice(1).map(beside)];
}

/** An update places what it writes, unless its dialect is one that has no hook. */
function expectPlaced(name: string, value: SQLChunk): void {
  if (operationIn(value)?.marker.tag !== 'ifElse') return;
  const bare = (text: string): string => text.replaceAll('_', '').toLowerCase();
  const columnsOf = (column: Column): Column[] => Object.values(getTableColumns(column.table) ?? {});
  if (
    !columnsIn(value)
      .flatMap(columnsOf)
      .some((column) => bare(column.name) === bare(name) && kindOf(column) === 'other')
  )
    return;
  throw new ProtoError(
    'unsupported-dialect',
    `The values of this ?: cannot reach the encoder of the column '${name}'. That needs PostgreSQL, MySQL or SQLite, ` +
      'and if Drizzle is loaded both as an ES module and as CommonJS, proto-ops/drizzle has to be loaded both ways too.',
  );
}

function spelled(chunks: readonly SQLChunk[], config: BuildQueryConfig): readonly SQLChunk[] {
  if (chunks.some(hasOperation) && !chunks.some(isMarker)) return withPeers(chunks, dialectOf(config));
  if (!chunks.some(isMarker)) return chunks;
  const result = [...chunks];
  for (let index = result.length - 1; index >= 0; index--) {
    const marker: unknown = result[index];
    if (!isMarker(marker)) continue;
    result.splice(index, 0, spell(operationOf(result.splice(index, 1 + marker.chunkCount)), dialectOf(config)));
  }
  return result;
}

/** Hooks the method that Drizzle calls for each list of chunks. In 1.0 the older one sees only the outermost. */
export function hookSql(prototype: object): void {
  const name = 'collectSQL' in prototype ? 'collectSQL' : 'buildQueryFromSourceParams';
  wrapMethods(prototype, [name], (build, chunks: SQLChunk[], config: BuildQueryConfig, ...rest: unknown[]) =>
    build(spelled(chunks, config), config, ...rest),
  );
}
