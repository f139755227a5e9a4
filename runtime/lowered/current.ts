// All that newly lowered code may import. What it calls for ordinary values is a function declaration that reads no
// constant until a switch is on, so that it works before the runtime has run: switches.ts says why.
// A name starts with `$` where format 1 gave the plain name to something else.
export { boxElement } from '../dispatch/access';
export { checkedCallback } from '../dispatch/array-tests';
export { done, resume, resumeTest, written } from '../dispatch/resume';
export { conditionKey, defer, finishKey, isObject, setSubscriptKey, subscriptKey, treeKey } from '../protocol';
export {
  callables,
  calls,
  claims,
  conditions,
  doubts,
  finishing,
  keys,
  recording,
  staging,
  subscripts,
  trees,
} from '../switches';
export { $callee, $setSubscript, $subscript, boxed, call, element, needsBox } from './access';
export * from './assignment';
export * from './control';
export * from './operators';
export * from './plain-copies';
export * from './staged-built-ins';
export * from './staged-writes';
export * from './staging';
export * from './whole-expressions';
