import { ProtoError } from '../../runtime/index';

/** What differs between the databases that Kysely ships dialects for. */
export interface Dialect {
  readonly name: 'PostgreSQL' | 'MySQL' | 'SQLite' | 'SQL Server';
  /** The names of types in a `CAST`. */
  readonly types: Readonly<Record<'integer' | 'bigint' | 'real' | 'text', string>>;
  /** The most digits of an exact number: in all, and after the point. */
  readonly digits: readonly [precision: number, scale: number];
}

const standardTypes = { integer: 'integer', bigint: 'bigint', real: 'double precision', text: 'text' };

export const postgres: Dialect = { name: 'PostgreSQL', types: standardTypes, digits: [131_072, 16_383] };

/** It has only doubles, in which any two numbers of 15 digits still compare as they should. */
export const sqlite: Dialect = { name: 'SQLite', types: standardTypes, digits: [15, 300] };

/** MariaDB too. */
export const mysql: Dialect = {
  name: 'MySQL',
  types: { integer: 'SIGNED', bigint: 'SIGNED', real: 'DOUBLE', text: 'CHAR' },
  digits: [65, 30],
};

/** MySQL's type for any bigint, signed or not. Drivers give it as text. */
export const wideInteger = 'DECIMAL(65, 0)';

export const sqlServer: Dialect = {
  name: 'SQL Server',
  types: { ...standardTypes, text: 'nvarchar(max)' },
  digits: [38, 38],
};

export function unsupported({ name }: Pick<Dialect, 'name'> | { name: string }, what: string, fix: string): ProtoError {
  return new ProtoError('unsupported-dialect', `${name} cannot ${what}. ${fix}`);
}
