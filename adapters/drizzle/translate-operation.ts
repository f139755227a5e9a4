// Writes the SQL for an operation, and for the operations nested in it, once the dialect is known.
//
// The rules for each operator are those of `domains/sql`, which translates trees. So the operation is first rebuilt as
// a tree, in which a stand-in takes the place of each of Drizzle's chunks. On the way, each JavaScript value is given
// the encoder of the column beside it. After the translation, the stand-ins are exchanged for the chunks again.
import { Column, is, Param, Placeholder, SQL, sql, StringChunk, type SQLChunk } from 'drizzle-orm';
import { Fragment, Column as SqlColumn, type Kind } from '../../domains/sql/column';
import { isDate, utcText } from '../../domains/sql/dates';
import { mysql, postgres, sqlite, wideInteger, type Dialect } from '../../domains/sql/dialects';
import { isNumeral } from '../../domains/sql/exact-numbers';
import { conditionTags, translate } from '../../domains/sql/translate';
import { makeExpr, terminal, type Expr } from '../../runtime/index';
import { isSinglePrecision, kindOf, storesFinerDates } from './columns';
import { decoders } from './decoders';
import {
  bindForColumn,
  convertDate,
  encodedDigits,
  expectStoredForm,
  rawSqlAsDateText,
  withTypeOfPeer,
} from './encoding';
import { asOperation, placementTag, type Operand, type Operation } from './placeholder-chunk';
import { encodedOperandAmong, holdsDates } from './result-info';
import type { Peer } from './value-info';

/** What an operand stands beside, which decides how the JavaScript values in it are bound. */
interface OperandContext {
  /** The column that the operand is compared with, is an alternative to, or is written to. */
  readonly peer?: Peer;
  /** Whether the operand is a branch of a choice, or is written to a column. Nothing beside it then gives it a type. */
  readonly isResult?: boolean;
  /** Whether it is compared with a column itself, and not with something that is computed from a column. */
  readonly isBesideColumn?: boolean;
  /** Whether it is in a choice between objects that has met no column. Its values are then sent as JSON. */
  readonly isJson?: boolean;
}

/** A terminal with just enough of a decimal's shape for the translation to bind these digits as an exact number. */
function exactNumber(digits: string): Expr {
  return terminal({ toFixed: () => digits, toString: () => digits, times: 0, e: 0 });
}

/** The operation that an operand is. One that `mapWith` has since given another column is treated as opaque SQL. */
function nestedOperationOf({ chunk, column }: Operand): Operation | undefined {
  const operation = asOperation(chunk);
  return operation?.result.column === column ? operation : undefined;
}

/** The two branches of the operand, if it is a `?:`. */
function branchesOf(operand: Operand): Operand[] | undefined {
  const operation = nestedOperationOf(operand);
  return operation?.tag === 'ifElse' ? operation.operands.slice(1) : undefined;
}

/** The column whose kind of date the operand has. A day that is moved is in no column's form, but has no zone either. */
function dateColumnOf(operand: Operand): Column | undefined {
  const operation = operand.kind === 'date' ? nestedOperationOf(operand) : undefined;
  const moved = operation?.tag === 'ifElse' ? undefined : operation?.operands.find(holdsDates);
  return moved ? dateColumnOf(moved) : operand.column;
}

/** The column whose encoder the values among these operands need. It may be inside a nested choice. */
function peerAmong(operands: readonly Operand[]): Peer | undefined {
  const operand = encodedOperandAmong(operands);
  if (!operand) return undefined;
  const branches = branchesOf(operand);
  return branches ? peerAmong(branches) : { column: operand.column, typed: operand.chunk };
}

/** The first column of a choice, if the choice is only between values and columns of single precision. */
function singlePrecisionPeerAmong(branches: readonly Operand[]): Peer | undefined {
  let peer: Peer | undefined;
  const pending = [...branches].reverse();
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    if (branch.isOpen) continue;
    const { column, chunk } = branch;
    const nestedBranches = branchesOf(branch);
    if (nestedBranches) pending.push(...nestedBranches.reverse());
    else if (column && isSinglePrecision(column)) peer ??= { column, typed: chunk };
    else return undefined;
  }
  return peer;
}

/** An operation whose tree is still to be built. A long row of `if`s nests too deeply for recursion. */
class PendingTree {
  children: readonly Draft[] = [];
  tree?: Expr;

  constructor(
    readonly operation: Operation,
    readonly context: OperandContext,
  ) {}
}

type Draft = Expr | PendingTree;

const treeOf = (draft: Draft): Expr => (draft instanceof PendingTree ? draft.tree! : draft);

/** Builds the tree for one operation, and remembers which chunk each stand-in has replaced. */
class TreeBuilder {
  private readonly chunksByStandIn = new Map<unknown, SQLChunk>();
  private readonly standInsByColumn = new Map<SQLChunk, SqlColumn>();
  private readonly pending: PendingTree[] = [];

  constructor(private readonly dialect: Dialect) {}

  build(operation: Operation): Expr {
    const root = this.rootTree(operation);
    // The array grows during this loop, and each operation in it comes before those that are nested in it.
    for (const one of this.pending) one.children = this.childrenOf(one.operation, one.context);
    for (const one of this.pending.reverse()) one.tree = makeExpr(one.operation.tag, ...one.children.map(treeOf));
    return treeOf(root);
  }

  private rootTree(operation: Operation): Draft {
    const [wrapped] = operation.operands;
    if (operation.tag !== placementTag || !wrapped) return this.operationTree(operation, {});
    const { peer, isStored } = operation.placement;
    return this.operandTree(wrapped, { peer, isResult: isStored });
  }

  /** The chunk for a leaf of the translated SQL: the one that a stand-in has replaced, or else a bound value. */
  chunkFor(leafValue: unknown): SQLChunk {
    const original = this.chunksByStandIn.get(leafValue);
    return original ?? new Param(isDate(leafValue) ? utcText(leafValue, this.dialect) : leafValue);
  }

  private standIn(value: SqlColumn | Fragment, chunk: SQLChunk): Expr {
    this.chunksByStandIn.set(value, chunk);
    return terminal(value);
  }

  /** A stand-in for a chunk whose kind is known. The translation treats it as a column of that kind. */
  private typedStandIn({ column }: Operand, kind: Kind, chunk: SQLChunk): Expr {
    const value = this.standInsByColumn.get(chunk) ?? new SqlColumn('', column?.name ?? '…', kind);
    // The translation compares columns by identity, so each use of one column needs the same stand-in.
    if (is(chunk, Column)) this.standInsByColumn.set(chunk, value);
    return this.standIn(value, is(chunk, SQL) ? sql`(${chunk})` : chunk);
  }

  private operationTree(operation: Operation, context: OperandContext): Draft {
    const draft = new PendingTree(operation, context);
    this.pending.push(draft);
    return draft;
  }

  /** `context` is what the operation itself stands beside. Only a choice passes that on to its operands. */
  private childrenOf(operation: Operation, context: OperandContext): Draft[] {
    const { tag, operands } = operation;
    if (tag === 'ifElse') return this.childrenOfChoice(operation, context);
    if (!conditionTags.includes(tag)) return operands.map((operand) => this.arithmeticTree(operand));

    const isBesideColumn = operands.some(({ chunk }) => is(chunk, Column));
    return this.matchedTrees(operands, { peer: peerAmong(operands), isBesideColumn });
  }

  private childrenOfChoice({ operands, result }: Operation, context: OperandContext): Draft[] {
    const [condition, ...branches] = operands;
    // MySQL would widen a FLOAT column to a double, unless the values in the other branch are FLOATs too.
    const mayBeFloat = result.kind === 'real' && this.dialect === mysql;
    const peer = context.peer ?? (mayBeFloat ? singlePrecisionPeerAmong(branches) : peerAmong(branches));
    const isJson = !peer && (context.isJson || result.decoder === decoders.json);
    const conditionTree = this.operandTree(condition!, {});
    return [conditionTree, ...this.matchedTrees(branches, { peer, isResult: true, isJson })];
  }

  /** An operand of arithmetic. Columns of dates and intervals have the kind 'other', which would be refused there. */
  private arithmeticTree(operand: Operand): Draft {
    const { chunk, holds } = operand;
    if (chunk && holdsDates(operand)) return this.typedStandIn(operand, 'date', chunk);
    if (holds === 'interval') return this.standIn(new Fragment(holds), chunk);
    return this.operandTree(operand, {});
  }

  /** Operands that have to be in the same form: the two sides of a comparison, or the branches of a choice. */
  private matchedTrees(operands: readonly Operand[], context: OperandContext): Draft[] {
    if (context.peer) return operands.map((operand) => this.operandTree(operand, context));

    const hasDateAsText = this.dialect === sqlite && operands.some(({ kind }) => kind === 'date');
    const anyColumn = operands.find(({ column }) => column)?.column;
    return operands.map((operand) => {
      const { chunk, kind, isOpen } = operand;
      // The value of a `sql.placeholder()` arrives later, so only the column can convert it, as a boolean to 0 or 1.
      if (anyColumn && is(chunk, Placeholder)) return this.standIn(new Fragment(), new Param(chunk, anyColumn));
      const isRawSql = !kind && !isOpen;
      if (hasDateAsText && isRawSql) return this.typedStandIn(operand, 'date', rawSqlAsDateText(chunk));
      return this.operandTree(operand, context);
    });
  }

  private operandTree(operand: Operand, context: OperandContext): Draft {
    const { chunk, column, kind, holds } = operand;
    if (!chunk || is(chunk, Placeholder)) return this.valueTree(chunk ?? operand.value, context);

    const { peer } = context;
    const nested = nestedOperationOf(operand);
    // The peer is passed into a nested choice, unless that would lose precision. The whole choice is then converted
    // below.
    if (nested?.tag === 'ifElse' && !storesFinerDates(column, peer?.column)) {
      const takesPeer = !column || storesFinerDates(peer?.column, column);
      return this.operationTree(nested, { ...context, peer: takesPeer ? peer : undefined });
    }

    if (peer) {
      expectStoredForm(operand, peer.column);
      const converted = convertDate(sql`(${chunk})`, dateColumnOf(operand), peer.column);
      if (converted) return this.typedStandIn(operand, 'other', converted);
    }
    if (nested && nested.tag !== placementTag) return this.operationTree(nested, {});
    return kind ? this.typedStandIn(operand, kind, chunk) : this.standIn(new Fragment(holds), chunk);
  }

  /** A JavaScript value, or a `sql.placeholder()`. */
  private valueTree(value: unknown, { peer, isResult, isBesideColumn, isJson }: OperandContext): Expr {
    const { dialect } = this;
    if (value === null || value === undefined) return terminal(value);

    const isParameter = is(value, Placeholder);
    if (!peer) {
      if (isParameter) return this.standIn(new Fragment(), value);
      return terminal(isJson ? JSON.stringify(value) : value);
    }

    const { column } = peer;
    if (isSinglePrecision(column))
      return this.standIn(new SqlColumn('', '…', 'real'), withTypeOfPeer(new Param(value, column), peer, dialect));

    // A peer of any kind but 'other' holds exact numbers, which the translation binds for itself.
    if (kindOf(column) !== 'other' && !isParameter)
      return isNumeral(value) ? exactNumber(String(value)) : terminal(value);

    const mayStayText = dialect !== postgres && !isParameter && !isBesideColumn;
    const digits = mayStayText ? encodedDigits(value, column) : undefined;
    if (digits) return exactNumber(digits);

    const bound = bindForColumn(value, column, dialect);
    return this.standIn(new Fragment(), isResult ? withTypeOfPeer(bound, peer, dialect) : bound);
  }
}

export function translateOperation(operation: Operation, dialect: Dialect): SQL {
  const builder = new TreeBuilder(dialect);
  const { texts, leaves } = translate(builder.build(operation), dialect, 'any');
  const leafChunks = leaves.map(({ value }) => builder.chunkFor(value));
  // There is one more text than there are leaves. Drizzle skips the `undefined` that follows it.
  const translated = new SQL(texts.flatMap((text, index) => [new StringChunk(text), leafChunks[index]]));

  const { result, placement } = operation;
  if (placement.asText) return sql`CAST(${translated} AS ${sql.raw(dialect.types.text)})`;
  // By default, mysql2 rounds a 64-bit integer to a number. It gives a decimal as a string.
  const mayBeRounded = dialect === mysql && result.decoder === decoders.integerDigits && !placement.peer;
  return mayBeRounded ? sql`CAST(${translated} AS ${sql.raw(wideInteger)})` : translated;
}
