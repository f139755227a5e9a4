// What `Math.f(column)` builds in a staged function, for both Kysely and Drizzle.
import { ProtoError } from '../../runtime/index';
import { math } from './math';
import { isObject } from './presence-checks';
import type { ExpressionLibrary } from './staged-choice';

/** Whether the value is one that cannot be NULL in any row. */
const isPresent = (value: unknown): boolean => value !== null && !isObject(value);

/**
 * `Math.min` or `Math.max`, which is NULL if any argument is. It is made of comparisons, and so works on whatever has
 * an order. The arguments are paired in a balanced tree, because each step repeats its operands.
 */
function extreme(library: ExpressionLibrary, beats: 'less' | 'greater', args: readonly unknown[]): unknown {
  if (args.length === 1) return args[0];
  const middle = Math.ceil(args.length / 2);
  const halves = [args.slice(0, middle), args.slice(middle)].map((half) => extreme(library, beats, half));
  const [held, rival] = isPresent(halves[0]) ? halves.reverse() : halves;

  // A comparison with NULL takes the second branch, so a NULL that is held stays.
  const wins = library.build(beats, rival, held);
  const isChosen = isPresent(rival) ? wins : library.build('logicalOr', wins, library.build('equalTo', rival, null));
  return library.build('ifElse', isChosen, rival, held);
}

/** The result is `undefined` for a function that has no translation. */
export function stagedMath(library: ExpressionLibrary, name: string, args: readonly unknown[]): unknown {
  if (name === 'min' || name === 'max') return extreme(library, name === 'min' ? 'less' : 'greater', args);

  const tag = name === 'pow' ? 'power' : `Math.${name}`;
  if (!Object.keys(math).includes(tag)) return undefined;
  // A value that goes through an encoder has no arithmetic, but the runtime can find its sign by comparing it.
  if ((name === 'abs' || name === 'sign') && library.kindOf(args[0]) === 'other') return undefined;

  const count = name === 'pow' || name === 'atan2' ? 2 : 1;
  if (args.length < count)
    throw new ProtoError('wrong-arity', `Math.${name}() takes ${count} arguments, but got ${args.length}.`);
  // JavaScript ignores any further arguments, such as those that `map` passes.
  return library.build(tag, ...args.slice(0, count));
}
