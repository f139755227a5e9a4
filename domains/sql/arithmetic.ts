import { ProtoError } from '../../runtime/index';
import { shifted } from './dates';
import { mysql, postgres, sqlite, sqlServer, unsupported, wideInteger, type Dialect } from './dialects';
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

/** MySQL refuses a negative result if an operand is unsigned, and SIGNED cannot hold every unsigned bigint. */
export function signed(operand: Term, dialect: Dialect): Term {
  if (dialect !== mysql || operand.isSigned) return operand;
  if (operand.kind === 'bigint') return cast('bigint', operand, wideInteger);
  return operand.kind === 'integer' ? cast('integer', operand, dialect.types.integer) : operand;
}

/** What arithmetic gave. */
function computed(result: Term, operands: readonly Term[]): Term {
  const holds = operands.some((operand) => operand.holds === 'interval') ? 'interval' : 'number';
  return { ...result, isSigned: true, holds };
}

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
    const [a, b] = numbers.terms.map((operand) => signed(operand, setting.dialect));
    return computed(infix(numbers.kind, a!, operator, b!), operands);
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

const [sum, difference] = [combination('+'), combination('-')];

const modulus: Translation = (operands, setting) => {
  const { dialect } = setting;
  const numbers = numbersOf(operands, setting);
  if (numbers?.kind === 'numeric') expectExactArithmetic(dialect);
  if (!numbers?.terms.every((operand) => is(operand, 'integer', 'bigint', 'numeric')))
    return 'integers or exact numbers';
  const { kind, terms } = numbers;
  const [a, b] = terms as [Term, Term];
  if (dialect !== sqlite || kind !== 'unknown') return computed(infix(kind, signed(a, dialect), '%', nonZero(b)), []);
  // A fragment may be a fraction, which SQLite's own % would truncate.
  const times = cast(kind, infix(kind, a, '/', nonZero(b)), dialect.types.integer);
  return computed(infix(kind, a, '-', infix(kind, b, '*', times)), []);
};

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
    const date = shifted(a, '+', b, setting.dialect);
    if (date) return date;
    if ([a, b].every(({ kind, holds }) => kind === 'unknown' && !holds))
      return 'to know whether it adds or joins (give one side a kind with asKind())';
    return sum(operands, setting);
  },
  minus: (operands, setting) =>
    shifted(operands[0], '-', operands[1], setting.dialect) ?? difference(operands, setting),
  multiplies: combination('*'),
  divides,
  modulus,
  negate: exactOnDemand((operands, setting) => {
    const numbers = numbersOf(operands, setting);
    if (!numbers) return 'a number';
    return computed(term(numbers.kind, '(- ', signed(numbers.terms[0]!, setting.dialect), ')'), operands);
  }),
  unaryPlus: ([a]) => (isNumber(a) ? a : 'a number'),
} satisfies Record<string, Translation>;
