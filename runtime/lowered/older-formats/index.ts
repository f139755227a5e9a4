// This folder holds what only lowered code of formats 1 and 2 imports. Nothing else may use it.

// Format 1.
export { callee, invoke, subscriptAfterDefer } from '../../dispatch/access';
export { assignConstantAfterDefer, finishSetElement, overloads, tryInPlace } from '../../dispatch/assignment';
export { rejectCondition } from './reject-condition';
export { closeBranches, control, openBranch } from '../../dispatch/control';
export { arePrimitive, binary, binaryAfterDefer, unary, unaryAfterDefer } from '../../dispatch/operands';
export { domainKey } from '../../protocol';
export { sharedState } from '../../shared-state';
export { isExpr } from '../../tree/expr';
export * from './elements';
export * from './keys';

// Format 2.
export { equality, identity } from '../../switches';
export { mayBeIndexed } from '../access';
export * from './answers';
export * from './assignment';
export * from './tests';
