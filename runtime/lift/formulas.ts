// Operations in terms of simpler ones, for a target that lacks them. Each gives JavaScript's result, including for NaN.

/** Applies an operation by its name, with JavaScript's meaning. 'ifElse' chooses. */
export type Apply = (operation: string, ...operands: unknown[]) => unknown;

type Formula = (apply: Apply, ...operands: unknown[]) => unknown;

const abs: Formula = (f, x) => f('ifElse', f('less', x, 0), f('negate', x), x);

/** If neither operand wins, one of them is NaN, and so is their sum. */
function extreme(f: Apply, wins: 'less' | 'greater', operands: readonly unknown[]): unknown {
  return operands.reduce((a, b) =>
    f('ifElse', f(`${wins}Equal`, a, b), a, f('ifElse', f(wins, b, a), b, f('plus', a, b))),
  );
}

// `x - x` is NaN for NaN and for the infinities, and NaN is the only number that differs from itself.
const isFinite: Formula = (f, x) => f('equalTo', f('minus', x, x), 0);
const isNaN: Formula = (f, x) => f('notEqualTo', x, x);

/** These need only operators. */
export const basicFormulas: Readonly<Record<string, Formula>> = {
  Boolean: (f, x) => f('ifElse', f('less', x, 0), true, f('greater', x, 0)),
  'Math.abs': abs,
  'Math.max': (f, ...operands) => extreme(f, 'greater', operands),
  'Math.min': (f, ...operands) => extreme(f, 'less', operands),
  'Math.sign': (f, x) => f('ifElse', f('less', x, 0), -1, f('ifElse', f('greater', x, 0), 1, x)),
  'Number.isFinite': isFinite,
  'Number.isInteger': (f, x) => f('equalTo', f('modulus', x, 1), 0),
  'Number.isNaN': isNaN,
};

const floor: Formula = (f, x) => {
  const whole = f('minus', x, f('modulus', x, 1));
  const rounded = f('ifElse', f('greater', whole, x), f('minus', whole, 1), whole);
  return f('ifElse', f('Number.isFinite', x), rounded, x);
};

const round: Formula = (f, x) => {
  // Adding a half first would round the largest number below a half up to 1.
  const whole = f('Math.floor', x);
  return f('ifElse', f('greaterEqual', f('minus', x, whole), 0.5), f('plus', whole, 1), whole);
};

/** These stand on other functions, so a tree that can simply call `Math`'s own has no use for them. */
export const derivedFormulas: Readonly<Record<string, Formula>> = {
  'Math.floor': floor,
  'Math.ceil': (f, x) => f('negate', f('Math.floor', f('negate', x))),
  'Math.round': round,
  'Math.trunc': (f, x) => f('ifElse', f('less', x, 0), f('Math.ceil', x), f('Math.floor', x)),
  'Math.tan': (f, x) => f('divides', f('Math.sin', x), f('Math.cos', x)),
  'Math.cbrt': (f, x) => f('multiplies', f('Math.sign', x), f('power', f('Math.abs', x), 1 / 3)),
  'Math.hypot': (f, ...sides) =>
    f(
      'Math.sqrt',
      sides.map((side) => f('multiplies', side, side)).reduce((sum, square) => f('plus', sum, square)),
    ),
};
