import { ProtoError } from '../../runtime/index';

/** One of the four databases that Kysely has dialects for. Other differences are handled where they arise. */
export interface Dialect {
  readonly name: 'PostgreSQL' | 'MySQL' | 'SQLite' | 'SQL Server';
  /** The names of types in a `CAST`. */
  readonly types: Readonly<Record<'integer' | 'bigint' | 'real' | 'text', string>>;
  /** The most digits that an exact number can have in all. */
  readonly maxPrecision: number;
  /** The most digits that it can have after the point. */
  readonly maxScale: number;
}

const standardTypes = { integer: 'integer', bigint: 'bigint', real: 'double precision', text: 'text' };

export const postgres: Dialect = { name: 'PostgreSQL', types: standardTypes, maxPrecision: 131_072, maxScale: 16_383 };

/** SQLite has no exact decimals. It uses doubles, in which numbers of up to 15 digits still compare correctly. */
export const sqlite: Dialect = { name: 'SQLite', types: standardTypes, maxPrecision: 15, maxScale: 300 };

/** This covers MariaDB too. */
export const mysql: Dialect = {
  name: 'MySQL',
  types: { integer: 'SIGNED', bigint: 'SIGNED', real: 'DOUBLE', text: 'CHAR' },
  maxPrecision: 65,
  maxScale: 30,
};

/** A MySQL type that can hold any bigint, signed or unsigned. Drivers give it as a string, so no digits are lost. */
export const wideInteger = 'DECIMAL(65, 0)';

export const sqlServer: Dialect = {
  name: 'SQL Server',
  types: { ...standardTypes, text: 'nvarchar(max)' },
  maxPrecision: 38,
  maxScale: 38,
};

/** The error "`name` cannot `what`. `fix`". */
export function unsupported({ name }: { readonly name: string }, what: string, fix: string): ProtoError {
  return new ProtoError('unsupported-dialect', `${name} cannot ${what}. ${fix}`);
}
