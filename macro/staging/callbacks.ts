// A shader's `If` and `Loop` run their callbacks after the function has returned, and would see its last values.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import { valuesOf, type Staging } from './staging';

/** `((seen) => () => { seen && seen([a]); … })(recording.on && captured([a], …))`. */
export function lowerCallback(
  staging: Staging,
  node: t.ArrowFunctionExpression | t.FunctionExpression,
  names: readonly string[],
): js.Expression {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const [seen, slots] = [lowering.freshName('seen'), names.map((name) => ({ name }))];
  staging.done.add(node);
  lowering.expression(node);
  const check = js.logical(js.identifier(seen), '&&', js.call(js.identifier(seen), [valuesOf(slots)]));
  if (node.body.type === 'BlockStatement') node.body.body.unshift(js.statement(check));
  else node.body = js.sequence([check, node.body]);
  const note = site.call('captured', valuesOf(slots), js.string(names.join(' ')), staging.where(node));
  return js.call(js.arrow([seen], node), [js.logical(site.isOn('recording'), '&&', note)]);
}
