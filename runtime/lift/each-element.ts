// `lift` on arrays. Their elements are known, so the function is simply called for each, with plain values. That is
// exact for any function, whatever its loops and calls.
import { generate } from '../compile/generate';
import type { Method } from '../protocol';
import { replaceParts } from './parts';
import type { Columns, Lifting } from './protocol';
import { collectorFor, LeafCollector } from './results';
import { plainTypeOf } from './targets';

/** How the loop gets an argument: from a column of numbers, from a column of booleans, or as it was passed. */
type Source = 'number' | 'boolean' | 'plain';

/**
 * Fills `out` from the second element on. `inputs` has a column or a plain value for each argument. If a result has the
 * wrong type, the loop stops and returns it in an array.
 */
type Loop = (inputs: readonly unknown[], out: Float64Array | Uint8Array) => [unknown] | undefined;

/** Generating a loop takes about as long as this many calls through the general one. */
const minGeneratedSize = 200;

const loopsByFunction = new WeakMap<Method, Map<string, Loop | undefined>>();
let loopCount = 0;

/** Engines inline a function only into a loop that calls no other, so each function gets a loop of its own. */
function generateLoop(fn: Method, sources: readonly Source[], resultType: string): Loop | undefined {
  const names = sources.map((_, index) => `input${index}`);
  const readers = { number: '[i]', boolean: '[i] !== 0', plain: '' };
  const args = sources.map((source, index) => `${names[index]}${readers[source]}`);
  // Engines share what they have learnt about equal source texts, so the comment makes each one different.
  const bind = generate<(called: Method) => Loop>(
    () => `/* ${loopCount++} */ return (fn) => (inputs, out) => {
      const size = out.length, ${names.map((name, index) => `${name} = inputs[${index}]`).join(', ')};
      for (let i = 1; i < size; i++) {
        const result = fn(${/* fault point: lifted-loop-arguments */ args.join(', ')});
        if (typeof result !== '${resultType}') return [result];
        out[i] = +result;
      }
    };`,
  );
  return bind?.(fn);
}

function loopFor(fn: Method, sources: readonly Source[], resultType: string): Loop | undefined {
  const loops = loopsByFunction.get(fn) ?? new Map<string, Loop | undefined>();
  loopsByFunction.set(fn, loops);
  const key = `${sources.join()} ${resultType}`;
  if (!loops.has(key)) loops.set(key, generateLoop(fn, sources, resultType));
  return loops.get(key);
}

export interface Call {
  readonly fn: Method;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** `arrays` are the distinct arrays among the arguments and inside them. */
export function callForEachElement(
  { fn, receiver, args }: Call,
  lifting: Lifting,
  arrays: readonly unknown[],
  { columns, toArray }: Columns,
): unknown {
  const size = columns[0]!.length;
  if (size === 0) return toArray(new Float64Array(0));
  const types = arrays.map((array) => (plainTypeOf(lifting, array) === 'boolean' ? 'boolean' : 'number'));
  const isFlat = args.every((argument) => typeof argument !== 'object' || arrays.includes(argument));

  const resultAt = (index: number): unknown => {
    const elementOf = (part: unknown): unknown => {
      const position = arrays.indexOf(part);
      if (position < 0) return part;
      const element = columns[position]![index];
      return types[position] === 'boolean' ? element !== 0 : element;
    };
    return Reflect.apply(fn, receiver, isFlat ? args.map(elementOf) : replaceParts(args, elementOf));
  };

  const first = resultAt(0);
  const collector = collectorFor(first, size);
  collector.add(0, first);

  if (collector instanceof LeafCollector && isFlat && receiver === undefined && size >= minGeneratedSize) {
    const positions = args.map((argument) => arrays.indexOf(argument));
    const sources = positions.map((position): Source => types[position] ?? 'plain');
    const loop = loopFor(fn, sources, typeof first);
    if (loop) {
      const inputs = positions.map((position, index) => columns[position] ?? args[index]);
      const stray = loop(inputs, collector.elements);
      // This throws.
      if (stray) collector.add(0, stray[0]);
      return collector.finish(toArray);
    }
  }
  for (let index = 1; index < size; index++) collector.add(index, resultAt(index));
  return collector.finish(toArray);
}
