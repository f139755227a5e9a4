import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const root = resolve(__dirname, '../..');
export const cli = join(root, 'dist/esm/cli.mjs');

/** The flags with which `proto-ops run` starts Node. Using them directly saves a process for each program. */
export const withHooks = ['--import', 'proto-ops/register'];

// npm and Jest set variables for their child processes that would change how the tools under test behave. Only npm's
// settings for reaching the registry are passed on.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|JEST_|NODE_ENV$|FORCE_COLOR$)/.test(name),
  ),
);

/** A folder in which a test writes files and runs commands. With no `path`, it is a new one outside the checkout. */
export class Folder {
  constructor(path = realpathSync(mkdtempSync(join(tmpdir(), 'proto-ops-')))) {
    this.path = path;
    this.env = {
      ...env,
      NO_COLOR: '1',
      NEXT_TELEMETRY_DISABLED: '1',
      NUXT_TELEMETRY_DISABLED: '1',
      ASTRO_TELEMETRY_DISABLED: '1',
      DENO_NO_UPDATE_CHECK: '1',
      NG_CLI_ANALYTICS: 'false',
      DO_NOT_TRACK: '1',
    };
  }

  file(name) {
    return join(this.path, name);
  }

  /** Takes contents by file name. A content that is neither a string nor a Buffer is written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.file(name)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      writeFileSync(this.file(name), isRaw ? content : JSON.stringify(content));
    }
    return this;
  }

  /** Makes the checkout and its dependencies importable, with no install. */
  linkPackages() {
    mkdirSync(this.file('node_modules'));
    symlinkSync(root, this.file('node_modules/proto-ops'));
    for (const name of readdirSync(join(root, 'node_modules')).filter((entry) => !entry.startsWith('.'))) {
      symlinkSync(join(root, 'node_modules', name), this.file(`node_modules/${name}`));
    }
    return this;
  }

  /** Makes the stack traces of commands lead to the package's TypeScript source, and not to dist/. */
  withSourceMaps() {
    this.env.NODE_OPTIONS = '--enable-source-maps';
    return this;
  }

  /** Runs a command, which may fail, and returns its exit status and its output. */
  spawn(command, ...args) {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.path,
      env: this.env,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 300_000,
    });
    if (error) throw error;
    return { status, stdout, stderr };
  }

  /** Runs a command that has to succeed, and returns its standard output. */
  run(command, ...args) {
    const { status, stdout, stderr } = this.spawn(command, ...args);
    if (status !== 0) throw new Error(`${[command, ...args].join(' ')} exited with ${status}:\n${stdout}${stderr}`);
    return stdout;
  }

  remove() {
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Creates a folder that is removed after the enclosing test file or `describe` block. */
export function scratchFolder() {
  const folder = new Folder();
  afterAll(() => folder.remove());
  return folder;
}
