// What each of NumPy's names for a parameter takes. The types of the functions and their checks both come from here.
import { isExpr } from '../../../runtime/index';
import { checkedShape, type Shape } from '../../engine/shape';
import type { Axes } from './axes';
import { dtypes, type DType } from './dtypes';
import { badValue, shown, unsupported } from './errors';
import { arrayOf } from './expressions';
import { elementsOf, isArray, type NDArray } from './ndarray';
import type { Operand } from './types';

/** Checks what the user has given, which the checker wants to be an `In`. `where` names the parameter and its function. */
export interface Kind<In, Out> {
  (given: unknown, where: string): Out;
  readonly takes?: In;
}

function fitting<In>(wanted: string, fits: (given: unknown) => boolean): Kind<In, In> {
  return (given, where) => {
    if (fits(given)) return given as In;
    throw badValue(`${where} needs ${wanted}, but got ${shown(given)}.`);
  };
}

const listed = (given: unknown): unknown =>
  isArray(given) || isExpr(given) ? Array.from(elementsOf(arrayOf(given))) : given;
const areWhole = (given: unknown): boolean => [given].flat().every(Number.isInteger);
const orNull =
  <In, Out>(kind: Kind<In, Out>): Kind<In | null, Out | null> =>
  (given, where) =>
    given === null ? null : kind(given, where);

const array: Kind<Operand, NDArray> = (given) => arrayOf(given);
/** An operand that may be a tree, for a function that fuses with it. */
const operand: Kind<Operand, unknown> = (given) => given;
const real = fitting<number>('a number', (given) => typeof given === 'number');
const whole = fitting<number>('a whole number', Number.isInteger);
const flag = fitting<boolean>('true or false', (given) => typeof given === 'boolean');
const wholeList = fitting<Axes>('a whole number or a list of them', areWhole);
const wholes: Kind<Axes | NDArray, Axes> = (given, where) => wholeList(listed(given), where);
const shape: Kind<Axes | NDArray, Shape> = (given, where) => checkedShape(where, wholes(given, where));
const callback = fitting<(...args: never[]) => unknown>('a function', (given) => typeof given === 'function');

const arrays: Kind<readonly Operand[] | NDArray, NDArray[]> = (given, where) => {
  const list = isExpr(given) ? arrayOf(given) : given;
  if (Array.isArray(list) || isArray(list)) return Array.from(list as Iterable<unknown>, (one) => arrayOf(one));
  throw badValue(`${where} needs a list of arrays, but got ${shown(given)}.`);
};

const dtype: Kind<DType | 'int' | 'float', DType> = (given, where) => {
  if (given === 'int' || given === 'float') return `${given}64`;
  if (typeof given === 'string' && Object.keys(dtypes).includes(given)) return given as DType;
  throw unsupported(`${shown(given)} for ${where}`, `Use one of ${Object.keys(dtypes).join(', ')}.`);
};

export function oneOf<const Words extends readonly (string | number)[]>(
  ...words: Words
): Kind<Words[number], Words[number]> & { words: Words } {
  const check: Kind<Words[number], Words[number]> = (given, where) => {
    if (words.includes(given as string)) return given as Words[number];
    throw unsupported(`${shown(given)} for ${where}`, `Use ${words.map(shown).join(' or ')}.`);
  };
  return Object.assign(check, { words });
}

function each<const Names extends string, Value>(names: Names, kind: Value): Record<Words<Names>[number], Value> {
  return Object.fromEntries(names.split(' ').map((name) => [name, kind])) as Record<Words<Names>[number], Value>;
}

export type Words<Text extends string> = Text extends `${infer First} ${infer Rest}`
  ? [First, ...Words<Rest>]
  : Text extends ''
    ? []
    : [Text];

export const kinds = { array, arrays, callback, dtype, flag, operand, orNull, real, shape, whole, wholes };

export const parameters = {
  ...each('a b v m y q arr indices repeats weights prepend append sorter', array),
  ...each('x x1 x2 condition fill_value values', operand),
  ...each('start stop step base rtol atol ddof correction dx', real),
  ...each('n k num offset axis1 axis2 decimals minlength deg', whole),
  ...each('keepdims endpoint equal_nan density stable descending include_initial', flag),
  ...each('source destination shift reps kth', wholes),
  ...each('axis axes', orNull(wholes)),
  ...each('arrays tup', arrays),
  dtype,
  shape,
  side: oneOf('left', 'right'),
};
