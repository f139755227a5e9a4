import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { extname, resolve } from 'node:path';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { extensions } from '../node/resolution';
import { transpile } from '../node/transpile';
import { readSource } from '../read-source';
import { SourceError } from '../../macro/source-error';

/** Runs a program in a process of its own, so that it is the main module. Resolves to its exit code. */
export async function run(file: string, args: readonly string[]): Promise<number> {
  const source = readSource(file);
  if (!['', ...extensions].includes(extname(file))) {
    throw new SourceError(`${file}: cannot run this kind of file. Use one of ${extensions.join(', ')}.`);
  }
  // Node would bury a syntax error under its own stack. A marked file is parsed anyway.
  if (!mayHaveMarker(source)) transpile(source, resolve(file));

  const register = import.meta.resolve('proto-ops/register');
  const child = spawn(process.execPath, [...process.execArgv, '--import', register, resolve(file), ...args], {
    stdio: 'inherit',
  });
  // A terminal sends Ctrl-C to both processes, so passing it on would deliver it twice.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}
