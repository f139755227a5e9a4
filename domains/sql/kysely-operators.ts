// An operator on one of Kysely's own expressions builds one of ours.
import { isExpression } from 'kysely';
import { defer, defineOperators, isExpr } from '../../runtime/index';
import { queries } from './sql-expr';

const isKyselys = (value: unknown): boolean => isExpression(value) && !isExpr(value);
const isQuery = (value: unknown): boolean => isKyselys(value) && 'isSelectQueryBuilder' in (value as object);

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
  defineOperators(isKyselys, {
    ...building('plus minus multiplies divides modulus negate less greater lessEqual greaterEqual'),
    ...building('equalTo notEqualTo strictEqualTo strictNotEqualTo', (a, b) => isQuery(a) && isQuery(b)),
  });
  // Programs test a whole query for absence, and never mean it as a condition.
  defineOperators((value) => isKyselys(value) && !isQuery(value), building('logicalAnd logicalOr logicalNot ifElse'));
}
