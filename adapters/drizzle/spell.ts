// The text of an operation and those inside it, by the rules of proto-ops/sql.
import { Column, is, Param, Placeholder, SQL, sql, StringChunk, type SQLChunk } from 'drizzle-orm';
import { Column as SqlColumn, Fragment, type Kind } from '../../domains/sql/column';
import { isDate, utcText } from '../../domains/sql/dates';
import { mysql, postgres, sqlite, wideInteger, type Dialect } from '../../domains/sql/dialects';
import { testTags, translate } from '../../domains/sql/translate';
import { readsAsNumber } from '../../domains/sql/values';
import { makeExpr, terminal, type Expr } from '../../runtime/index';
import { isFiner, isSinglePrecision, kindOf } from './columns';
import { decoders } from './decoders';
import { asDateText, converted, encoded, encodedDigits, expectStoredForm, typedBranch } from './encoding';
import { operationIn, type Operation, type Peer } from './marker';
import { encoderAmong, isDated } from './result';

type Operand = Operation['operands'][number];

/** What an operand is compared with, or is an alternative to. */
interface Company {
  readonly peer?: Peer;
  /** Whether the operand is a result: a branch of a choice, or what is written to a column. */
  readonly isChosen?: boolean;
  /** Whether it is compared with the column itself, and not with something that is computed from that. */
  readonly isDirect?: boolean;
  /** Whether it is a value that no column is known for, and that goes as JSON. */
  readonly isJson?: boolean;
}

/** Digits in the shape of a decimal, which the translation takes as an exact number. */
const exact = (digits: string): Expr => terminal({ toFixed: () => digits, toString: () => digits, times: 0, e: 0 });

/** The operation that an operand is, unless `mapWith` has since given it a column. */
function innerOf({ chunk, column }: Operand): Operation | undefined {
  const inner = operationIn(chunk);
  return inner?.marker.result.column === column ? inner : undefined;
}

function peerAmong(operands: readonly Operand[]): Peer | undefined {
  const operand = encoderAmong(operands);
  const inner = operand && innerOf(operand);
  if (inner?.marker.tag === 'ifElse') return peerAmong(inner.operands.slice(1));
  return operand && { column: operand.column!, typed: operand.chunk };
}

/** The column, if a choice is only between values and columns of single precision. */
function singleAmong(branches: readonly Operand[]): Peer | undefined {
  const peers = branches
    .filter(({ isOpen }) => !isOpen)
    .map((branch) => {
      const [inner, { column, chunk }] = [innerOf(branch), branch];
      if (inner?.marker.tag === 'ifElse') return singleAmong(inner.operands.slice(1));
      return column && isSinglePrecision(column) ? { column, typed: chunk } : undefined;
    });
  return peers.every(Boolean) ? peers[0] : undefined;
}

/** Builds the tree that the translation takes, with stand-ins for Drizzle's chunks. */
class Speller {
  private readonly originals = new Map<unknown, SQLChunk>();
  private readonly columns = new Map<SQLChunk, SqlColumn>();

  constructor(private readonly dialect: Dialect) {}

  spell({ marker, operands }: Operation): SQL {
    const { peer, isStored } = marker.placement;
    const tree =
      marker.tag === 'placed'
        ? this.operand(operands[0]!, { peer, isChosen: isStored })
        : this.tree({ marker, operands }, {});
    const { texts, leaves } = translate(tree, this.dialect, 'any');
    const bound = leaves.map(
      ({ value }) => this.originals.get(value) ?? new Param(isDate(value) ? utcText(value, this.dialect) : value),
    );
    return new SQL(texts.flatMap((text, index) => [new StringChunk(text), bound[index]]));
  }

  private standIn(value: SqlColumn | Fragment, chunk: SQLChunk): Expr {
    this.originals.set(value, chunk);
    return terminal(value);
  }

  private typed({ column }: Operand, kind: Kind, chunk: SQLChunk): Expr {
    const standIn = this.columns.get(chunk) ?? new SqlColumn('', column?.name ?? '…', kind);
    // The translation knows a column by its identity.
    if (is(chunk, Column)) this.columns.set(chunk, standIn);
    return this.standIn(standIn, is(chunk, SQL) ? sql`(${chunk})` : chunk);
  }

  /** `outer` is the company of the operation itself, which only a choice hands on. */
  private tree({ marker: { tag, result }, operands }: Operation, outer: Company): Expr {
    if (tag === 'ifElse') {
      const [test, ...branches] = operands as [Operand, Operand, Operand];
      const isSingle = result.kind === 'real' && this.dialect === mysql;
      const peer = outer.peer ?? (isSingle ? singleAmong(branches) : peerAmong(branches));
      const isJson = !peer && (outer.isJson || result.decoder === decoders.json);
      return makeExpr(tag, this.operand(test, {}), ...this.alternatives(branches, { peer, isChosen: true, isJson }));
    }
    if (!testTags.includes(tag)) return makeExpr(tag, ...operands.map((operand) => this.inArithmetic(operand)));
    const isDirect = operands.some(({ chunk }) => is(chunk, Column));
    return makeExpr(tag, ...this.alternatives(operands, { peer: peerAmong(operands), isDirect }));
  }

  private inArithmetic(operand: Operand): Expr {
    const { chunk, holds } = operand;
    if (chunk && isDated(operand)) return this.typed(operand, 'date', chunk);
    return holds === 'interval' ? this.standIn(new Fragment(holds), chunk) : this.operand(operand, {});
  }

  private alternatives(operands: readonly Operand[], company: Company): Expr[] {
    const hasDateText = !company.peer && this.dialect === sqlite && operands.some(({ kind }) => kind === 'date');
    const plainColumn = company.peer ? undefined : operands.find(({ column }) => column)?.column;
    return operands.map((operand) => {
      const { chunk, kind, isOpen } = operand;
      if (plainColumn && is(chunk, Placeholder)) return this.standIn(new Fragment(), new Param(chunk, plainColumn));
      return hasDateText && !kind && !isOpen
        ? this.typed(operand, 'date', asDateText(chunk))
        : this.operand(operand, company);
    });
  }

  private value(value: unknown, { peer, isChosen, isDirect, isJson }: Company): Expr {
    const { dialect } = this;
    if (value === null || value === undefined) return terminal(value);
    const isPlaceholder = is(value, Placeholder);
    if (!peer)
      return isPlaceholder ? this.standIn(new Fragment(), value) : terminal(isJson ? JSON.stringify(value) : value);
    const { column } = peer;
    if (isSinglePrecision(column))
      return this.standIn(new SqlColumn('', '…', 'real'), typedBranch(new Param(value, column), peer, dialect));
    if (kindOf(column) !== 'other' && !isPlaceholder)
      return readsAsNumber(value) ? exact(value as string) : terminal(value);
    const digits = dialect === postgres || isPlaceholder || isDirect ? undefined : encodedDigits(value, column);
    if (digits) return exact(digits);
    const bound = encoded(value, column, dialect);
    return this.standIn(new Fragment(), isChosen ? typedBranch(bound, peer, dialect) : bound);
  }

  private operand(operand: Operand, company: Company): Expr {
    const { chunk, column, kind, holds } = operand;
    if (!chunk || is(chunk, Placeholder)) return this.value(chunk ?? operand.value, company);
    // PostgreSQL compares dates of two types by its own rules, as it does for Drizzle's functions.
    const peer = column && !company.isChosen && this.dialect !== sqlite ? undefined : company.peer;
    const inner = innerOf(operand);
    if (inner?.marker.tag === 'ifElse' && !isFiner(column, peer?.column))
      return this.tree(inner, { ...company, peer: !column || isFiner(peer?.column, column) ? peer : undefined });
    if (peer) expectStoredForm(operand, peer.column);
    const conversion = peer && converted(sql`(${chunk})`, column, peer.column);
    if (conversion) return this.typed(operand, 'other', conversion);
    if (inner && inner.marker.tag !== 'placed') return this.tree(inner, {});
    return kind ? this.typed(operand, kind, chunk) : this.standIn(new Fragment(holds), chunk);
  }
}

export function spell(operation: Operation, dialect: Dialect): SQL {
  const text = new Speller(dialect).spell(operation);
  const { result, placement } = operation.marker;
  if (placement.asText) return sql`CAST(${text} AS ${sql.raw(dialect.types.text)})`;
  // By default, mysql2 turns a 64-bit integer into a number.
  const isWide = dialect === mysql && result.decoder === decoders.wholeDigits && !placement.peer;
  return isWide ? sql`CAST(${text} AS ${sql.raw(wideInteger)})` : text;
}
