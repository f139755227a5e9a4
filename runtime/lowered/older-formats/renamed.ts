// The names under which lowered code of formats 2 to 4 imports what the current format imports under other names.
export {
  inPlaceResult as done,
  resumeComparison as resumeTest,
  resumeSetSubscript as written,
} from '../../dispatch/resume';
export {
  callMethods as callables,
  predicateOperators as claims,
  wideConditionCheck as doubts,
} from '../../state/feature-flags';
export { asObject as boxed, mayOverloadSubscript as mayBeIndexed, readTargetElement as element } from '../access';
export { postfixResult as numeric } from '../assignment';
export {
  andAssignValue as $conjoin,
  ifOrAssigns as ifOpen,
  orAssignValue as $disjoin,
  overloaderOfAnd as decider,
  shortCircuitOr as settles,
} from '../control';
export { arePure as quiet, callsFusible as takes, deferringForm as opened } from '../finishing';
export { checkedArgument as asked, checkedForString as asText } from '../staged-built-ins';
export { deferredStage as waiting, stagedCondition as asTest } from '../staging';
