// `!`, `&&`, `||` and `?:`, where the first operand is a condition. Each use is one of three things:
//
//   near && facing            // Logic in the shader: `and`, `or`, `not` or `select`.
//   alpha < 0.1 && Discard()  // An effect, which goes under an `If`. See `branches.ts`.
//   mask ? use(mask) : x      // A presence check on an optional node, which keeps JavaScript's own meaning.
//
// The sign of a presence check is a branch that uses the condition itself. In the shader that would be pointless,
// because the condition's value is already known inside its own branch.
import { defer, ProtoError } from '../../runtime/index';
import { select } from './arithmetic';
import {
  hasEffects,
  restore,
  runIf,
  runUnless,
  takeBothBranches,
  takeRightOperand,
  uses,
  withValueHoisted,
  type Branch,
} from './branches';
import { countAsCondition, isCondition } from './conditions';
import { mayBeOptional, nativeTruthOf, nativeValueOf, recordOperatorResult } from './native-truth';
import { tsl, type Node } from './internals';
import { isNode, isOperand } from './nodes';

/** For a result of `!mask`, where `mask` may be optional: that `mask`. */
const negatedOptionals = new WeakMap<Node, Node>();

const isBooleanOperand = (value: unknown): boolean => typeof value === 'boolean' || isCondition(value);

/** Whether `select` can choose it. A statement such as `Discard()` is a node too, but has no value. */
const hasShaderValue = (value: unknown): boolean => isOperand(value) && !(isNode(value) && value.nodeType === 'void');

/** What `left && right` or `left || right` is in a JavaScript `if`, or `undefined` if only the GPU can know. */
function nativeTruthOfPair(operator: 'and' | 'or', left: Node, right: unknown): boolean | undefined {
  const leftTruth = nativeTruthOf(left);
  if (leftTruth === undefined) return undefined;
  const shortCircuits = operator === 'and' ? !leftTruth : leftTruth;
  if (shortCircuits) return leftTruth;
  return isNode(right) ? nativeTruthOf(right) : !!right;
}

/** Builds `and` or `or`. The shader reads `savedLeft`, which is a copy of `left` if the right operand has effects. */
function combine(operator: 'and' | 'or', left: Node, right: unknown, savedLeft = left): Node {
  return recordOperatorResult(tsl[operator](savedLeft, right), nativeTruthOfPair(operator, left, right));
}

/** The value of `left && right`, leaving effects aside. Beside anything but a boolean, `left` is just a true object. */
export function andValue(left: Node, right: unknown): unknown {
  return isBooleanOperand(right) ? combine('and', left, right) : right;
}

/** The value of `left || right`, in the same way. */
export function orValue(left: Node, right: unknown): unknown {
  return isBooleanOperand(right) ? combine('or', left, right) : left;
}

/** Takes this branch as JavaScript would. The statements of any other branch are never put back. */
function chooseNatively(branch: Branch): unknown {
  restore(branch);
  return branch.value;
}

export function logicalNot(condition: Node): Node {
  const truth = nativeTruthOf(condition);
  const result = recordOperatorResult(tsl.not(condition), truth === undefined ? undefined : !truth);
  if (mayBeOptional(condition)) negatedOptionals.set(result, condition);
  return result;
}

export function logicalAnd(condition: Node, value: unknown): unknown {
  const right = takeRightOperand(condition, value);

  if (isBooleanOperand(value)) {
    if (hasEffects(right)) {
      const hoisted = withValueHoisted(right);
      return combine('and', condition, hoisted.value, runIf(condition, hoisted));
    }
    restore(right);
    return combine('and', condition, value);
  }

  // `mask && use(mask)`
  if (mayBeOptional(condition) && uses(right, condition)) return chooseNatively(right);

  if (hasEffects(right)) {
    runIf(condition, right);
    // If an arrow function returned the effect's node to TSL, the effect would run a second time.
    return isNode(value) ? undefined : value;
  }

  const truth = nativeTruthOf(condition);
  if (truth === false) return false;
  restore(right);
  if (truth) return value;
  throw new ProtoError(
    'no-operator',
    'In a shader, && joins a test with another test or an effect. Compare a number with 0, or choose a value with ?:.',
  );
}

export function logicalOr(condition: Node, value: unknown): unknown {
  const right = takeRightOperand(condition, value);

  if (isBooleanOperand(value)) {
    if (hasEffects(right)) {
      const hoisted = withValueHoisted(right);
      return combine('or', condition, hoisted.value, runUnless(condition, hoisted));
    }
    restore(right);
    return combine('or', condition, value);
  }

  if (hasEffects(right)) {
    runUnless(condition, right);
    return undefined;
  }

  // `mask || aDefault`
  return nativeTruthOf(condition) === false ? chooseNatively(right) : nativeValueOf(condition);
}

/** If the `?:` only checks that an optional node is there, returns the branch that JavaScript would take. */
function branchOfPresenceCheck(condition: Node, consequent: Branch, alternate: Branch): Branch | undefined {
  const values = [consequent.value, alternate.value];
  const isOptional = mayBeOptional(condition);

  // `mask ? use(mask) : x`. But `a ? a : b` is ordinary logic.
  const mayBeCheck = isOptional || !values.every(hasShaderValue);
  if (mayBeCheck && !Object.is(consequent.value, condition) && uses(consequent, condition)) return consequent;

  // `mask ? 'masked' : 'plain'`, where a shader could not make the choice.
  if (isOptional && values.some((value) => value != null && !isOperand(value))) return consequent;

  // `!mask ? x : use(mask)`
  const negated = negatedOptionals.get(condition);
  if (negated && !Object.is(alternate.value, negated) && uses(alternate, negated)) return alternate;

  return undefined;
}

export function ifElse(condition: Node, ifTrue: unknown, ifFalse: unknown): unknown {
  const [consequent, alternate] = takeBothBranches(condition, ifTrue, ifFalse);

  const nativeBranch = branchOfPresenceCheck(condition, consequent, alternate);
  if (nativeBranch) return chooseNatively(nativeBranch);

  const canSelect = hasShaderValue(ifTrue) && hasShaderValue(ifFalse);
  if (hasEffects(consequent) || hasEffects(alternate)) {
    if (!canSelect) {
      runIf(condition, consequent, alternate);
      return undefined;
    }
    const first = withValueHoisted(consequent);
    const second = withValueHoisted(alternate);
    const result = select(runIf(condition, first, second), first.value, second.value);
    // A hoisted value no longer shows its type.
    return isBooleanOperand(ifTrue) && isBooleanOperand(ifFalse) ? countAsCondition(result) : result;
  }

  if (canSelect) {
    restore(consequent);
    restore(alternate);
    return select(condition, ifTrue, ifFalse);
  }

  const truth = nativeTruthOf(condition);
  if (truth === undefined) return defer;
  return chooseNatively(truth ? consequent : alternate);
}
