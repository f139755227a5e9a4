// `Math.floor`, `ceil`, `round` and `trunc`. They keep an exact number exact, and leave an integer as it is.
import { expectExactArithmetic } from './arithmetic';
import { mysql, sqlite, wideInteger, type Dialect } from './dialects';
import { asDouble, castToDouble, double, expectDoubles } from './doubles';
import { cast, mayBeNumber, sqlOf, type Term } from './term';
import type { Translation } from './translation';

type Rounding = (x: Term, dialect: Dialect) => Term;

const ceil: Rounding = (x) => sqlOf`CEILING(${x})`;

/** sql.js replaces SQLite's FLOOR with a function that is wrong beyond 64 bits, but leaves CEILING alone. */
const floor: Rounding = (x, dialect) =>
  dialect === sqlite ? sqlOf`(CEILING(${x} * -1.0) * -1.0)` : sqlOf`FLOOR(${x})`;

/**
 * JavaScript rounds a half upwards, where ROUND takes it away from zero or to an even number. The usual
 * `floor(x + 0.5)` is wrong for the double just below a half. This form has no rounding error.
 */
const round: Rounding = (x, dialect) => ceil(sqlOf`${floor(sqlOf`${x} * 2`, dialect)} * 0.5`, dialect);

export const trunc: Rounding = (x, dialect) => (dialect === mysql ? sqlOf`TRUNCATE(${x}, 0)` : sqlOf`TRUNC(${x})`);

function rounding(write: Rounding): Translation {
  return ([operand], { dialect }) => {
    if (!mayBeNumber(operand)) return { needs: 'a number' };
    if (operand.kind === 'integer' || operand.kind === 'bigint' || operand.isWhole) return operand;
    expectDoubles(dialect);

    // MySQL gives the result a narrower type. A decimal would arrive as a number, and a quotient would lose digits.
    if (operand.kind === 'numeric') {
      expectExactArithmetic(dialect);
      const exact = write(operand, dialect);
      return dialect === mysql ? cast('numeric', exact, wideInteger) : { ...exact, kind: 'numeric' };
    }
    const rounded = write(asDouble(operand, dialect), dialect);
    return dialect === mysql ? castToDouble(rounded, dialect, true) : double(rounded, true);
  };
}

export const roundings = {
  'Math.floor': rounding(floor),
  'Math.ceil': rounding(ceil),
  'Math.round': rounding(round),
  'Math.trunc': rounding(trunc),
};
