// Gives rules their scratch variables (see emit/frame.ts), and declares those in the output.
import type * as t from '@babel/types';
import { Frame } from '../emit/frame';
import * as js from '../emit/syntax';
import { withCleanup, withTemporaryList } from './cleanup';
import type { Walker } from './context';
import type { Rule } from './lowering';

/** Runs `lower` with scratch variables of its own. Returns the statement that declares them, if it used any. */
export function withNewFrame(walker: Walker, lower: () => void): t.Statement[] {
  const frame = new Frame(walker.input.header.fresh);
  walker.within({ frame, temporaryList: undefined }, lower);
  return frame.declaration.declarations.length > 0 ? [frame.declaration] : [];
}

function applyInFrame(frame: Frame, rule: Rule, original: t.Node): js.Expression {
  const { leadingComments } = original;
  const checkpoint = frame.checkpoint();
  const lowered = rule();
  frame.freeSince(checkpoint);
  if (lowered === original) return lowered;
  // A `__PURE__` comment spoke of the user's call, and would not be true of whatever call is now in its place.
  if (leadingComments) lowered.leadingComments = leadingComments.filter(({ value }) => !value.includes('__PURE__'));
  // A generated branch must not get a location, or coverage tools would count it.
  return js.isBranch(lowered) || lowered.loc ? lowered : js.located(lowered, original.loc);
}

/**
 * A parameter list or a field's initialiser cannot declare variables. There, any scratch variables become the
 * parameters of an arrow function that is called at once: `((_result) => (_result = f(), …))()`.
 */
function applyWithoutFrame(walker: Walker, rule: Rule, original: t.Node): js.Expression | undefined {
  // Inside that arrow function, a direct `eval` would declare its variables in the wrong place.
  if (walker.facts.names.declaresThroughEval(original)) return undefined;
  const frame = new Frame(walker.input.header.fresh);
  const wrapper = js.located(js.arrow([], js.voidZero()), original.loc);
  return walker.within({ frame, isCold: true }, () => {
    let lowered = js.voidZero();
    const list = withTemporaryList(walker, () => {
      lowered = rule();
    });
    wrapper.params = frame.declaration.declarations.flatMap(({ id }) => (id.type === 'Identifier' ? id : []));
    if (wrapper.params.length === 0 && !list) return lowered;
    wrapper.body = list ? js.block(withCleanup(walker, list, [js.returns(lowered)])) : lowered;
    wrapper.expression = !list;
    return js.located(js.call(wrapper, []), original.loc);
  });
}

/**
 * Runs the rule for `original`, and returns the replacement. It is `undefined` if the node has to stay native after
 * all.
 */
export function applyRule(walker: Walker, rule: Rule, original: t.Node): js.Expression | undefined {
  const { frame } = walker.context;
  return frame ? applyInFrame(frame, rule, original) : applyWithoutFrame(walker, rule, original);
}
