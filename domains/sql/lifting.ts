// Tells `lift` what the expressions of Kysely or Drizzle stand for, and builds a node for each operation that it asks
// for. `lifted-operations.ts` and `math.ts` translate those nodes.
import { defer, type Lifting } from '../../runtime/index';
import { liftedOperations, liftedPrefix } from './lifted-operations';
import { math } from './math';
import { isObject } from './presence-checks';
import { numberKinds, stagedChoice, type ExpressionLibrary } from './staged-choice';

/** The same library, with tags such as 'plus' standing for the lifted operations. */
function liftedView(library: ExpressionLibrary): ExpressionLibrary {
  /** Drivers cannot bind NaN, and they drop the sign of -0. */
  function bindable(operand: unknown): unknown {
    if (Number.isNaN(operand)) return build('NaN');
    return Object.is(operand, -0) ? build('negate', 0) : operand;
  }

  function build(name: string, ...operands: unknown[]): unknown {
    const tag = liftedPrefix + name;
    return library.build(tag in liftedOperations ? tag : name, ...operands.map(bindable));
  }

  return {
    build,
    kindOf: library.kindOf,
    partsOf(value) {
      const parts = library.partsOf(value);
      if (!parts?.tag.startsWith(liftedPrefix)) return undefined;
      return { ...parts, tag: parts.tag.slice(liftedPrefix.length) };
    },
  };
}

export function sqlLifting(library: ExpressionLibrary): Lifting {
  const lifted = liftedView(library);

  function typeOf(value: unknown): ReturnType<NonNullable<Lifting['typeOf']>> {
    if (typeof value === 'number') return 'number';
    const kind = isObject(value) ? library.kindOf(value) : undefined;
    if (typeof value === 'boolean' || kind === 'boolean') return 'boolean';
    if (numberKinds.includes(kind)) return 'number';
    return typeof value === 'string' || kind === 'text' ? 'string' : undefined;
  }

  function ifElse(condition: unknown, yes: unknown, no: unknown): unknown {
    const [type, otherType] = [yes, no].map(typeOf);
    if (type === 'number' && otherType === 'number')
      return stagedChoice(lifted, condition, yes, no) ?? lifted.build('ifElse', condition, yes, no);
    // A result in SQL has one type for all rows. A branch with no type here is NULL.
    if (type && otherType && type !== otherType) return undefined;
    const asBranch = (branch: unknown): unknown =>
      typeof branch === 'number' ? lifted.build('value', branch) : branch;
    return library.build('ifElse', condition, asBranch(yes), asBranch(no));
  }

  /** A search for the least number often starts from Infinity, which MySQL could not compute with. */
  function extreme(operation: string, operands: readonly unknown[], start: number): unknown {
    const candidates = operands.filter((operand) => operand !== start);
    return candidates.length === 1 ? candidates[0] : lifted.build(operation, ...candidates);
  }

  return {
    typeOf,
    enter: (expression) => (typeOf(expression) === 'number' ? lifted.build('value', expression) : expression),
    constant: (plain) => lifted.build('value', plain),
    apply(operation, operands) {
      if (operation === 'ifElse') return ifElse(operands[0], operands[1], operands[2]);
      if (operation === 'Math.min') return extreme(operation, operands, Infinity);
      if (operation === 'Math.max') return extreme(operation, operands, -Infinity);
      const hasTranslation = liftedPrefix + operation in liftedOperations || operation in math;
      return hasTranslation ? lifted.build(operation, ...operands) : defer;
    },
  };
}
