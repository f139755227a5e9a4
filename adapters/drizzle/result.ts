// Enough of an operation's result to decode it, and to encode what it is compared with.
import type { Column } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';
import { testTags } from '../../domains/sql/translate';
import { ProtoError } from '../../runtime/index';
import { customTypeOf, givesText, isFiner, storageOf } from './columns';
import { decoders } from './decoders';
import type { Decoder, Known, Operand } from './marker';

const mismatch = (message: string): ProtoError => new ProtoError('grammar-mismatch', message);

export const isDated = ({ kind, column }: Known): boolean => kind === 'date' || !!storageOf(column);

/** The operand whose column's encoder the others need. */
export const encoderAmong = <One extends Known>(operands: readonly One[]): One | undefined =>
  operands
    .filter(({ kind, column }) => kind === 'other' && column)
    .reduce<One | undefined>((best, next) => (!best || isFiner(next.column, best.column) ? next : best), undefined);

/** Some of the values are enough to tell whether an encoder would change them. Raw SQL is in stored units already. */
const looseValuesOf = (operands: readonly Operand[]): unknown[] =>
  operands.some(({ kind, isOpen }) => !kind && !isOpen)
    ? []
    : [...new Set(operands.flatMap(({ looseValues = [] }) => looseValues))].filter(Boolean).slice(0, 8);

/** Of kinds that mix, the first holds the later ones. */
const widestFirst: readonly Kind[] = ['text', 'real', 'numeric', 'bigint', 'integer', 'boolean'];

function plainResult(tag: string, operands: readonly Operand[]): Known {
  const isExact = operands.some(({ kind, isOpen }) => !isOpen && (kind === 'numeric' || kind === 'bigint'));
  // A fraction, or digits as text, is exact beside an exact number.
  const kinds = operands.map(({ kind, column, looseValues = [] }) =>
    isExact && !column && looseValues.length > 0 && (kind === 'real' || (kind === 'text' && tag !== 'plus'))
      ? 'numeric'
      : kind,
  );
  const widest = widestFirst.find((one) => kinds.includes(one));
  if (widest === 'text') return { kind: widest };
  if (widest === 'boolean') return { kind: widest, decoder: decoders.boolean };
  const isDigits = operands.some((operand) => operand.isDigits);
  const raw = operands.filter(({ kind, isChunk }) => isChunk && !kind);
  if (raw.length > 0) {
    const mayBeExact = isDigits || raw.some((operand) => operand.mayBeExact);
    const isNumber = !!widest || raw.some(({ holds }) => holds === 'number');
    const decoder = isDigits ? decoders.digits : isNumber && !mayBeExact ? decoders.safeNumber : undefined;
    return { holds: isNumber ? 'number' : undefined, mayBeExact, isDigits, decoder };
  }
  const quotients: Partial<Record<Kind, Kind>> = { integer: 'real', bigint: 'numeric' };
  const kind = (tag === 'divides' && widest && quotients[widest]) || widest;
  const digits = kind === 'integer' || kind === 'bigint' ? decoders.wholeDigits : decoders.digits;
  return { kind, isDigits, decoder: isDigits ? digits : kind && decoders.number };
}

/** A date moved by an interval. A day then has a time, which its column would not read. */
function shiftResult(tag: string, date: Operand, span: Operand): Known {
  const { column, decoder } = date;
  if (tag === 'minus' && span.holds !== 'interval') return {};
  if (column && storageOf(column) !== 'day') return { kind: 'other', column, decoder };
  return { kind: 'date', decoder: column && givesText(column) ? undefined : decoders.date };
}

function arithmeticResult(tag: string, operands: readonly Operand[]): Known {
  const [a, b] = operands as [Operand, Operand];
  const date = operands.find(isDated);
  if (date && (tag === 'plus' || tag === 'minus')) return shiftResult(tag, date, date === a ? b : a);
  if (operands.some(({ holds }) => holds === 'interval')) {
    const isShift = (tag === 'plus' || tag === 'minus') && a.holds !== b.holds;
    return isShift ? {} : { holds: 'interval' };
  }
  const encoded = encoderAmong(operands)?.column;
  if (encoded && customTypeOf(encoded))
    throw mismatch(
      `Only its encoder knows how the column '${encoded.name}' is stored, so it has no arithmetic. ` +
        'Work on what is stored in raw SQL, as in sql`${column} + 1`.mapWith(column).',
    );
  if (tag === 'plus' && operands.every(({ kind, holds }) => !kind && !holds))
    throw mismatch(
      'Neither side of + says whether it adds or joins. Give one a kind with .mapWith(Number) or .mapWith(aColumn).',
    );
  return { ...plainResult(tag, operands), looseValues: looseValuesOf(operands) };
}

/** Equal for two operands if one decoder can read both. It is empty where what is stored is the value itself. */
function codingOf(known: Known): string {
  const { kind, column } = known;
  if (kind !== 'other' || !column) return kind === 'date' ? 'date' : '';
  const custom = customTypeOf(column);
  if (custom) return String(custom.fromDriver ?? '');
  if (givesText(column)) return '';
  return isDated(known) ? 'date' : column.columnType.replace(/Jsonb$/, 'Json');
}

function expectOneCoding(branches: readonly Operand[]): void {
  const typed = branches.filter(({ kind }) => kind);
  if (typed.every(isDated) || new Set(typed.map(codingOf)).size < 2) return;
  const names = typed.map(({ column, kind }) => (column ? `'${column.name}'` : `a computed ${kind}`));
  throw mismatch(
    `The branches of this ?: are ${names.join(' and ')}, which are stored in different ways, so one would be misread. ` +
      'Convert it in raw SQL, and give that .mapWith(theOtherColumn).',
  );
}

function decoderOfEncoded(column: Column, fixed: readonly Operand[]): Decoder | undefined {
  const storage = storageOf(column);
  const typed = fixed.filter(({ kind }) => kind);
  if (!storage) return typed.find(({ decoder }) => decoder === column)?.decoder ?? typed[0]!.decoder;
  const isAlike = (other: Column | undefined): boolean =>
    other?.columnType === column.columnType && storageOf(other) === storage;
  if (storage === 'seconds' || storage === 'milliseconds' || typed.every((one) => isAlike(one.column))) return column;
  return typed.every((one) => (one.column ? givesText(one.column) : !one.decoder)) ? undefined : decoders.date;
}

const isJson = (value: unknown): boolean =>
  Array.isArray(value) || (typeof value === 'object' && !!value && Object.getPrototypeOf(value) === Object.prototype);

function choiceResult(branches: readonly Operand[]): Known {
  const fixed = branches.filter(({ isOpen }) => !isOpen);
  expectOneCoding(fixed);
  const { column, holds } = encoderAmong(fixed) ?? {};
  if (column) return { kind: 'other', column, holds, decoder: decoderOfEncoded(column, fixed) };
  const [isOpen, looseValues] = [fixed.length === 0, looseValuesOf(branches)];
  const present = branches.filter(({ isChunk, value }) => isChunk || value !== null);
  const isObject = ({ kind }: Known): boolean => kind === 'other';
  const [first] = present;
  if (first && present.every(({ kind, decoder, isOpen }) => !kind && !isOpen && decoder === first.decoder))
    return { ...first, mayBeExact: present.some(({ mayBeExact }) => mayBeExact) };
  if (present.some(isDated)) return { kind: 'date', decoder: decoders.date, isOpen };
  if (present.some(isObject))
    return {
      kind: 'other',
      decoder: isOpen && looseValues.some(isJson) ? decoders.json : undefined,
      isOpen,
      looseValues,
    };
  return { ...plainResult('ifElse', present), isOpen, looseValues };
}

export function resultOf(tag: string, operands: readonly Operand[]): Known {
  if (testTags.includes(tag)) return { kind: 'boolean', decoder: decoders.boolean };
  return tag === 'ifElse' ? choiceResult(operands.slice(1)) : arithmeticResult(tag, operands);
}
