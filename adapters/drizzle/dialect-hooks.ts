// Hooks the methods in which Drizzle's dialects put a statement together. Only those can see which column an operation
// is written to, or by which route its result reaches the driver. Most of these hooks record that as a `Placement`.
//
// No hook changes the program's own objects. Each passes a changed copy to the original method.
import { getTableColumns, is, SQL, sql, type Column, type SQLChunk, type Table } from 'drizzle-orm';
import { MySqlDialect } from 'drizzle-orm/mysql-core';
import { PgDialect } from 'drizzle-orm/pg-core';
import { SQLiteDialect } from 'drizzle-orm/sqlite-core';
import { textOf, wrapMethods } from './internals';
import { asAliasedOperation, asOperation } from './placeholder-chunk';
import { withPeer, withPlacement } from './placement';

/** The values of an insert or an update, or the fields of a selection, by their keys in the program. */
type Row = Readonly<Record<string, unknown>>;

/** This returns the row itself if no value changes, because an insert may have very many rows. */
function mapRow(row: Row, change: (value: unknown, key: string) => unknown): Row {
  let result = row;
  for (const key in row) {
    const changed = change(row[key], key);
    if (!Object.is(changed, row[key])) result = { ...result, [key]: changed };
  }
  return result;
}

/** Records the column that each operation in the row is written to. `typed` gives some SQL of a column's type. */
function withTargetColumns(row: Row, table: Table, typed: (column: Column) => SQLChunk): Row {
  const columns: Partial<Record<string, Column>> = getTableColumns(table);
  return mapRow(row, (value, key) => {
    const column = is(value, SQL) || is(value, SQL.Aliased) ? columns[key] : undefined;
    if (!column) return value;
    return withPeer(value, { column, typed: typed(column) }, 'stored');
  });
}

/** The part of Drizzle's select builder that is read here. Each set operator, such as a union, adds another select. */
interface Select {
  readonly config: { readonly fields: Row; readonly setOperators: readonly { readonly rightSelect: Select }[] };
}

/** Changes the fields of a select, and of each select in its unions. The result inherits all else from the original. */
function mapSelect(select: Select, change: (fields: Row) => Row): Select {
  const { config } = select;
  const fields = change(config.fields);
  let isChanged = fields !== config.fields;

  const setOperators = config.setOperators.map((setOperator) => {
    const rightSelect = mapSelect(setOperator.rightSelect, change);
    if (rightSelect !== setOperator.rightSelect) isChanged = true;
    return { ...setOperator, rightSelect };
  });
  if (!isChanged) return select;

  // `fieldsFlat` is Drizzle's cache of the fields.
  return Object.create(select, { config: { value: { ...config, fields, fieldsFlat: undefined, setOperators } } });
}

/** Lets the values in an operation reach the encoder of the column that an update or an insert writes it to. */
function hookWrites(prototype: object): void {
  wrapMethods(prototype, ['buildUpdateSet'], (build, table: Table, set: Row) => {
    const changedSet = withTargetColumns(set, table, (column) => column);
    return build(table, changedSet);
  });

  wrapMethods(prototype, ['buildInsertQuery'], (build, config: { table: Table; values: Row[] | Select | SQL }) => {
    const { table, values } = config;
    if (is(values, SQL)) return build(config);
    // The values of an insert cannot name a column of its table, so an empty subquery supplies the column's type.
    const typed = (column: Column): SQL => sql`select ${column} from ${table} where false`;
    const change = (row: Row): Row => withTargetColumns(row, table, typed);
    return build({ ...config, values: Array.isArray(values) ? values.map(change) : mapSelect(values, change) });
  });
}

function isExactOperation(field: unknown): boolean {
  const result = asAliasedOperation(field)?.result;
  return !!result?.isDigits && result.kind !== 'real';
}

/** The argument of the methods that build a relational query, such as `db.query.users.findMany(queryConfig)`. */
interface RelationalConfig {
  readonly queryConfig?: true | { readonly extras?: unknown };
  /** Set for a nested relation. Drizzle 1.0 has the first of these, and 0.45 has the second. */
  readonly nested?: boolean;
  readonly nestedQueryRelation?: unknown;
}

/** One selected field, or a relation with a selection of its own. */
interface Selected {
  readonly field?: unknown;
  readonly selection?: readonly Selected[];
}

/** Drizzle 0.45 copies the SQL of each extra, and loses its decoder in doing so. */
function restoreDecoders({ field, selection = [] }: Selected): void {
  if (is(field, SQL.Aliased)) {
    const decoder = asOperation(field.sql)?.result.decoder;
    if (decoder) field.sql.mapWith(decoder);
  }
  selection.forEach(restoreDecoders);
}

/** Drizzle takes either a value, or a callback that returns one. This applies `change` to the value in both cases. */
function mapValueOrCallback(given: unknown, change: (value: unknown) => unknown): unknown {
  if (typeof given !== 'function') return change(given);
  return (...args: unknown[]) => change(given(...args));
}

/** Before Drizzle 1.0, each dialect has one or two of these. */
const olderRelationalMethods = [
  'buildRelationalQuery',
  'buildRelationalQueryWithoutPK',
  'buildRelationalQueryWithoutLateralSubqueries',
];

/**
 * Handles the `extras` of a relational query, which are computed fields. The rows of a nested relation reach the
 * program as JSON, whose numbers are doubles, so an exact result there is cast to text.
 */
function hookExtras(prototype: object): void {
  const names = 'collectRelationalQuery' in prototype ? ['collectRelationalQuery'] : olderRelationalMethods;
  wrapMethods(prototype, names, (build, config: RelationalConfig, ...rest: unknown[]) => {
    const { queryConfig } = config;
    if (typeof queryConfig !== 'object' || !queryConfig?.extras) return build(config, ...rest);

    const isNested = !!(config.nested ?? config.nestedQueryRelation);
    const changeExtra = (extra: unknown): unknown =>
      withPlacement(extra, { asText: isNested && isExactOperation(extra) });
    // Depending on the version, a callback may give all of the extras, or each one of them.
    const extras = mapValueOrCallback(queryConfig.extras, (all) =>
      mapRow(all as Row, (extra) => mapValueOrCallback(extra, changeExtra)),
    );

    const built: Selected = build({ ...config, queryConfig: { ...queryConfig, extras } }, ...rest);
    restoreDecoders(built);
    return built;
  });
}

const isReturningClause = (chunk: SQLChunk): chunk is SQL =>
  is(chunk, SQL) && textOf(chunk.queryChunks[0]) === ' returning ';

/**
 * SQLite's drivers round a 64-bit integer, so an exact result is cast to text. That is safe only for a result of the
 * whole statement that has no alias, because the query may compare or order by any other.
 *
 * When a selection is built, it is not yet known whether it belongs to a subquery. So the first hook only notes how to
 * build it with the casts. The second sees the whole statement, and exchanges the selections at its top level.
 */
function hookExactResults(prototype: object): void {
  const rebuildWithCasts = new WeakMap<object, () => SQL>();

  const needsCast = ({ field }: Selected): boolean => is(field, SQL) && isExactOperation(field);
  const withCast = (selected: Selected): Selected =>
    needsCast(selected) ? { ...selected, field: withPlacement(selected.field, { asText: true }) } : selected;

  wrapMethods(prototype, ['buildSelection'], (build, fields: readonly Selected[], ...rest: unknown[]) => {
    const selection: SQL = build(fields, ...rest);
    if (fields.some(needsCast)) rebuildWithCasts.set(selection, () => build(fields.map(withCast), ...rest));
    return selection;
  });

  function withResultsCast(statement: SQL): SQL {
    const chunks = statement.queryChunks.map((chunk) => {
      const rebuild = rebuildWithCasts.get(chunk as object);
      if (rebuild) return rebuild();
      return isReturningClause(chunk) ? withResultsCast(chunk) : chunk;
    });
    const isUnchanged = chunks.every((chunk, index) => Object.is(chunk, statement.queryChunks[index]));
    return isUnchanged ? statement : Object.assign(new SQL([]), statement, { queryChunks: chunks });
  }

  wrapMethods(prototype, ['sqlToQuery'], (build, statement: SQL, ...rest: unknown[]) =>
    build(withResultsCast(statement), ...rest),
  );
}

/** Undoes the wrapping that `operationSql` gives each operand, except where the operand is SQL itself. */
function withColumnsAtTopLevel(order: unknown): unknown {
  const operation = asOperation(order);
  if (!operation || !is(order, SQL)) return order;
  const [placeholderChunk] = order.queryChunks;
  const operandChunks = operation.operands.flatMap(({ chunk }) => {
    if (!chunk) return [];
    return [is(chunk, SQL) ? new SQL([chunk]) : chunk];
  });
  return new SQL([placeholderChunk, ...operandChunks]);
}

/** The `order by` of a union must not name tables. Drizzle removes them, but only from columns at the top level. */
function hookUnionOrder(prototype: object): void {
  wrapMethods(prototype, ['buildSetOperationQuery'], (build, config: { setOperator: { orderBy?: unknown[] } }) => {
    const { setOperator } = config;
    const orderBy = setOperator.orderBy?.map(withColumnsAtTopLevel);
    return build({ ...config, setOperator: { ...setOperator, orderBy } });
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
