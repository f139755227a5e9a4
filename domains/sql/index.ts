// `proto-ops/sql` turns operators on columns into Kysely expressions. See README.md for the design.
import { defineKyselyOperators } from './kysely-operators';
import { hookCompilers } from './operation-node';

export type { Kind } from './column';
export * from './functions';
export type { Sql, SqlExpr } from './sql-expr';
export { table, type Columns, type ExactColumns } from './table';
export type { Digits } from './types';

hookCompilers();
defineKyselyOperators();
