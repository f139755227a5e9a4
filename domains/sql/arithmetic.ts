import { ProtoError } from '../../runtime/index';
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { call, cast, infix, is, isExact, isNumber, term, type Term } from './term';
import { anchorOf, unify, type Setting, type Translation } from './unify';
import { readsAsNumber } from './values';

export function expectExactArithmetic(dialect: Dialect): void {
  if (dialect !== sqlite) return;
  throw unsupported(
    dialect,
    'do exact decimal arithmetic',
    "Keep amounts as whole numbers of cents, or give the column the kind 'real' to accept rounding.",
  );
}

/** An untyped NULL leaves PostgreSQL unable to choose an operator. */
export const typed = (operand: Term, { types }: Dialect): Term =>
  operand.kind === 'null' ? cast('integer', operand, types.integer) : operand;

const nonZero = (divisor: Term): Term => call(divisor.kind, 'NULLIF', divisor, '0');

function numbersOf(operands: readonly Term[], setting: Setting): ReturnType<typeof unify> {
  const unified = unify(
    operands.map((operand) => typed(operand, setting.dialect)),
    setting,
  );
  return unified?.terms.every(isNumber) ? unified : undefined;
}

/** A fraction that comes from integers and values alone is worked out exactly where it meets an exact number. */
const exactOnDemand =
  (translation: Translation): Translation =>
  (operands, setting) => {
    const result = translation(operands, setting);
    if (typeof result === 'string' || result.kind !== 'real' || anchorOf(operands)) return result;
    return {
      ...result,
      beside: (peer) => (isExact(peer) ? (translation(operands, { ...setting, peer }) as Term) : undefined),
    };
  };

const combination = (operator: string): Translation =>
  exactOnDemand((operands, setting) => {
    const numbers = numbersOf(operands, setting);
    if (!numbers) return 'numbers';
    if (numbers.kind === 'numeric') expectExactArithmetic(setting.dialect);
    return infix(numbers.kind, numbers.terms[0]!, operator, numbers.terms[1]!);
  });

export function exactQuotient(a: Term, b: Term, dialect: Dialect): Term {
  expectExactArithmetic(dialect);
  if (dialect === sqlServer)
    throw unsupported(
      dialect,
      'divide exact numbers without rounding early',
      'Write the division in a raw fragment, with the scale that you need.',
    );
  // MySQL would round the quotient four places after the last of the dividend.
  return infix('numeric', cast('numeric', a, dialect === postgres ? 'numeric' : 'DECIMAL(65, 30)'), '/', nonZero(b));
}

const divides = exactOnDemand((operands, setting) => {
  const { dialect, peer } = setting;
  const numbers = numbersOf(operands, setting);
  if (!numbers) return 'numbers';
  const [a, b] = numbers.terms as [Term, Term];
  if (isExact({ kind: numbers.kind, pieces: [] }) || (peer && isExact(peer))) return exactQuotient(a, b, dialect);
  const [dividend, divisor] = operands.map((operand, index) =>
    operand.kind === 'text' ? numbers.terms[index]! : operand,
  );
  return infix('real', cast('real', dividend!, dialect.types.real), '/', nonZero(divisor!));
});

const sum = combination('+');

function joined([a, b]: readonly [Term, Term], dialect: Dialect): Term | string {
  if ([a, b].some(isExact) && [a, b].some(({ bare }) => readsAsNumber(bare?.value))) {
    throw new ProtoError(
      'ambiguous-text',
      "Text that reads as a number stands beside + and an exact column. To add it, pass a decimal or a BigInt. To join it, write '' + column + text.",
    );
  }
  // Databases spell other values differently when they turn them into text.
  if (![a, b].every((operand) => is(operand, 'text', 'integer', 'bigint'))) return 'text or integers beside text';
  if (dialect === mysql) return call('text', 'CONCAT', a, b);
  if (dialect !== sqlServer) return infix('text', a, '||', b);
  return infix('text', cast('text', a, dialect.types.text), '+', cast('text', b, dialect.types.text));
}

export const arithmetic = {
  plus: (operands, setting) => {
    const [a, b] = operands;
    if (a.kind === 'text' || b.kind === 'text') return joined([a, b], setting.dialect);
    if (a.kind === 'unknown' && b.kind === 'unknown')
      return 'to know whether it adds or joins (give one side a kind with asKind())';
    return sum(operands, setting);
  },
  minus: combination('-'),
  multiplies: combination('*'),
  divides,
  modulus: (operands, setting) => {
    const numbers = numbersOf(operands, setting);
    if (numbers?.kind === 'numeric') expectExactArithmetic(setting.dialect);
    const fits = (operand: Term): boolean => is(operand, 'integer', 'bigint', 'numeric');
    return numbers?.terms.every(fits)
      ? infix(numbers.kind, numbers.terms[0]!, '%', nonZero(numbers.terms[1]!))
      : 'integers or exact numbers';
  },
  negate: exactOnDemand((operands, setting) => {
    const numbers = numbersOf(operands, setting);
    return numbers ? term(numbers.kind, '(- ', numbers.terms[0]!, ')') : 'a number';
  }),
  unaryPlus: ([a]) => (isNumber(a) ? a : 'a number'),
} satisfies Record<string, Translation>;
