// `import 'proto-ops/tsl'` gives operators to the nodes of three.js's shading language. See README.md for the design.
import { defer, defineLifting, defineOperators, defineStaging } from '../../runtime/index';
import { arithmetic, negate } from './arithmetic';
import { assign, compoundAssignment, logicalAssignment, postfixUpdate, snapshotIfRebinding } from './assignment';
import { bitwise } from './bitwise';
import { startBranch } from './branches';
import { comparison, ordering, strictComparison } from './comparisons';
import { isCondition } from './conditions';
import { checkInternals, tsl, type Node } from './internals';
import { lifting } from './lifted/lifting';
import { andValue, ifElse, logicalAnd, logicalNot, logicalOr, orValue } from './logic';
import { nativeTruthOf } from './native-truth';
import { isNode, isOperand } from './nodes';
import { math } from './staged/math';
import { conditionFor, statements } from './staged/statements';

checkInternals();

type Operator = (...operands: unknown[]) => unknown;

/** Wraps an operator so that it declines operands that a shader cannot use, such as strings and `null`. */
function onShaderOperands(operator: Operator): Operator {
  return (...operands) => (operands.every(isOperand) ? operator(...operands) : defer);
}

const arithmeticOperators: Record<string, Operator | ReturnType<typeof compoundAssignment>> = {};
for (const [tag, makeNode] of Object.entries(arithmetic)) {
  arithmeticOperators[tag] = onShaderOperands((a, b) => snapshotIfRebinding(makeNode(a, b), a));
  arithmeticOperators[`${tag}Assign`] = compoundAssignment(makeNode);
}

const isIndex = (key: unknown): boolean => typeof key === 'number' || isNode(key);

function elementOf(node: Node, index: unknown): Node {
  // `node[0]` already has a meaning in TSL, which is kept. It is wrong for a buffer, as it ignores the buffer's
  // padding.
  const builtInElement = typeof index === 'number' && index in node && !node.isBufferNode ? node[index] : undefined;
  return builtInElement ?? node.element(index);
}

// Every node has these operators.
defineOperators(
  { predicate: isNode },
  {
    ...arithmeticOperators,
    negate: onShaderOperands(negate),
    unaryPlus: onShaderOperands((node) => node),
    complement: onShaderOperands(bitwise(tsl.bitNot)),

    less: onShaderOperands(ordering(tsl.lessThan)),
    greater: onShaderOperands(ordering(tsl.greaterThan)),
    lessEqual: onShaderOperands(ordering(tsl.lessThanEqual)),
    greaterEqual: onShaderOperands(ordering(tsl.greaterThanEqual)),
    equalTo: onShaderOperands(comparison(tsl.equal)),
    notEqualTo: onShaderOperands(comparison(tsl.notEqual)),
    strictEqualTo: strictComparison(tsl.equal, true),
    strictNotEqualTo: strictComparison(tsl.notEqual, false),

    assign,
    preInc: (target) => compoundAssignment(tsl.add)(target, 1),
    preDec: (target) => compoundAssignment(tsl.sub)(target, 1),
    postInc: postfixUpdate(tsl.add),
    postDec: postfixUpdate(tsl.sub),

    subscript: (node, key: unknown) => (isIndex(key) ? elementOf(node, key) : defer),
    setSubscript: (node, key: unknown, value: unknown) => (isIndex(key) ? assign(elementOf(node, key), value) : defer),
  },
  {
    truthOf: nativeTruthOf,
    insteadOfIf:
      "In a shader, mark the function with 'use proto staged', or write If() or Loop(). To test for absence, compare with null.",
  },
);

// Only a condition has these. To them, any other node is an ordinary object.
defineOperators(
  { predicate: isCondition },
  {
    logicalNot,
    logicalAnd,
    logicalOr,
    ifElse,
    logicalAndAssign: logicalAssignment(andValue),
    logicalOrAssign: logicalAssignment(orValue),
  },
  { having: 'isNode', beforeBranch: startBranch },
);

defineStaging({ predicate: isNode }, { test: conditionFor, math, statements, having: 'isNode' });
defineLifting({ predicate: isNode }, { ...lifting, having: 'isNode' });
