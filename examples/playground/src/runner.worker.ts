// Runs one program. Each run gets a new worker, so that none sees what another left behind, and any can be stopped.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import Decimal from 'decimal.js';
import * as core from 'proto-ops';
import * as array from 'proto-ops/array';
import 'proto-ops/decimal';
import * as lambda from 'proto-ops/lambda';
import * as lowered from 'proto-ops/lowered';
import { drawingOf, resultText, show } from './describe';
import { heatMap, isMatrix } from './heat-map';
import type { Place, Program, Report } from './messages';

const packages: Record<string, unknown> = {
  'proto-ops': core,
  'proto-ops/array': array,
  'proto-ops/decimal': {},
  'proto-ops/lambda': lambda,
  'proto-ops/lowered': lowered,
  'decimal.js': Decimal,
};

const report = (message: Report): void => postMessage(message);
const reportPicture = (frame: ImageBitmap): void =>
  postMessage({ kind: 'picture', frame } satisfies Report, { transfer: [frame] });

/** A loop that prints must not flood the page. */
let outputLeft = 20_000;
let writesLeft = 1000;

function write(text: string): void {
  if (outputLeft <= 0 || writesLeft-- <= 0) return;
  report({
    kind: 'output',
    text: text.slice(0, outputLeft) + (text.length >= outputLeft || writesLeft === 0 ? '\n…\n' : ''),
  });
  outputLeft -= text.length;
}

function placeOf(error: unknown, map: string): Place | undefined {
  const [, line, column] = /playground-main:(\d+):(\d+)/.exec(error instanceof Error ? (error.stack ?? '') : '') ?? [];
  if (!line) return undefined;
  // `new Function` puts two lines before the code.
  const original = originalPositionFor(new TraceMap(map), { line: Number(line) - 2, column: Number(column) - 1 });
  return original.line === null ? undefined : { line: original.line, column: original.column };
}

async function run({ modules, map }: Program): Promise<void> {
  const shaders = modules.main!.includes('/tsl') ? await import('./shaders') : undefined;
  Object.assign(packages, shaders?.packages);
  if (modules.main!.includes('highs')) packages.highs = (await import('./solver')).loadSolver;
  const fail = (error: unknown): void =>
    report({ kind: 'failure', failure: { message: show(error), place: placeOf(error, map) } });
  addEventListener('error', (event) => (event.preventDefault(), fail(event.error)));
  addEventListener('unhandledrejection', (event) => fail(event.reason));

  let result: unknown;
  const print = (...values: unknown[]): void => write(`${values.map((value) => show(value)).join(' ')}\n`);
  const host = {
    console: { ...console, log: print, info: print, warn: print, error: print },
    process: { stdout: { write } },
    __result: (value: unknown) => (result = value),
  };
  const load = (id: string): unknown => {
    const name = id.replace(/^\.\/(?:lib\/)?/, '');
    if (Object.hasOwn(packages, name)) return packages[name];
    if (!Object.hasOwn(modules, name))
      throw new Error(
        `The playground has no '${id}'. It has proto-ops, its lambda, array, decimal and tsl entries, decimal.js, three/tsl and highs.`,
      );
    const exports = (packages[name] = {});
    new Function('require', 'exports', ...Object.keys(host), `${modules[name]}\n//# sourceURL=playground-${name}`)(
      load,
      exports,
      ...Object.values(host),
    );
    return exports;
  };

  // The page stops a worker that falls silent, even in a callback long after the result.
  report({ kind: 'started' });
  setInterval(() => report({ kind: 'alive' }), 250);
  try {
    load('main');
    if (shaders?.isShader(result)) {
      // Compiling a shader may take longer than the page would wait for a loop.
      report({ kind: 'busy' });
      return await shaders.animate(result, reportPicture);
    }
    if (shaders?.isPainter(result)) {
      report({ kind: 'busy' });
      write('Left: on the processor. Right: as a shader.\n');
      return reportPicture(await shaders.sideBySide(result));
    }
    report({ kind: 'result', text: resultText(result), tree: core.isExpr(result) ? drawingOf(result) : undefined });
    if (isMatrix(result)) reportPicture(await heatMap(result));
  } catch (error) {
    fail(error);
  }
}

addEventListener('message', ({ data }: MessageEvent<Program>) => void run(data));
