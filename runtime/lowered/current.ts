// Everything that newly lowered code may import. README.md has the rules for these functions.
// A name starts with `$` where format 1 gave the plain name to a symbol. Lowered code imports `$plus` as `plus`.
export { checkedCallback } from '../dispatch/condition-callbacks';
export { keys } from '../dispatch/method-keys';
export { inPlaceResult, resume, resumeComparison, resumeSetSubscript } from '../dispatch/resume';
export { conditionKey, defer, finishKey, isObject, setSubscriptKey, subscriptKey, treeKey } from '../protocol';
export {
  callMethods,
  calls,
  conditions,
  finishing,
  predicateOperators,
  recording,
  staging,
  subscripts,
  tracing,
  trees,
  wideConditionCheck,
} from '../state/feature-flags';
export { $callee, $setSubscript, $subscript, asObject, boxElement, call, needsBox, readTargetElement } from './access';
export * from './assignment';
export * from './conditional';
export * from './control';
export * from './finishing';
export * from './operators';
export {
  areElementwise,
  checkedArgument,
  checkedForString,
  isLookUp,
  lookUp,
  math,
  presence,
} from './staged-built-ins';
export * from './staged-writes';
export * from './staging';
export * from './tracing';
export * from './unstaged-fast-path';
