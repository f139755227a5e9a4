// Comparisons, and conditions on tests. Code that was written without operators may use a test as an option that can be
// missing, so these are logic only where they cannot be that.
import { defer, ProtoError } from '../../runtime/index';
import { select, withFractions } from './arithmetic';
import { carried, hasEffects, keep, reads, runIf, takeBranches, type Branch } from './branches';
import { isNode, isOperand, tsl, type Build, type Node } from './nodes';
import { countAsTest, isTest } from './tests';

/** Tests that an operator gave. Nobody asks whether one of those is there. */
const spelledOut = new WeakSet<Node>();

/** What JavaScript would have answered, for a test that code with no overloaded operators could have made. */
const identities = new WeakMap<Node, boolean>();

/** The test that may be an option, for the result of `!` on one. */
const negated = new WeakMap<Node, Node>();

export const truthOf = (test: Node): boolean | undefined => (spelledOut.has(test) ? identities.get(test) : true);

function asTest(node: Node, truth?: boolean): Node {
  spelledOut.add(node);
  if (truth !== undefined) identities.set(node, truth);
  return node;
}

export const comparison =
  (build: Build): Build =>
  (a, b) =>
    asTest(withFractions(build)(a, b));

const isTexture = (value: unknown): boolean =>
  isNode(value) && (value.isTextureNode === true || value.isPassNode === true);

/** `===` is a test in the shader, unless it can only be asking whether two objects are one. */
export const strictComparison =
  (build: Build, whenSame: boolean) =>
  (a: unknown, b: unknown): unknown => {
    const identity = Object.is(identities.get(a as Node) ?? a, identities.get(b as Node) ?? b) === whenSame;
    const isMisfit = (one: unknown, other: unknown): boolean =>
      typeof one === 'function' || isTexture(one) || !isOperand(one) || (typeof one === 'boolean' && !isTest(other));
    if (Object.is(a, b) || isMisfit(a, b) || isMisfit(b, a)) return identity;
    return asTest(withFractions(build)(a, b), identity);
  };

const isLogical = (value: unknown): boolean => typeof value === 'boolean' || isTest(value);
const isValue = (value: unknown): boolean => isOperand(value) && !(isNode(value) && value.nodeType === 'void');

const truthOfOperand = (value: unknown): boolean | undefined => (isNode(value) ? truthOf(value) : !!value);

function joined(build: Build, left: Node, right: unknown, decisive: boolean, original = left): Node {
  const first = truthOf(original);
  return asTest(
    build(left, right),
    first === undefined ? undefined : first === decisive ? first : truthOfOperand(right),
  );
}

export const both = (left: Node, right: unknown): unknown =>
  isLogical(right) ? joined(tsl.and, left, right, false) : right;
export const either = (left: Node, right: unknown): unknown =>
  isLogical(right) ? joined(tsl.or, left, right, true) : left;

/** The branch that JavaScript would take. The other leaves nothing behind. */
function natively(branch: Branch): unknown {
  keep(branch);
  return branch.value;
}

export const conditions = {
  logicalNot(test: Node): Node {
    const truth = truthOf(test);
    const result = asTest(tsl.not(test), truth === undefined ? undefined : !truth);
    if (!spelledOut.has(test)) negated.set(result, test);
    return result;
  },

  logicalAnd(test: Node, value: unknown): unknown {
    const [right] = takeBranches(test, [value]) as [Branch];
    const isGuard = !spelledOut.has(test) && !isLogical(value) && reads(right, test);
    if (isGuard) return natively(right);
    if (hasEffects(right)) {
      // An effect that a callback returned would run once more.
      if (!isLogical(value)) return (runIf(test, right), isNode(value) ? undefined : value);
      const branch = carried(right);
      return joined(tsl.and, runIf(test, branch), branch.value, false, test);
    }
    if (!isLogical(value) && truthOf(test) === false) return false;
    keep(right);
    if (isLogical(value) || truthOf(test)) return both(test, value);
    throw new ProtoError(
      'no-operator',
      'In a shader, && joins a test with another test or an effect. Compare a number with 0, or choose a value with ?:.',
    );
  },

  logicalOr(test: Node, value: unknown): unknown {
    const [right] = takeBranches(test, [value]) as [Branch];
    if (hasEffects(right)) {
      if (!isLogical(value)) return void runIf(test, undefined, right);
      const branch = carried(right);
      return joined(tsl.or, runIf(test, undefined, branch), branch.value, true, test);
    }
    if (!isLogical(value)) return truthOf(test) === false ? natively(right) : (identities.get(test) ?? test);
    keep(right);
    return either(test, value);
  },

  ifElse(test: Node, a: unknown, b: unknown): unknown {
    const [consequent, alternate] = takeBranches(test, [a, b]) as [Branch, Branch];
    const areValues = isValue(a) && isValue(b);
    const mayBeOption = !spelledOut.has(test);
    if ((mayBeOption || !areValues) && !Object.is(a, test) && reads(consequent, test)) return natively(consequent);
    if (mayBeOption && [a, b].some((value) => value != null && !isOperand(value))) return natively(consequent);
    const option = negated.get(test);
    if (option && !Object.is(b, option) && reads(alternate, option)) return natively(alternate);
    if (hasEffects(consequent) || hasEffects(alternate)) {
      if (!areValues) return void runIf(test, consequent, alternate);
      const [first, second] = [carried(consequent), carried(alternate)];
      const result = select(runIf(test, first, second), first.value, second.value);
      return isLogical(a) && isLogical(b) ? countAsTest(result) : result;
    }
    if (areValues) {
      keep(consequent, alternate);
      return select(test, a, b);
    }
    const truth = truthOf(test);
    return truth === undefined ? defer : natively(truth ? consequent : alternate);
  },
};
