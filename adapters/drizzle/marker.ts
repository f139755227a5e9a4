import type { Column, DriverValueDecoder, SQL } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';
import { testTags } from '../../domains/sql/translate';
import { ProtoError } from '../../runtime/index';

/** What is known of a value in the query. `column` is the one whose encoding it has. */
export interface Known {
  readonly kind?: Kind;
  readonly column?: Column;
}

export type Operand = Known & ({ readonly isChunk: true } | { readonly isChunk: false; readonly value: unknown });

const markerKey = Symbol.for('proto-ops.drizzle.marker');

function kindOfOperand(operand: Operand): Kind | undefined {
  if (operand.isChunk) return operand.kind;
  const kinds: Partial<Record<string, Kind>> = { string: 'text', number: 'real', bigint: 'real', boolean: 'boolean' };
  return kinds[typeof operand.value];
}

/** Enough of an operation's result to decode it, and to encode what it is compared with. */
function resultOf(tag: string, operands: readonly Operand[]): Known {
  if (testTags.includes(tag)) return { kind: 'boolean' };
  const values = tag === 'ifElse' ? operands.slice(1) : operands;
  const kinds = values.map(kindOfOperand);
  if (kinds.includes('other')) return { kind: 'other', column: values.find(({ kind }) => kind === 'other')?.column };
  if (kinds.includes('numeric') || kinds.includes('bigint')) {
    const isText = tag === 'plus' && kinds.includes('text');
    return { kind: isText ? 'text' : 'numeric' };
  }
  const kind = (['text', 'boolean', 'real', 'integer'] as const).find((one) => kinds.includes(one));
  return { kind: kind ?? (tag === 'ifElse' ? undefined : 'real') };
}

/** Drivers differ: some give a truth value as 0 or 1, and some a number as text. */
const decoders: Partial<Record<Kind, (value: unknown) => unknown>> = {
  boolean: (value) => value === true || Number(value) === 1,
  integer: Number,
  real: Number,
  numeric: String,
};

/** The first chunk of an operation's SQL. */
export class Marker {
  readonly [markerKey] = true;
  readonly result: Known;
  readonly chunkCount: number;

  constructor(
    readonly tag: string,
    readonly operands: readonly Operand[],
  ) {
    this.result = resultOf(tag, operands);
    this.chunkCount = operands.filter(({ isChunk }) => isChunk).length;
  }

  get decoder(): DriverValueDecoder<unknown, unknown> | ((value: unknown) => unknown) | undefined {
    const { column, kind = 'other' } = this.result;
    return column ?? decoders[kind];
  }

  /** Drizzle asks for this only if it has no hook. */
  getSQL(): SQL {
    throw new ProtoError(
      'unsupported-dialect',
      'This query is built by another copy of Drizzle than its columns. Load the schema and the driver in the same module format.',
    );
  }
}

export const isMarker = (chunk: unknown): chunk is Marker =>
  typeof chunk === 'object' && chunk !== null && markerKey in chunk;
