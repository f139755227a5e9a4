import {
  is,
  Param,
  Placeholder,
  SQL,
  sql,
  StringChunk,
  type BuildQueryConfig,
  type Column,
  type SQLChunk,
} from 'drizzle-orm';
import { Column as SqlColumn, Fragment } from '../../domains/sql/column';
import { mysql, postgres, sqlite, type Dialect } from '../../domains/sql/dialects';
import { testTags, translate } from '../../domains/sql/translate';
import { makeExpr, terminal, type Expr } from '../../runtime/index';
import { isMarker, type Marker } from './marker';
import type { Known } from './column-kinds';

function dialectOf({ escapeName, escapeParam }: BuildQueryConfig): Dialect {
  if (escapeName('a').startsWith('`')) return mysql;
  return escapeParam(0, 0) === '?' ? sqlite : postgres;
}

function operationIn(chunk: SQLChunk): SQLChunk[] | undefined {
  const chunks = is(chunk, SQL) ? chunk.queryChunks : [];
  const [first]: unknown[] = chunks;
  return isMarker(first) && chunks.length === 1 + first.chunkCount ? chunks : undefined;
}

/** A column whose encoding the values beside it take, and the SQL that stands for it. */
interface Peer {
  readonly column: Column;
  readonly chunk: SQLChunk;
}

/** The text of an operation and those inside it, by the rules of proto-ops/sql. `chunks` starts with its marker. */
export function spell(chunks: readonly SQLChunk[], config: BuildQueryConfig): SQL {
  const dialect = dialectOf(config);
  const originals = new Map<unknown, SQLChunk>();
  const standIn = (value: SqlColumn | Fragment, chunk: SQLChunk): Expr => (
    originals.set(value, chunk),
    terminal(value)
  );

  /** `outer` is what the operation is compared with. */
  const treeOf = ([first, ...rest]: readonly SQLChunk[], outer?: Peer): Expr => {
    const { tag, operands: known } = first as Marker;
    const operands = known.map((operand) => ({ ...operand, chunk: operand.isChunk ? rest.shift() : undefined }));
    const isChoice = tag === 'ifElse';
    const values = isChoice ? operands.slice(1) : testTags.includes(tag) ? operands : [];
    const beside = values.find(({ column }) => column) as (Peer & Known) | undefined;
    const encoding = beside?.kind === 'other' ? beside : isChoice ? outer : undefined;

    const children = operands.map((operand) => {
      const peer = values.includes(operand) ? encoding : undefined;
      if (!operand.isChunk) {
        if (!peer || operand.value == null) return terminal(operand.value);
        const bound = new Param(operand.value, peer.column);
        // PostgreSQL takes a branch that is only a parameter for text.
        return standIn(
          new Fragment(),
          isChoice && dialect === postgres ? sql`COALESCE(${bound}, ${peer.chunk})` : bound,
        );
      }
      const { chunk, column, kind } = operand;
      const inner = operationIn(chunk);
      if (inner) return treeOf(inner, peer === (operand as unknown) ? undefined : peer);
      if (kind) return standIn(new SqlColumn('', column?.name ?? '…', kind), is(chunk, SQL) ? sql`(${chunk})` : chunk);
      return standIn(new Fragment(), is(chunk, Placeholder) && beside ? new Param(chunk, beside.column) : chunk);
    });
    return makeExpr(tag, ...children);
  };

  const { texts, leaves } = translate(treeOf(chunks), dialect, false);
  const bound = leaves.map(({ value }) => originals.get(value) ?? new Param(value));
  return new SQL(texts.flatMap((text, index) => [new StringChunk(text), bound[index]]));
}
