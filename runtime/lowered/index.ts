// What lowered code imports. Published libraries depend on it: add to it, but never change or remove.

// Format 1.
export {
  assignConstant,
  assignConstantAfterDefer,
  assignElement,
  finishSetElement,
  overloads,
  readElement,
  tryInPlace,
} from '../dispatch/assignment';
export { binary, binaryAfterDefer, unary, unaryAfterDefer, arePrimitive } from '../dispatch/operands';
export { boxElement, callee, invoke, subscriptAfterDefer } from '../dispatch/access';
export { rejectCondition } from '../dispatch/conditions';
export { closeBranches, control, openBranch } from '../dispatch/control';
export { defer, domainKey, setSubscriptKey, treeKey } from '../protocol';
export { sharedState } from '../shared-state';
export { isExpr } from '../tree/expr';
export * from './keys';

// Format 2. Its functions start with `$`, as format 1 gave the operators' own names to their keys.
export { checkedCallback } from '../dispatch/array-tests';
export { conditionKey, isObject } from '../protocol';
export { calls, claims, conditions, doubts, equality, identity, subscripts, trees } from '../shared-state';
export * from './access';
export * from './assignment';
export * from './control';
export * from './dispatchers';
export * from './operators';
