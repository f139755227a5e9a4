import type { DriverValueDecoder, SQL } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';
import { testTags } from '../../domains/sql/translate';
import { ProtoError } from '../../runtime/index';
import type { Known } from './column-kinds';

export type Operand = Known & ({ readonly isChunk: true } | { readonly isChunk: false; readonly value: unknown });

const markerKey = Symbol.for('proto-ops.drizzle.marker');

function kindOfOperand(operand: Operand): Kind | undefined {
  if (operand.isChunk) return operand.kind;
  if (Number.isInteger(operand.value)) return 'integer';
  const kinds: Partial<Record<string, Kind>> = {
    string: 'text',
    number: 'real',
    bigint: 'integer',
    boolean: 'boolean',
  };
  return kinds[typeof operand.value];
}

/** Enough of an operation's result to decode it, and to encode what it is compared with. */
function resultOf(tag: string, operands: readonly Operand[]): Known {
  if (testTags.includes(tag)) return { kind: 'boolean' };
  const values = tag === 'ifElse' ? operands.slice(1) : operands;
  const kinds = values.map(kindOfOperand);
  if (kinds.includes('other')) return { kind: 'other', column: values.find(({ kind }) => kind === 'other')?.column };
  if (tag === 'plus' && kinds.every((kind) => kind === undefined))
    throw new ProtoError(
      'grammar-mismatch',
      'Neither side of + says whether it adds or joins. Give one a kind with .mapWith(Number) or .mapWith(aColumn).',
    );
  const kind = (['text', 'numeric', 'bigint', 'real', 'integer', 'boolean'] as const).find((one) =>
    kinds.includes(one),
  );
  const isDigits = kind !== 'text' && values.some((value) => value.isDigits);
  return { kind: tag === 'divides' && kind === 'integer' ? 'real' : kind, isDigits };
}

/** Drivers differ: some give a truth value as 0 or 1, and some a number as text. */
const decoders: Partial<Record<Kind, (value: unknown) => unknown>> = {
  boolean: (value) => value === true || Number(value) === 1,
  integer: Number,
  real: Number,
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
    const { column, kind = 'other', isDigits } = this.result;
    return column ?? (isDigits ? String : decoders[kind]);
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
