import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { extname, resolve } from 'node:path';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { SourceError } from '../../macro/source-error';
import { scriptExtensions } from '../node/resolution';
import { assertValidSyntax } from '../node/transpile';
import { readSource } from '../read-source';

function forwardSignalsTo(child: ChildProcess): void {
  process.on('SIGINT', () => {
    // A terminal sends Ctrl-C to both processes, so forwarding it there would deliver it twice.
    if (!process.stdin.isTTY) child.kill('SIGINT');
  });
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
}

/**
 * Implements `proto-ops run`. The program gets a process of its own, so that it is the main module there. Resolves to
 * its exit code.
 */
export async function run(file: string, args: readonly string[]): Promise<number> {
  const source = readSource(file);
  if (!['', ...scriptExtensions].includes(extname(file))) {
    throw new SourceError(`${file}: cannot run this kind of file. Use one of ${scriptExtensions.join(', ')}.`);
  }
  // Node would bury a syntax error under its own stack trace. In a marked file, lowering will report it briefly.
  if (!mayHaveMarker(source)) assertValidSyntax(source, resolve(file));

  const register = import.meta.resolve('proto-ops/register');
  const child = spawn(process.execPath, [...process.execArgv, '--import', register, resolve(file), ...args], {
    stdio: 'inherit',
  });
  forwardSignalsTo(child);
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  // Shells report death by a signal as 128 plus the signal's number.
  return code ?? 128 + constants.signals[signal];
}
