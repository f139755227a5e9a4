// What lowered code imports. Published libraries depend on it: add to it, but never change or remove.
export {
  assignConstant,
  assignConstantAfterDefer,
  assignElement,
  finishSetElement,
  overloads,
  readElement,
  tryInPlace,
} from './dispatch/assignment';
export { binary, binaryAfterDefer, unary, unaryAfterDefer, arePrimitive } from './dispatch/operands';
export { boxElement, callee, invoke, subscriptAfterDefer } from './dispatch/access';
export { closeBranches, control, openBranch, rejectCondition } from './dispatch/control';
export { defer, domainKey, setSubscriptKey, treeKey } from './protocol';
export { sharedState } from './shared-state';
export { isExpr } from './tree/expr';
export * from './lowered-keys';
