// This folder holds what only lowered code of earlier formats imports. Nothing else in the project may use it.

// Format 1.
export { callee, invoke, subscriptWithoutMethod as subscriptAfterDefer } from '../../dispatch/access';
export {
  afterSetSubscript as finishSetElement,
  overloadsAnyOperator as overloads,
  tryInPlace,
} from '../../dispatch/assignment';
export { arePrimitive, binary } from '../../dispatch/binary';
export { closeBranches, control, openBranch } from '../../dispatch/control';
export { unary } from '../../dispatch/unary';
export { domainKey } from '../../protocol';
export { sharedState } from '../../state/shared-state';
export { isExpr } from '../../tree/expr';
export * from './dispatch';
export * from './elements';
export * from './keys';
export * from './reject-condition';

// Format 2. It reads two flags that no longer exist. `identity` guarded `===`, and went on together with `conditions`.
// `equality` guarded `==`, and is safe to leave on from the moment that the runtime has loaded.
export { conditions as identity, loaded as equality } from '../../state/feature-flags';
export * from './answers';
export * from './assignment';
export * from './conditions';

// Formats 2 to 4.
export * from './renamed';
