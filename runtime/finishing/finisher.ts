import { recordComparisonResult } from '../dispatch/conditions';
import { operatorOf } from '../operators';
import { turnOn } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import type { Finisher } from '../tree/domain-types';
import type { Expr } from '../tree/expr';
import { applyOperator } from './apply';
import { nodeStates, setState, stateOf } from './node-state';
import { releaseTemporariesIn, TemporaryList } from './temporaries';
import { placeOf } from './write-back';

/** Makes the finisher of a new domain from its options, and connects this folder to dispatch. */
export function installFinisher(finish: (tree: Expr) => unknown, release?: (value: unknown) => void): Finisher {
  // This replaces the hooks of an older runtime, which would not understand a list of temporaries.
  sharedState.finishing = { applyWhole: applyOperator, placeOf };
  if (release) sharedState.newTemporaryList = () => new TemporaryList();
  turnOn('finishing');

  const callFinish = (node: Expr): unknown => {
    const result = finish(node);
    return operatorOf(node.tag)?.family === 'comparison' ? recordComparisonResult(result) : result;
  };

  return {
    releases: !!release,
    release,
    hasAdapted: false,
    open(node) {
      setState(node, nodeStates.deferred);
      // A deferred child is now a part of this node, and will be finished with it.
      for (const child of node.children) {
        if (stateOf(child) === nodeStates.deferred) setState(child, nodeStates.ordinary);
      }
    },
    end(node) {
      setState(node, nodeStates.ordinary);
      if (!release) return callFinish(node);
      let result: unknown;
      try {
        result = callFinish(node);
        return result;
      } finally {
        releaseTemporariesIn(node, result, release);
      }
    },
  };
}
