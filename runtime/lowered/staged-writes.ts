// What a staged function calls around a write that it cannot merge, and around a callback.
import { stagingOf } from '../dispatch/conditions';
import { isTestedSince, staged } from '../staging/conditions-in-force';
import { copies, isIn } from '../staging/made-values';
import { refusals } from '../staging/refusals';
import type { Stage } from '../staging/stage';
import { recording, staging } from '../state/feature-flags';

/** A time, and the output that a language was adding to then. */
interface Moment {
  readonly time: number;
  readonly output: unknown;
}

function currentOutput(): unknown {
  for (const language of staged.languages) if (language.output()) return language.output();
  return undefined;
}

/** When a variable or an object is made. */
export function now(): Moment | number {
  const output = recording.on && currentOutput();
  return output ? { time: staged.time, output } : staging.on ? staged.time : 0;
}

/** When what is written was made, or else the call whose own tests are all that count. */
type Origin = Moment | number | Stage | undefined;

export function checkWrite(where: string, what: string, born: Origin, object?: unknown, key?: string): void {
  if (isIn(copies, object)) throw refusals.copy(where);
  const isLate = typeof born === 'object' && 'output' in born && born.output !== currentOutput();
  const isPartial =
    typeof born === 'number'
      ? isTestedSince(born)
      : born && ('output' in born ? isTestedSince(born.time) : born.path.isConditional);
  if (!(isLate || isPartial) || stagingOf(object)?.statements?.isPlace?.(object, key)) return;
  throw isPartial ? refusals.write(where, what) : refusals.lateWrite(where, what);
}

/** The same, for an object that cannot be evaluated twice. */
export function writable(object: unknown, where: string, what: string, born: Origin, key?: string): unknown {
  if (staging.on) checkWrite(where, what, born, object, key);
  return object;
}

/** What a callback calls as it starts, with what its outer variables hold by then. */
export function captured(values: unknown[], names: string, where: string): ((later: unknown[]) => void) | undefined {
  const output = currentOutput();
  if (!output) return undefined;
  return (later) => {
    const index = values.findIndex((value, at) => !Object.is(value, later[at]));
    if (index >= 0 && (currentOutput() ?? output) !== output) throw refusals.callback(where, names.split(' ')[index]!);
  };
}
