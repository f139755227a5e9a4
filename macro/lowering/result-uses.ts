// A domain with `finish` wants to see a whole expression as one tree, but the runtime sees only one operator at a time.
// So lowered code gives an inner operator one more argument, which says what will happen to its result:
//
//   a * b + c        plus(multiplies(a, b, 1), c)                      the product is deferred
//   a * b + f()      plus(multiplies(a, b, _temporaries), f())         it is finished early, as `f` could change `a`
//   a * b + c * d    plus(multiplies(a, b, arePure(c, d)), …)          that depends on what `c` and `d` are
//
// A parent's rule records the use of each child with a `noteUse…` function, before the child is lowered. The child's
// rule then calls `useArgument`. runtime/finishing/README.md has the whole design, and result-use.ts there decodes the
// argument.
import type * as t from '@babel/types';
import { propertyNameOf } from '../analysis/members';
import { unwrap } from '../analysis/wrappers';
import type { Operand } from '../emit/operand';
import { mayBeInFinishingDomain } from '../emit/operand-checks';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering, ResultUse, Risk } from './lowering';
import { arePure, callsFusible, moduleOfExport } from './purity';
import { riskOf } from './risk';

/** Whether the node is an operator or a call, the only expressions that can give a deferred tree. */
export const mayGiveDeferredTree = ({ facts }: Lowering, node: t.Node): boolean =>
  /^(?:Unary|Binary|Call)Expression$/.test(unwrap(node).type) && !facts.isPrimitive(node);

/**
 * The result of a call can be deferred only if the function is fusible, and if its own arguments cannot change that. If
 * it is not deferred, it is an ordinary function's result and never a temporary, so its use is recorded like an
 * argument's.
 */
function noteUseOfCall(lowering: Lowering, site: Site, call: t.CallExpression, useAt: (site: Site) => ResultUse): void {
  // The callee is read twice, so it has to be a variable or an import.
  const callee = unwrap(call.callee);
  const isCheapToRead = callee.type === 'Identifier' || moduleOfExport(lowering, callee) !== undefined;
  if (!site.expectsClasses || !isCheapToRead) return;
  const isFusible = callsFusible(lowering, site, callee);
  const canDefer = js.and(isFusible, useAt(site).canDefer, arePure(lowering, site, call.arguments));
  if (canDefer) lowering.resultUses.set(call, { kind: 'argument', canDefer });
}

/** `useAt` is called only if the node can give a deferred tree, as building a check adds imports to the file. */
function noteUse(lowering: Lowering, expression: t.Node, useAt: (site: Site) => ResultUse): void {
  if (!mayGiveDeferredTree(lowering, expression)) return;
  const site = lowering.siteOf(expression);
  const node = unwrap(expression);
  if (node.type === 'CallExpression') return noteUseOfCall(lowering, site, node, useAt);
  const use = useAt(site);
  // Anything but an operand that cannot be deferred is simply the end of the expression.
  if (use.kind === 'operand' || use.canDefer) lowering.resultUses.set(node, use);
}

/** Each operand of an operator can be deferred if the operands after it are pure. */
export function noteUseOfOperands(lowering: Lowering, operands: readonly t.Node[]): void {
  operands.forEach((operand, index) => {
    const later = operands.slice(index + 1);
    noteUse(lowering, operand, (site) => ({
      kind: 'operand',
      canDefer: arePure(lowering, site, later),
      laterRisk: riskOf(lowering, later),
    }));
  });
}

/**
 * The arguments and the receiver of a call can be deferred if the function is fusible, and the later arguments are
 * pure.
 */
export function noteUsesInCall(lowering: Lowering, { callee, arguments: args }: t.CallExpression): void {
  // These checks would be added to nearly every call, so they are left out of files that show no sign of overloading.
  if (!lowering.facts.expectsClasses) return;
  args.forEach((argument, index) => {
    const later = args.slice(index + 1);
    noteUse(lowering, argument, (site) => ({
      kind: 'argument',
      canDefer: js.and(callsFusible(lowering, site, callee), arePure(lowering, site, later)),
    }));
  });

  const member = unwrap(callee);
  if (member.type !== 'MemberExpression' || unwrap(member.object).type === 'CallExpression') return;
  const method = propertyNameOf(member);
  if (method === undefined) return;
  noteUse(lowering, member.object, (site) => ({ kind: 'receiver', method, canDefer: arePure(lowering, site, args) }));
}

/** In the statement `target += source`, the source can be deferred if the target's method for `tag` is fusible. */
export function noteUseInAssignment(lowering: Lowering, source: t.Node, target: Operand, tag: string): void {
  if (!lowering.facts.expectsClasses) return;
  noteUse(lowering, source, (site) => ({
    kind: 'argument',
    canDefer: site.call('callsFusible', target.read(), js.property(site.header.runtime('keys'), tag)),
  }));
}

/**
 * The code for a temporary, which says what releases it after a throw: a list (see cleanup.ts), 0 for the current task.
 */
function temporaryCode(lowering: Lowering, risk: Risk): js.Expression {
  const list = lowering.temporaryList(risk);
  if (list) return js.identifier(list);
  // A suspended expression outlives its task, so there nothing can be responsible.
  return risk === 'suspends' ? js.boolean(false) : js.number(0);
}

/** `undefined` is the code for "final". Any other falsy value would mean a temporary. */
const orFinal = (check: js.Check): js.Check =>
  typeof check === 'boolean' ? check : js.logical(check, '||', js.voidZero());

/** The expression that gives the code for a use. */
function encode(lowering: Lowering, site: Site, use: ResultUse): js.Expression {
  const { canDefer } = use;
  if (use.kind === 'argument') return js.toExpression(orFinal(canDefer));
  if (use.kind === 'receiver') return js.toExpression(js.and(orFinal(canDefer), js.string(use.method)));
  if (canDefer === true) return js.number(1);
  const temporary = temporaryCode(lowering, use.laterRisk);
  if (canDefer === false) return temporary;
  // A check that is a single call of `arePure` gives 0 by itself.
  if (use.laterRisk === 'low' && temporary.type === 'NumericLiteral') return canDefer;
  // Cold code uses a call in place of `||`, as the output for coverage tools must have no branches but the user's.
  return lowering.isHot ? js.logical(canDefer, '||', temporary) : site.call('deferIf', canDefer, temporary);
}

/** Skips a long check unless it can matter. The result is then `undefined`, but any code would do. */
function onlyIfFinishing(site: Site, operands: readonly Operand[], check: js.Expression): js.Expression {
  return js.toExpression(js.and(site.isOn('finishing'), mayBeInFinishingDomain(site, operands), check));
}

/**
 * The extra argument for an operator, as an array that is empty where the expression ends. `operands` are the evaluated
 * operands, if the caller has them: the check is skipped at run time when none is from a domain with `finish`.
 */
export function useArgument(lowering: Lowering, node: t.Node, operands: readonly Operand[] = []): js.Expression[] {
  const use = lowering.resultUses.get(node);
  if (!use) return [];
  const site = lowering.siteOf(node);
  const code = encode(lowering, site, use);
  if (typeof use.canDefer === 'boolean' && use.kind === 'operand') return [code];
  // Without `expectsClasses` the check is at most one call of `arePure`, which reads the flag itself.
  const isWorthSkipping = site.expectsClasses && (lowering.isHot || use.kind !== 'operand');
  return [isWorthSkipping ? onlyIfFinishing(site, operands, code) : code];
}

/** The check that the result of a call may stay deferred. It is `undefined` if it never may. */
export function canDeferCall(lowering: Lowering, call: t.CallExpression): js.Expression | undefined {
  const use = lowering.resultUses.get(call);
  return use && onlyIfFinishing(lowering.siteOf(call), [], js.toExpression(use.canDefer));
}
