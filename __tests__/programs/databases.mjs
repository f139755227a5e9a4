// Real databases behind Kysely, each of which lives only as long as the program.
import { PGlite } from '@electric-sql/pglite';
import * as kysely from 'kysely';
import { createConnection } from 'mysql2/promise';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import initSqlJs from 'sql.js';

function connect(name, types, execute, close) {
  const connection = { executeQuery: async ({ sql, parameters }) => ({ rows: await execute(sql, parameters) }) };
  const dialect = {
    createAdapter: () => new kysely[`${name}Adapter`](),
    createQueryCompiler: () => new kysely[`${name}QueryCompiler`](),
    createDriver: () => Object.assign(new kysely.DummyDriver(), { acquireConnection: async () => connection }),
  };
  const common = {
    integer: 'integer',
    real: 'double precision',
    boolean: 'boolean',
    numeric: 'numeric(12, 3)',
    bigint: 'bigint',
  };
  return { name, db: new kysely.Kysely({ dialect }), types: { ...common, ...types }, close };
}

/** A connection with the driver's own defaults, but for `options`, and a function that stops the server. */
export async function startMariaDb(options) {
  const folder = mkdtempSync(join(tmpdir(), 'proto-ops-'));
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const settings = ['--no-defaults', `--datadir=${folder}/data`, `--user=${userInfo().username}`];
  const socketPath = join(folder, 'socket');
  execFileSync('mariadb-install-db', [...settings, '--skip-test-db'], { env, stdio: 'ignore' });
  const server = spawn(
    'mariadbd',
    [...settings, `--socket=${socketPath}`, '--skip-networking', '--skip-grant-tables'],
    { env, stdio: 'ignore' },
  );
  process.on('exit', () => {
    server.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  for (let attempt = 1; ; attempt++) {
    try {
      const client = await createConnection({ socketPath, charset: 'utf8mb4_bin', ...options });
      await client.query('create database test');
      await client.query('use test');
      await client.query('set names utf8mb4 collate utf8mb4_nopad_bin');
      return [client, () => client.end().then(() => server.kill() && once(server, 'exit'))];
    } catch (error) {
      if (attempt === 300) throw error;
      await setTimeout(100);
    }
  }
}

export const databases = {
  postgres() {
    const postgres = new PGlite();
    const execute = async (sql, parameters) => (await postgres.query(sql, parameters)).rows;
    return connect('Postgres', { text: 'text collate "C"', date: 'timestamptz' }, execute, () => postgres.close());
  },
  async sqlite() {
    const sqlite = new (await initSqlJs()).Database();
    const execute = (sql, parameters) => {
      const [{ columns = [], values = [] } = {}] = sqlite.exec(sql, parameters);
      return values.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));
    };
    // Exact numbers are often kept as text there.
    return connect('Sqlite', { text: 'text', date: 'text', numeric: 'text', bigint: 'text' }, execute, () =>
      sqlite.close(),
    );
  },
  async mariadb(options = { timezone: 'Z', supportBigNumbers: true }) {
    const [client, stop] = await startMariaDb(options);
    // The server binds the values. The driver would take a `?` in a column's name for one of them.
    const execute = async (sql, parameters) => {
      const [rows] = await client[sql.includes('?$1') ? 'execute' : 'query'](sql, parameters);
      client.unprepare(sql);
      return Array.isArray(rows) ? rows : [];
    };
    return connect(
      'Mysql',
      { text: 'varchar(99) character set utf8mb4 collate utf8mb4_nopad_bin', date: 'datetime(3)' },
      execute,
      stop,
    );
  },
};
