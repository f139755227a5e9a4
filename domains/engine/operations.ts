import { compile, makeExpr, placeholder, tagsOf } from '../../runtime/index';

const words = (text: string): string[] => text.split(/\s+/);

export const arithmeticTags = tagsOf('arithmetic', 'bitwise');
export const orderingTags = ['less', 'greater', 'lessEqual', 'greaterEqual'] as const;
const testTags = [...tagsOf('comparison'), 'logicalNot'];
export const operatorTags = [
  ...tagsOf('arithmetic', 'bitwise', 'comparison', 'unary'),
  'logicalAnd',
  'logicalOr',
  'ifElse',
] as const;

/** The members of `Math` that are tags here, by their number of arguments. */
const mathArities = new Map([
  ...words(
    'abs acos acosh asin asinh atan atanh cbrt ceil cos cosh exp expm1 floor log log10 log1p log2 round sign sin sinh sqrt tan tanh trunc',
  ).map((name) => [name, 1] as const),
  ...words('atan2 hypot max min').map((name) => [name, 2] as const),
]);

export const mathTags: readonly string[] = [...mathArities.keys()];

export function isOperation(tag: string, arity: number): boolean {
  return (
    mathArities.get(tag) === arity ||
    (tag === 'hypot' && arity > 0) ||
    (operatorTags as readonly string[]).includes(tag)
  );
}

export const givesBoolean = (tag: string): boolean => testTags.includes(tag);

/** Logic on operands that are 1 or 0. It needs no branch. */
const maskTags: Readonly<Record<string, string>> = { both: 'bitwiseAnd', either: 'bitwiseOr', differ: 'bitwiseXor' };

/** JavaScript for one operation on operands that are names, or in parentheses. */
export function sourceOf(tag: string, names: readonly string[]): string {
  if (mathArities.has(tag)) return `Math.${tag}(${names.join(', ')})`;
  return String(makeExpr(maskTags[tag] ?? tag, ...names.map((name) => placeholder(name))));
}

type Operation = (...operands: number[]) => number;
const functions = new Map<string, Operation>();

/** The same as a function, for where code cannot be generated. */
export function functionOf(tag: string, arity: number): Operation {
  if (mathArities.has(tag)) return Math[tag as 'max'];
  if (!functions.has(tag)) {
    const parameters = Array.from({ length: arity }, () => placeholder('operand'));
    const compute = compile(makeExpr(maskTags[tag] ?? tag, ...parameters), parameters);
    functions.set(tag, (...operands) => Number(compute(...operands)));
  }
  return functions.get(tag)!;
}

export const reductions = {
  sum: { tag: 'plus', initial: 0 },
  prod: { tag: 'multiplies', initial: 1 },
  min: { tag: 'min', initial: Infinity },
  max: { tag: 'max', initial: -Infinity },
  argmin: { tag: 'less', initial: Infinity },
  argmax: { tag: 'greater', initial: -Infinity },
} as const;

export type Reduction = keyof typeof reductions;

/** Whether it looks for a position. Its tag then says whether a value beats the best so far. */
export const isSearch = (goal: string): boolean => goal === 'argmin' || goal === 'argmax';
