// Drizzle builds SQL as an array of chunks, before the dialect is known, but the text for an operator depends on the
// dialect. So an operator gives a placeholder chunk, followed by those of its operands that are Drizzle's own objects:
//
//   users.age + 1    →    new SQL([PlaceholderChunk('plus', …), users.age])
//
// The operands stay ordinary chunks, so Drizzle can still rename their tables, as it does for an alias. When Drizzle
// turns the chunks into text, `sql-hook.ts` replaces the placeholder chunk and its operands with the dialect's SQL.
//
// A placeholder chunk has nothing to do with Drizzle's own `Placeholder`, which is a parameter of a prepared statement.
import { is, SQL, type SQLChunk } from 'drizzle-orm';
import { ProtoError } from '../../runtime/index';
import { supportedVersions } from './internals';
import type { OperandInfo, Placement, ValueInfo } from './value-info';

// One copy of this package may translate the chunks of another, so this key and the properties below must not change.
const placeholderChunkKey = Symbol.for('proto-ops.drizzle.marker');

/** The tag of a placeholder chunk that is no operator, and only records a `Placement` for its one operand. */
export const placementTag = 'placed';

export class PlaceholderChunk {
  readonly [placeholderChunkKey] = true;
  /** How many of the chunks after this one are its operands. */
  readonly chunkCount: number;

  constructor(
    readonly tag: string,
    readonly operands: readonly OperandInfo[],
    readonly result: ValueInfo,
    readonly placement: Placement = {},
  ) {
    this.chunkCount = operands.filter(({ isChunk }) => isChunk).length;
  }

  /** Drizzle calls this only if the chunk was not replaced, which means that this copy of Drizzle has no hook. */
  getSQL(): SQL {
    throw new ProtoError(
      'unsupported-dialect',
      `This query is built by another copy of Drizzle than its columns, or by a version other than ${supportedVersions}. ` +
        'Load the schema and the driver from one copy, in the same module format.',
    );
  }
}

export const isPlaceholderChunk = (chunk: unknown): chunk is PlaceholderChunk =>
  typeof chunk === 'object' && chunk !== null && placeholderChunkKey in chunk;

/**
 * The SQL for an operation. Each operand is wrapped in a `SQL` of its own. In a selection, Drizzle 0.45 drops the
 * table's name from any column at the top level, and a correlated subquery would then read its own column of that name.
 */
export function operationSql(placeholderChunk: PlaceholderChunk, operandChunks: readonly SQLChunk[]): SQL {
  return new SQL([placeholderChunk, ...operandChunks.map((chunk) => new SQL([chunk]))]);
}

export interface Operand extends OperandInfo {
  /** The operand as it stands in the query at present. It is absent for a JavaScript value. */
  readonly chunk?: SQLChunk;
}

/** A placeholder chunk, with each of its operands matched to its chunk again. */
export interface Operation extends Pick<PlaceholderChunk, 'tag' | 'result' | 'placement'> {
  readonly operands: readonly Operand[];
}

/** The reverse of `operationSql`. */
export function readOperation(placeholderChunk: PlaceholderChunk, wrappedChunks: readonly SQLChunk[]): Operation {
  const { tag, result, placement } = placeholderChunk;
  const remaining = wrappedChunks.map((chunk) => (is(chunk, SQL) ? chunk.queryChunks[0] : chunk));
  const operands = placeholderChunk.operands.map((info) =>
    info.isChunk ? { ...info, chunk: remaining.shift() } : info,
  );
  return { tag, result, placement, operands };
}

/**
 * The operation that the value is. The result is `undefined` for anything else, even an operation with SQL appended.
 */
export function asOperation(value: unknown): Operation | undefined {
  if (!is(value, SQL)) return undefined;
  const chunks = value.queryChunks;
  const first: unknown = chunks[0];
  if (!isPlaceholderChunk(first) || chunks.length !== 1 + first.chunkCount) return undefined;
  return readOperation(first, chunks.slice(1));
}

/** Like `asOperation`, but it also looks through an alias, as in `(a + b).as('total')`. */
export function asAliasedOperation(value: unknown): Operation | undefined {
  return asOperation(is(value, SQL.Aliased) ? value.sql : value);
}
