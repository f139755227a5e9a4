// Only a dialect knows which column an operation is written to, and how its result reaches the driver.
import { getTableColumns, is, SQL, sql, type Column, type SQLChunk, type Table } from 'drizzle-orm';
import { MySqlDialect } from 'drizzle-orm/mysql-core';
import { PgDialect } from 'drizzle-orm/pg-core';
import { SQLiteDialect } from 'drizzle-orm/sqlite-core';
import { wrapMethods } from './internals';
import { textOf } from './known';
import { operationIn } from './marker';
import { placed, placedBeside } from './placed';

type Row = Readonly<Record<string, unknown>>;

/** The row itself if nothing in it changes, as an insert may have very many. */
function mapRow(row: Row, change: (value: unknown, key: string) => unknown): Row {
  let result = row;
  for (const key in row) {
    const changed = change(row[key], key);
    if (!Object.is(changed, row[key])) result = { ...result, [key]: changed };
  }
  return result;
}

function stored(row: Row, table: Table, typed: (column: Column) => SQLChunk): Row {
  const columns: Partial<Record<string, Column>> = getTableColumns(table);
  return mapRow(row, (value, key) => {
    const column = is(value, SQL) || is(value, SQL.Aliased) ? columns[key] : undefined;
    return column ? placedBeside(value, column, typed(column), true) : value;
  });
}

interface Select {
  readonly config: { readonly fields: Row; readonly setOperators: readonly { readonly rightSelect: Select }[] };
}

/** A select that stands in for the user's own, with other fields. */
function mapSelect(select: Select, change: (fields: Row) => Row): Select {
  const { config } = select;
  const fields = change(config.fields);
  const setOperators = config.setOperators.map((one) => ({ ...one, rightSelect: mapSelect(one.rightSelect, change) }));
  const isSame =
    fields === config.fields &&
    setOperators.every((one, index) => one.rightSelect === config.setOperators[index]!.rightSelect);
  if (isSame) return select;
  return Object.create(select, {
    config: { value: { ...config, fields, fieldsFlat: undefined, setOperators } },
  }) as Select;
}

function hookWrites(prototype: object): void {
  wrapMethods(prototype, ['buildUpdateSet'], (build, table: Table, set: Row) =>
    build(
      table,
      stored(set, table, (column) => column),
    ),
  );
  wrapMethods(prototype, ['buildInsertQuery'], (build, config: { table: Table; values: Row[] | Select | SQL }) => {
    const { table, values } = config;
    // An insert cannot name a column of its own table.
    const change = (row: Row): Row => stored(row, table, (column) => sql`select ${column} from ${table} where false`);
    if (is(values, SQL)) return build(config);
    return build({ ...config, values: Array.isArray(values) ? values.map(change) : mapSelect(values, change) });
  });
}

function isExactOperation(field: unknown): boolean {
  const { kind, isDigits } = operationIn(is(field, SQL.Aliased) ? field.sql : field)?.marker.result ?? {};
  return !!isDigits && kind !== 'real';
}

interface Relational {
  readonly queryConfig?: true | { readonly extras?: unknown };
  readonly nested?: boolean;
  readonly nestedQueryRelation?: unknown;
}

interface Selected {
  readonly field?: unknown;
  readonly selection?: readonly Selected[];
}

/** Drizzle 0.45 copies an extra without its decoder. */
function restoreDecoders({ field, selection = [] }: Selected): void {
  const decoder = is(field, SQL.Aliased) && operationIn(field.sql)?.marker.result.decoder;
  if (decoder) (field as SQL.Aliased).sql.mapWith(decoder);
  selection.forEach(restoreDecoders);
}

const relationalMethods = [
  'buildRelationalQuery',
  'buildRelationalQueryWithoutPK',
  'buildRelationalQueryWithoutLateralSubqueries',
];

/** The extras of a nested relation go through JSON, whose numbers are doubles. */
function hookExtras(prototype: object): void {
  const through = (given: unknown, change: (made: never) => unknown): unknown =>
    typeof given === 'function' ? (...args: unknown[]) => change(given(...args) as never) : change(given as never);
  const names = 'collectRelationalQuery' in prototype ? ['collectRelationalQuery'] : relationalMethods;
  wrapMethods(prototype, names, (build, config: Relational, ...rest: unknown[]) => {
    const { queryConfig, nested, nestedQueryRelation } = config;
    if (typeof queryConfig !== 'object' || !queryConfig?.extras) return build(config, ...rest);
    const place = (extra: unknown): unknown =>
      placed(extra, { asText: !!(nested ?? nestedQueryRelation) && isExactOperation(extra) });
    const extras = through(queryConfig.extras, (all: Row) => mapRow(all, (extra) => through(extra, place)));
    const built: Selected = build({ ...config, queryConfig: { ...queryConfig, extras } }, ...rest);
    restoreDecoders(built);
    return built;
  });
}

/**
 * SQLite's drivers round a 64-bit integer, so one goes as text. That is safe only for a result of the whole statement
 * that has no alias, as anything else may be compared or ordered.
 */
function hookExactResults(prototype: object): void {
  const asText = new WeakMap<object, () => SQL>();
  const isResult = ({ field }: Selected): boolean => is(field, SQL) && isExactOperation(field);
  wrapMethods(prototype, ['buildSelection'], (build, fields: readonly Selected[], ...rest: unknown[]) => {
    const selection: SQL = build(fields, ...rest);
    const change = (one: Selected): Selected =>
      isResult(one) ? { ...one, field: placed(one.field, { asText: true }) } : one;
    if (fields.some(isResult)) asText.set(selection, () => build(fields.map(change), ...rest));
    return selection;
  });
  const withText = (statement: SQL): SQL => {
    const isReturning = (chunk: SQLChunk): chunk is SQL =>
      is(chunk, SQL) && textOf(chunk.queryChunks[0]) === ' returning ';
    const chunks = statement.queryChunks.map(
      (chunk) => asText.get(chunk as object)?.() ?? (isReturning(chunk) ? withText(chunk) : chunk),
    );
    if (chunks.every((chunk, index) => Object.is(chunk, statement.queryChunks[index]))) return statement;
    return Object.assign(new SQL([]), statement, { queryChunks: chunks });
  };
  wrapMethods(prototype, ['sqlToQuery'], (build, statement: SQL, ...rest: unknown[]) =>
    build(withText(statement), ...rest),
  );
}

/** A union is ordered by names with no table, which Drizzle makes only of the columns at the top of an expression. */
function hookUnionOrder(prototype: object): void {
  const withColumnsOnTop = (order: unknown): unknown => {
    const { marker, operands = [] } = operationIn(order) ?? {};
    const onTop = (chunk: SQLChunk): SQLChunk => (is(chunk, SQL) ? new SQL([chunk]) : chunk);
    return marker ? new SQL([marker, ...operands.flatMap(({ chunk }) => (chunk ? [onTop(chunk)] : []))]) : order;
  };
  wrapMethods(prototype, ['buildSetOperationQuery'], (build, config: { setOperator: { orderBy?: unknown[] } }) => {
    const { setOperator } = config;
    return build({ ...config, setOperator: { ...setOperator, orderBy: setOperator.orderBy?.map(withColumnsOnTop) } });
  });
}

export function hookDialects(): void {
  for (const { prototype } of [PgDialect, MySqlDialect, SQLiteDialect]) {
    hookWrites(prototype);
    hookExtras(prototype);
  }
  hookExactResults(SQLiteDialect.prototype);
  hookUnionOrder(MySqlDialect.prototype);
}
