// `lift` on arrays. Their elements are known, so the function is simply called for each, with plain values. That is
// exact for any function, whatever its loops and calls.
import { generate } from '../compile/generate';
import { isObject, type Method } from '../protocol';
import { findParts, replaceParts } from './parts';
import type { Columns, Lifting } from './protocol';
import { collectorFor, LeafCollector, type Collector } from './results';
import { plainTypeOf } from './targets';

/** How the loop gets an argument: from a column of numbers, from a column of booleans, or as it was passed. */
type Source = 'number' | 'boolean' | 'plain';

/** Gives the collector every result but the first. `inputs` has a column or a plain value for each argument. */
type Loop = (inputs: readonly unknown[], size: number, collector: Collector) => void;

/** Generating a loop takes about as long as this many calls through the general one. */
const minGeneratedSize = 200;

const loopsByFunction = new WeakMap<Method, Map<string, Loop | undefined>>();
let loopCount = 0;

/**
 * Engines inline a function only into a loop that calls no other, so each function gets a loop of its own. A result of
 * the expected primitive type is stored directly, and any other goes to the collector.
 */
function generateLoop(fn: Method, sources: readonly Source[], leafType: string | undefined): Loop | undefined {
  const names = sources.map((_, index) => `input${index}`);
  const readers = { number: '[i]', boolean: '[i] !== 0', plain: '' };
  const args = sources.map((source, index) => `${names[index]}${readers[source]}`);
  // Engines share what they have learnt about equal source texts, so the comment makes each one different.
  const bind = generate<(called: Method) => Loop>(
    () => `/* ${loopCount++} */ return (fn) => (inputs, size, collector) => {
      const out = collector.elements, ${names.map((name, index) => `${name} = inputs[${index}]`).join(', ')};
      for (let i = 1; i < size; i++) {
        const result = fn(${/* fault point: lifted-loop-arguments */ args.join(', ')});
        ${leafType ? `if (typeof result === '${leafType}') out[i] = +result; else` : ''} collector.add(i, result);
      }
    };`,
  );
  return bind?.(fn);
}

function loopFor(fn: Method, sources: readonly Source[], leafType: string | undefined): Loop | undefined {
  const loops = loopsByFunction.get(fn) ?? new Map<string, Loop | undefined>();
  loopsByFunction.set(fn, loops);
  let key = leafType ?? '';
  for (const source of sources) key += source[0];
  if (!loops.has(key)) loops.set(key, generateLoop(fn, sources, leafType));
  return loops.get(key);
}

const boundFunctions = new WeakMap<Method, WeakMap<object, Method>>();

/** The same bound function is given each time, so that it keeps its loops. */
function boundTo(fn: Method, receiver: unknown): Method {
  // A bundle that is not strict turns a missing receiver into the global object.
  if (receiver === undefined || receiver === globalThis) return fn;
  if (!isObject(receiver)) return fn.bind(receiver);
  const byReceiver = boundFunctions.get(fn) ?? new WeakMap<object, Method>();
  const bound = byReceiver.get(receiver) ?? fn.bind(receiver);
  boundFunctions.set(fn, byReceiver.set(receiver, bound));
  return bound;
}

export interface Call {
  readonly fn: Method;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** Whether one of the arrays is inside an argument, which then has to be copied for each element. */
function hasArrayInside(args: readonly unknown[], arrays: readonly unknown[]): boolean {
  const containers = args.filter((argument) => isObject(argument) && !arrays.includes(argument));
  return containers.length > 0 && findParts(containers, (part) => arrays.includes(part)).length > 0;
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
  const positions = args.map((argument) => arrays.indexOf(argument));
  const isFlat = !hasArrayInside(args, arrays);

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

  const sources = positions.map((position): Source => types[position] ?? 'plain');
  const leafType = collector instanceof LeafCollector ? typeof first : undefined;
  const loop = isFlat && size >= minGeneratedSize ? loopFor(boundTo(fn, receiver), sources, leafType) : undefined;
  if (loop) {
    const inputs = positions.map((position, index) => (position < 0 ? args[index] : columns[position]));
    loop(inputs, size, collector);
  } else {
    for (let index = 1; index < size; index++) collector.add(index, resultAt(index));
  }
  return collector.finish(toArray);
}
