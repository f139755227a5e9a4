// Drizzle builds SQL before the dialect is known. So an operation is a marker followed by its SQL operands, where
// Drizzle can still rename them, and a hook in Drizzle's last step puts the dialect's text in their place.
import {
  Column,
  is,
  isSQLWrapper,
  SQL,
  type BuildQueryConfig,
  type Query,
  type SQLChunk,
  type SQLWrapper,
} from 'drizzle-orm';
import { knownOfColumn, knownOfSql, type Known } from './column-kinds';
import { isMarker, Marker, type Operand } from './marker';
import { spell } from './spell';

const hooked = Symbol.for('proto-ops.drizzle.hooked');

/** A query with no operation of ours in it is built exactly as before. */
function hook(prototype: SQL): void {
  if (hooked in prototype) return;
  const build = (prototype as SQL).buildQueryFromSourceParams;
  Object.defineProperty(prototype, hooked, { value: true });
  (prototype as SQL).buildQueryFromSourceParams = function (chunks: SQLChunk[], config: BuildQueryConfig): Query {
    const spelled = [...chunks];
    for (let index = spelled.length - 1; index >= 0; index--) {
      const marker: unknown = spelled[index];
      if (isMarker(marker)) spelled.splice(index, 0, spell(spelled.splice(index, 1 + marker.chunkCount), config));
    }
    return build.call(this, spelled, config);
  };
}

function knownOf(chunk: unknown): Known {
  if (is(chunk, Column)) return knownOfColumn(chunk);
  if (is(chunk, SQL.Aliased)) return knownOf(chunk.sql);
  if (!is(chunk, SQL)) return {};
  const [first, ...rest]: unknown[] = chunk.queryChunks;
  return isMarker(first) && rest.length === first.chunkCount ? first.result : knownOfSql(chunk, knownOf);
}

const describe = (operand: unknown): Operand =>
  isSQLWrapper(operand) ? { isChunk: true, ...knownOf(operand) } : { isChunk: false, value: operand };

/** What an operator gives for operands of which one is a column or SQL. */
export function operation(tag: string, operands: readonly unknown[]): SQL {
  const chunks = operands.filter(isSQLWrapper) as SQLWrapper[];
  // The operands may come from another copy of Drizzle, which will then build the query.
  const owners = chunks.filter((chunk) => is(chunk, Column) || is(chunk, SQL)).map((chunk) => chunk.getSQL());
  for (const prototype of [SQL.prototype, ...owners.map(Object.getPrototypeOf)]) hook(prototype as SQL);
  const marker = new Marker(tag, operands.map(describe));
  const result = new SQL([marker, ...chunks]);
  return marker.decoder ? result.mapWith(marker.decoder) : result;
}
