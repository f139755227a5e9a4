// `import 'proto-ops/decimal'` gives decimal.js its operators.
import type { Decimal } from 'decimal.js';
import { defer, defineOperators, type Overloads } from '../runtime/index';

type Operand = Decimal | number | bigint;

declare module 'decimal.js' {
  interface Decimal
    extends
      Overloads<
        'plus' | 'minus' | 'multiplies' | 'divides' | 'modulus' | 'power' | 'negate' | 'unaryPlus',
        Operand,
        Decimal
      >,
      Overloads<'less' | 'greater' | 'lessEqual' | 'greaterEqual' | 'equalTo', Operand, boolean> {}
}

// decimal.js marks its instances this way, so that its copies can recognise each other.
const brand = { key: 'toStringTag', value: '[object Decimal]' };

function isDecimal(value: unknown): value is Decimal {
  return (value as Record<string, unknown> | undefined)?.[brand.key] === brand.value;
}

/** Strings are declined, so that `'Total: ' + price` still joins text. */
function asValue(operand: unknown): Decimal.Value | undefined {
  if (typeof operand === 'bigint') return String(operand);
  return typeof operand === 'number' || isDecimal(operand) ? operand : undefined;
}

function via(
  method: 'plus' | 'minus' | 'times' | 'div' | 'mod' | 'pow' | 'lt' | 'gt' | 'lte' | 'gte' | 'eq',
): (a: unknown, b: unknown) => unknown {
  return (a, b) => {
    const [left, right] = [asValue(a), asValue(b)];
    if (left === undefined || right === undefined) return defer;
    // A number takes the precision of the Decimal beside it, which may come from `Decimal.clone()`.
    return (isDecimal(left) ? left : new ((b as Decimal).constructor as Decimal.Constructor)(left))[method](right);
  };
}

defineOperators<Decimal>(brand, {
  plus: via('plus'),
  minus: via('minus'),
  multiplies: via('times'),
  divides: via('div'),
  modulus: via('mod'),
  power: via('pow'),
  less: via('lt'),
  greater: via('gt'),
  lessEqual: via('lte'),
  greaterEqual: via('gte'),
  equalTo: via('eq'),
  negate: (a) => a.neg(),
  unaryPlus: (a) => a,
});
