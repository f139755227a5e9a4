// A shader library's own `If` and `Loop` run their callbacks after the staged function has returned. A callback would
// then see the last value of each variable, and not the value that it had where the callback was written:
//
//   If(isLit, () => use(a));
//   a = a * 2;
//
// So the values are noted when the callback is made, and compared when it runs. The callback becomes
//
//   ((seen) => () => (seen && seen([a]), use(a)))(recording.on && captured([a], 'a', where))
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import { valuesOf, type Staging } from './staging';

/** `names` are the variables that the callback uses, and that may be assigned after it is made. */
export function lowerCallback(
  staging: Staging,
  node: t.ArrowFunctionExpression | t.FunctionExpression,
  names: readonly string[],
): js.Expression {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const seen = lowering.freshName('seen');
  const variables = names.map((name) => ({ name }));
  staging.handled.add(node);
  lowering.expression(node);

  const check = js.logical(js.identifier(seen), '&&', js.call(js.identifier(seen), [valuesOf(variables)]));
  if (node.body.type === 'BlockStatement') node.body.body.unshift(js.statement(check));
  else node.body = js.sequence([check, node.body]);

  const capture = site.call('captured', valuesOf(variables), js.string(names.join(' ')), staging.where(node));
  return js.call(js.arrow([seen], node), [js.logical(site.isOn('recording'), '&&', capture)]);
}
