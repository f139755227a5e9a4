// Works out the `ValueInfo` of an operator's result from those of its operands. That has to be known at once, long
// before the SQL is written: Drizzle needs a decoder for the result, and the next operator needs to know how it is
// encoded.
import type { Column } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';
import { liftedPrefix } from '../../domains/sql/lifted-operations';
import { math } from '../../domains/sql/math';
import { roundings } from '../../domains/sql/rounding';
import { conditionTags } from '../../domains/sql/translate';
import { ProtoError } from '../../runtime/index';
import { customTypeOf, dateStorageOf, givesStrings, isExactKind, storesFinerDates } from './columns';
import { decoders } from './decoders';
import type { Decoder, OperandInfo, ValueInfo } from './value-info';

const mismatch = (message: string): ProtoError => new ProtoError('grammar-mismatch', message);

/** A Date has the kind 'date'. A column of dates has the kind 'other', because it has an encoder. */
export const holdsDates = ({ kind, column }: ValueInfo): boolean => kind === 'date' || !!dateStorageOf(column);

type Encoded<Info> = Info & { readonly column: Column };

const isEncoded = <Info extends ValueInfo>(info: Info): info is Encoded<Info> => info.kind === 'other' && !!info.column;

/** The operand whose column's encoder the other operands need. It is the first that has one, or the finest of dates. */
export function encodedOperandAmong<Info extends ValueInfo>(operands: readonly Info[]): Encoded<Info> | undefined {
  let best: Encoded<Info> | undefined;
  for (const operand of operands) {
    if (isEncoded(operand) && (!best || storesFinerDates(operand.column, best.column))) best = operand;
  }
  return best;
}

const isRawSql = ({ kind, isOpen }: ValueInfo): boolean => !kind && !isOpen;

const maxLooseValues = 8;

/**
 * The `looseValues` of a result. A few are enough to show whether an encoder would change them. A computation with raw
 * SQL in it has none, because raw SQL is taken to be in the stored form already.
 */
function looseValuesOf(operands: readonly OperandInfo[]): unknown[] {
  if (operands.some(isRawSql)) return [];
  const values = new Set(operands.flatMap(({ looseValues = [] }) => looseValues));
  return [...values].filter(Boolean).slice(0, maxLooseValues);
}

/** Where two of these kinds mix, the earlier one can hold both. */
const widestFirst: readonly Kind[] = ['text', 'real', 'numeric', 'bigint', 'integer', 'boolean'];

/**
 * The kind that an operand has beside an exact number. A fraction becomes exact, and so does a string, unless `+` joins
 * it.
 */
function kindBesideExact(tag: string, { kind, column, looseValues = [] }: OperandInfo): Kind | undefined {
  const comesFromValues = !column && looseValues.length > 0;
  const canBeExact = kind === 'real' || (kind === 'text' && tag !== 'plus');
  return comesFromValues && canBeExact ? 'numeric' : kind;
}

function widestKindOf(tag: string, operands: readonly OperandInfo[]): Kind | undefined {
  const hasExactOperand = operands.some(({ kind, isOpen }) => !isOpen && isExactKind(kind));
  const kinds = operands.map((operand) => (hasExactOperand ? kindBesideExact(tag, operand) : operand.kind));
  return widestFirst.find((kind) => kinds.includes(kind));
}

function quotientKindOf(operandKind: Kind | undefined): Kind | undefined {
  if (operandKind === 'integer') return 'real';
  if (operandKind === 'bigint') return 'numeric';
  return operandKind;
}

/** With a chunk of unknown kind among the operands, the result's kind is unknown too. */
function unknownResult(unknownChunks: readonly OperandInfo[], hasNumber: boolean, isDigits: boolean): ValueInfo {
  const mayBeExact = isDigits || unknownChunks.some((operand) => operand.mayBeExact);
  const isNumber = hasNumber || unknownChunks.some(({ holds }) => holds === 'number');

  // A result that may be exact is left as the driver gives it.
  let decoder: Decoder | undefined;
  if (isDigits) decoder = decoders.digits;
  else if (isNumber && !mayBeExact) decoder = decoders.safeNumber;
  return { holds: isNumber ? 'number' : undefined, mayBeExact, isDigits, decoder };
}

/** The result of arithmetic on numbers, text or booleans, or of a choice between them. These need no encoder. */
function scalarResult(tag: string, operands: readonly OperandInfo[]): ValueInfo {
  const widest = widestKindOf(tag, operands);
  if (widest === 'text') return { kind: 'text' };
  if (widest === 'boolean') return { kind: 'boolean', decoder: decoders.boolean };

  const isDigits = operands.some((operand) => operand.isDigits);
  const unknownChunks = operands.filter(({ kind, isChunk }) => isChunk && !kind);
  if (unknownChunks.length > 0) return unknownResult(unknownChunks, widest !== undefined, isDigits);

  const kind = tag === 'divides' ? quotientKindOf(widest) : widest;
  if (!isDigits) return { kind, isDigits, decoder: kind ? decoders.number : undefined };
  const isInteger = kind === 'integer' || kind === 'bigint';
  return { kind, isDigits, decoder: isInteger ? decoders.integerDigits : decoders.digits };
}

/** A date that has been moved by an interval. */
function movedDateResult({ column, decoder }: OperandInfo): ValueInfo {
  if (column && dateStorageOf(column) !== 'day') return { kind: 'other', column, decoder };
  // A day that is moved gains a time, which its own column could not decode.
  return { kind: 'date', decoder: column && givesStrings(column) ? undefined : decoders.date };
}

function arithmeticResult(tag: string, operands: readonly OperandInfo[]): ValueInfo {
  const [left, right] = operands;
  const isAdditive = tag === 'plus' || tag === 'minus';

  const date = operands.find(holdsDates);
  if (date && isAdditive) {
    const offset = date === left ? right : left;
    // What is subtracted may be another date, and nothing is known about such a difference.
    if (tag === 'minus' && offset?.holds !== 'interval') return {};
    return movedDateResult(date);
  }

  if (operands.some(({ holds }) => holds === 'interval')) {
    // An interval that is added to something else may be moving a date that is in raw SQL.
    const mayBeDate = isAdditive && left?.holds !== right?.holds;
    return mayBeDate ? {} : { holds: 'interval' };
  }

  const encodedColumn = encodedOperandAmong(operands)?.column;
  if (encodedColumn && customTypeOf(encodedColumn))
    throw mismatch(
      `Only its encoder knows how the column '${encodedColumn.name}' is stored, so it has no arithmetic. ` +
        'Work on what is stored in raw SQL, as in sql`${column} + 1`.mapWith(column).',
    );
  if (tag === 'plus' && operands.every(({ kind, holds }) => !kind && !holds))
    throw mismatch(
      'Neither side of + says whether it adds or joins. Give one a kind with .mapWith(Number) or .mapWith(aColumn).',
    );
  return { ...scalarResult(tag, operands), looseValues: looseValuesOf(operands) };
}

/** A string that is equal for two operands if one decoder can read both. It is empty if a value needs no decoding. */
function decodingKeyOf(info: ValueInfo): string {
  if (!isEncoded(info)) return info.kind === 'date' ? 'date' : '';
  const { column } = info;
  const customType = customTypeOf(column);
  if (customType) return String(customType.fromDriver ?? '');
  if (givesStrings(column)) return '';
  return holdsDates(info) ? 'date' : column.columnType.replace(/Jsonb$/, 'Json');
}

/** A result has one decoder, whichever branch a row takes. Dates are exempt, because the SQL converts between them. */
function expectOneDecoding(branches: readonly OperandInfo[]): void {
  const typedBranches = branches.filter(({ kind }) => kind);
  if (typedBranches.every(holdsDates) || new Set(typedBranches.map(decodingKeyOf)).size < 2) return;
  const names = typedBranches.map(({ column, kind }) => (column ? `'${column.name}'` : `a computed ${kind}`));
  throw mismatch(
    `The branches of this ?: are ${names.join(' and ')}, which are stored in different ways, so one would be misread. ` +
      'Convert it in raw SQL, and give that .mapWith(theOtherColumn).',
  );
}

/** The decoder for a choice that is in the stored form of `column`. */
function decoderOfEncodedChoice(column: Column, fixedBranches: readonly OperandInfo[]): Decoder | undefined {
  const typedBranches = fixedBranches.filter(({ kind }) => kind);
  const storage = dateStorageOf(column);
  if (!storage) return typedBranches.some(({ decoder }) => decoder === column) ? column : typedBranches[0]?.decoder;

  // On SQLite, the SQL converts every branch to this column's unit.
  if (storage === 'seconds' || storage === 'milliseconds') return column;
  const hasSameType = (branch: OperandInfo): boolean =>
    branch.column?.columnType === column.columnType && dateStorageOf(branch.column) === storage;
  if (typedBranches.every(hasSameType)) return column;

  // Dates of different types give a Date, unless each of them alone would have given a string.
  const givesString = (branch: OperandInfo): boolean => (branch.column ? givesStrings(branch.column) : !branch.decoder);
  return typedBranches.every(givesString) ? undefined : decoders.date;
}

function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return true;
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function choiceResult(branches: readonly OperandInfo[]): ValueInfo {
  const fixedBranches = branches.filter(({ isOpen }) => !isOpen);
  expectOneDecoding(fixedBranches);

  const encodedBranch = encodedOperandAmong(fixedBranches);
  if (encodedBranch) {
    const { column, holds } = encodedBranch;
    return { kind: 'other', column, holds, decoder: decoderOfEncodedChoice(column, fixedBranches) };
  }

  // A choice between pieces of raw SQL that have the same decoder is like one of them.
  const nonNullBranches = branches.filter(({ isChunk, value }) => isChunk || value !== null);
  const [first] = nonNullBranches;
  if (first && nonNullBranches.every((branch) => isRawSql(branch) && branch.decoder === first.decoder))
    return { ...first, mayBeExact: nonNullBranches.some(({ mayBeExact }) => mayBeExact) };

  const isOpen = fixedBranches.length === 0;
  if (nonNullBranches.some(holdsDates)) return { kind: 'date', decoder: decoders.date, isOpen };

  const looseValues = looseValuesOf(branches);
  if (nonNullBranches.some(({ kind }) => kind === 'other')) {
    // Objects that meet no column are sent as JSON.
    const decoder = isOpen && looseValues.some(isJson) ? decoders.json : undefined;
    return { kind: 'other', decoder, isOpen, looseValues };
  }
  return { ...scalarResult('ifElse', nonNullBranches), isOpen, looseValues };
}

const doubleResult: ValueInfo = { kind: 'real', decoder: decoders.number };

/** The result of `**` or of a function of `Math`. Only `abs` and the four that round keep the operand's kind. */
function mathResult(tag: string, operands: readonly OperandInfo[]): ValueInfo {
  const asArithmetic = arithmeticResult(tag, operands);
  if (tag === 'Math.abs' || (tag in roundings && asArithmetic.kind)) return asArithmetic;
  return { ...doubleResult, kind: tag === 'Math.sign' ? 'integer' : 'real', looseValues: asArithmetic.looseValues };
}

/** A lifted function computes with doubles. Only a constant in its result can be anything else. */
function liftedResult(tag: string, operands: readonly OperandInfo[]): ValueInfo {
  const looseValues = looseValuesOf(operands);
  const kind = tag === `${liftedPrefix}value` ? operands[0]?.kind : undefined;
  return { ...(kind === 'text' || kind === 'boolean' ? scalarResult(tag, operands) : doubleResult), looseValues };
}

export function describeResult(tag: string, operands: readonly OperandInfo[]): ValueInfo {
  if (conditionTags.includes(tag)) return { kind: 'boolean', decoder: decoders.boolean };
  if (tag === 'ifElse') return choiceResult(operands.slice(1));
  if (tag.startsWith(liftedPrefix)) return liftedResult(tag, operands);
  return tag in math ? mathResult(tag, operands) : arithmeticResult(tag, operands);
}
