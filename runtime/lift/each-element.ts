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

const sourceOf = (lifting: Lifting, array: unknown): Source =>
  plainTypeOf(lifting, array) === 'boolean' ? 'boolean' : 'number';

const elementAt = (column: ArrayLike<number>, source: Source, index: number): unknown =>
  source === 'boolean' ? column[index] !== 0 : column[index];

/** Gives the collector every result but the first. `inputs` has a column or a plain value for each argument. */
type Loop = (inputs: readonly unknown[], size: number, collector: Collector) => void;

/** Generating a loop takes about as long as this many calls through the general one. */
const minGeneratedSize = 200;

interface KnownLoop {
  readonly sources: readonly Source[];
  readonly leafType: string | undefined;
  readonly loop: Loop | undefined;
}

const loopsByFunction = new WeakMap<Method, KnownLoop[]>();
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
  // The proxy keeps V8 from inlining the loop into our code, where it would have no budget left to inline the function.
  return bind && new Proxy(bind(fn), {});
}

function loopFor(fn: Method, sources: readonly Source[], leafType: string | undefined): Loop | undefined {
  const known = loopsByFunction.get(fn) ?? [];
  for (const entry of known) {
    const isSameCall = entry.sources.length === sources.length && entry.leafType === leafType;
    if (isSameCall && sources.every((source, index) => source === entry.sources[index])) return entry.loop;
  }
  const loop = generateLoop(fn, sources, leafType);
  loopsByFunction.set(fn, [...known, { sources, leafType, loop }]);
  return loop;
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
  const isOtherObject = (argument: unknown): boolean => isObject(argument) && !arrays.includes(argument);
  return args.some(isOtherObject) && findParts(args.filter(isOtherObject), (part) => arrays.includes(part)).length > 0;
}

/**
 * What a generated loop needs to know about each argument, none of which has an array inside it. This also gives the
 * arguments for the first element, because setting up `argumentsByIndex` just for those slows a short call measurably.
 */
function flatInputs(
  args: readonly unknown[],
  lifting: Lifting,
  arrays: readonly unknown[],
  columns: Columns['columns'],
): { sources: Source[]; inputs: unknown[]; firstArguments: unknown[] } {
  const sources: Source[] = [];
  const inputs: unknown[] = [];
  const firstArguments: unknown[] = [];
  for (const argument of args) {
    const column = isObject(argument) ? columns[arrays.indexOf(argument)] : undefined;
    const source = column ? sourceOf(lifting, argument) : 'plain';
    sources.push(source);
    inputs.push(column ?? argument);
    firstArguments.push(column ? elementAt(column, source, 0) : argument);
  }
  return { sources, inputs, firstArguments };
}

/** Gives the arguments for any one element. It works for every call, but makes a new list each time. */
function argumentsByIndex(
  args: readonly unknown[],
  lifting: Lifting,
  arrays: readonly unknown[],
  columns: Columns['columns'],
): (index: number) => unknown[] {
  const sources = arrays.map((array) => sourceOf(lifting, array));
  const isFlat = !hasArrayInside(args, arrays);
  return (index) => {
    const elementOf = (part: unknown): unknown => {
      const position = arrays.indexOf(part);
      return position < 0 ? part : elementAt(columns[position]!, sources[position]!, index);
    };
    return isFlat ? args.map(elementOf) : replaceParts(args, elementOf);
  };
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
  const canGenerate = size >= minGeneratedSize && !hasArrayInside(args, arrays);
  const flat = canGenerate ? flatInputs(args, lifting, arrays, columns) : undefined;

  const first = Reflect.apply(
    fn,
    receiver,
    flat?.firstArguments ?? argumentsByIndex(args, lifting, arrays, columns)(0),
  );
  const collector = collectorFor(first, size);
  collector.add(0, first);

  const leafType = collector instanceof LeafCollector ? typeof first : undefined;
  const loop = flat && loopFor(boundTo(fn, receiver), flat.sources, leafType);
  if (loop) {
    loop(flat.inputs, size, collector);
  } else {
    const argumentsAt = argumentsByIndex(args, lifting, arrays, columns);
    for (let index = 1; index < size; index++) collector.add(index, Reflect.apply(fn, receiver, argumentsAt(index)));
  }
  return collector.finish(toArray);
}
