// An operator on one of Kysely's own expressions builds one of ours.
import { isExpression } from 'kysely';
import { defer, defineOperators, isExpr } from '../../runtime/index';
import { guardedAnd, guardedChoice, orElse } from './guards';
import { isSelect, kysely } from './kysely-queries';
import { queries } from './sql-expr';

const isKyselys = (value: unknown): boolean => isExpression(value) && !isExpr(value);

const building = (tags: string, unless: (...operands: unknown[]) => boolean = () => false): object =>
  Object.fromEntries(
    tags
      .split(' ')
      .map((tag) => [
        tag,
        (...operands: unknown[]) => (unless(...operands) ? defer : queries.makeExpr(tag, ...operands)),
      ]),
  );

export function defineKyselyOperators(): void {
  const options = { having: 'expressionType' };
  const values = {
    ...building('plus minus multiplies divides modulus negate less greater lessEqual greaterEqual'),
    ...building('equalTo notEqualTo strictEqualTo strictNotEqualTo', (a, b) => isSelect(a) && isSelect(b)),
  };
  const conditions = {
    ...building('logicalOr logicalNot'),
    logicalAnd: (test: unknown, right: unknown) =>
      right === undefined || typeof right === 'string'
        ? right
        : orElse(guardedAnd(kysely, test, right), () => queries.makeExpr('logicalAnd', test, right)),
    ifElse: (test: unknown, consequent: unknown, alternate: unknown) =>
      orElse(guardedChoice(kysely, test, consequent, alternate), () =>
        queries.makeExpr('ifElse', test, consequent, alternate),
      ),
  };
  defineOperators(isKyselys, values, options);
  // Programs test a whole query for absence, and never mean it as a condition.
  defineOperators((value) => isKyselys(value) && !isSelect(value), conditions, options);
}
