import type * as t from '@babel/types';
import { isPostfix, operators, type Operator } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { arePrimitive, readAll, type Operand } from '../emit/operand';
import { dispatch, dispatchConstant, dispatchInPlace, plainWrite } from '../emit/fast-paths';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { elementPlace, nativePlace, type Place } from './places';
import { roleOf } from './roles';
import { copyOf, isRepeatable, Steps } from './steps';
import { hasKeys, isSubscript } from './subscripts';
import { mayBeTree, offerToAssignment } from './result-uses';

export type AssignmentNode = t.AssignmentExpression | t.UpdateExpression;

export const targetOf = (node: AssignmentNode): t.Node =>
  unwrap(node.type === 'UpdateExpression' ? node.argument : node.left);
const sourcesOf = (node: AssignmentNode): t.Node[] => (node.type === 'UpdateExpression' ? [] : [node.right]);

export function isConstant(lowering: Lowering, target: t.Node): boolean {
  const kind = lowering.facts.names.bindingOf(target)?.kind;
  return kind === 'const' || kind === 'module';
}

/** Whether the assignment might be overloaded. Destructuring and plain writes to variables and properties are not. */
export function isOverloadableAssignment(lowering: Lowering, node: AssignmentNode, operator: Operator): boolean {
  const { facts } = lowering;
  const target = targetOf(node);
  if (isConstant(lowering, target) || isSubscript(lowering, target)) return true;
  if (
    operator.tag === 'assign' ||
    facts.names.isDynamic(target) ||
    [target, ...sourcesOf(node)].every(facts.isPrimitive)
  )
    return false;
  return target.type === 'Identifier' || target.type === 'MemberExpression';
}

/** No assignment is left in the output: bundlers refuse one to a `const` or an import, and the runtime throws for it. */
function assignToConstant(
  lowering: Lowering,
  site: Site,
  node: AssignmentNode,
  operator: Operator,
  isUnused: boolean,
): js.Expression {
  const steps = new Steps(lowering);
  const holder = { role: 'target', read: () => copyOf(targetOf(node)) };
  if (isUnused) for (const source of sourcesOf(node)) offerToAssignment(lowering, source, holder, operator.tag);
  // `=` looks at its target last, and the others read it first.
  const operands = sourcesOf(node).map((source) =>
    operator.tag === 'assign' && !isRepeatable(lowering, targetOf(node))
      ? steps.operand(source).read()
      : lowering.expression(source),
  );
  const args = [copyOf(targetOf(node)), ...operands];
  return steps.finish(
    lowering.isHot && operator.arity === 2
      ? dispatchConstant(site, operator, args)
      : site.call('assignConstant', js.string(operator.tag), ...args),
  );
}

function assignToElement(
  lowering: Lowering,
  site: Site,
  target: t.MemberExpression,
  source: t.Node,
  isUnused: boolean,
): js.Expression {
  const mayFuse = isUnused && site.expectsClasses && mayBeTree(lowering, source);
  if (!lowering.isHot && !hasKeys(target) && !mayFuse)
    return plainWrite(site, ...[target.object, target.property, source].map((part) => lowering.expression(part)));
  const steps = new Steps(lowering);
  const place = elementPlace(lowering, steps, target, [source]);
  if (mayFuse) offerToAssignment(lowering, source, place.object, 'setSubscript');
  return steps.finish(place.write(steps.operand(source).read()));
}

/** `+=`, `++` or one of their kin, once its target has been read and its operand evaluated. */
interface Modification {
  readonly site: Site;
  readonly operator: Operator;
  readonly place: Place;
  /** What the target holds, and then the operand if there is one. */
  readonly operands: readonly [Operand, ...Operand[]];
  readonly isUnused: boolean;
}

/** The in-place method, or else the plain operator and a write. */
function overloadedForm({ isHot, frame }: Lowering, modification: Modification): js.Expression {
  const { site, operator, place, operands, isUnused } = modification;
  const [current, operand] = operands;
  const base = operators[operator.base!];
  const arePlain = operands.map(({ isPrimitive: isPlain }) => !!isPlain);
  const inPlace =
    isHot && operand
      ? dispatchInPlace(site, operator, readAll(operands))
      : site.call('inPlace', js.string(operator.tag), ...readAll(operands));
  const compute = (before = current.read()): js.Expression =>
    !operand
      ? site.call(base.tag === 'plus' ? 'increment' : 'decrement', before)
      : isHot
        ? dispatch(site, base, readAll(operands), arePlain)
        : site.apply(base, ...readAll(operands));
  const unless = (test: js.Expression, value: js.Expression): js.Expression =>
    isHot
      ? js.logical(test, '||', place.writeOverloaded(value))
      : js.optionalCall(site.call('unless', test), place.writeOverloaded(value));
  if (isUnused) return unless(inPlace, compute());

  const [done, outcome] = [frame.allocate('inPlace'), frame.allocate('outcome')];
  const value = isPostfix(operator)
    ? compute(js.assign(outcome.read(), site.call('postfixResult', current.read())))
    : js.assign(outcome.read(), compute());
  return js.sequence([
    unless(js.assign(done.read(), inPlace), value),
    site.call('outcomeOf', done.read(), outcome.read()),
  ]);
}

/** `isSettled` says that the target is a variable that nothing else assigns to meanwhile. */
function nativeForm({ site, operator, place, operands, isUnused }: Modification, isSettled: boolean): js.Expression {
  const [current, operand] = operands;
  if (isSettled) {
    return site.here(
      operand
        ? { ...(js.assign(current.read(), operand.read()) as t.AssignmentExpression), operator: operator.syntax }
        : js.update(operator.syntax, current.read(), !isPostfix(operator)),
    );
  }
  const written = place.write(
    site.native(operators[operator.base!], [current.read(), operand?.read() ?? js.number(1)]),
  );
  return isPostfix(operator) && !isUnused ? js.sequence([written, current.read()]) : written;
}

function modify(lowering: Lowering, node: AssignmentNode, operator: Operator, isUnused: boolean): js.Expression {
  const [target, sources] = [targetOf(node), sourcesOf(node)];
  const steps = new Steps(lowering);
  const place = (isSubscript(lowering, target) ? elementPlace : nativePlace)(lowering, steps, target as never, sources);
  const current =
    target.type === 'Identifier' ? steps.operand(target, sources) : steps.hold(place.read(), roleOf(target));
  if (isUnused) for (const source of sources) offerToAssignment(lowering, source, current, operator.tag);
  const operands = [current, ...steps.operands(sources)] as const;
  const modification = { site: lowering.siteOf(node), operator, place, operands, isUnused };
  return steps.finish(
    js.choose(
      lowering.isHot && arePrimitive(operands),
      () => nativeForm(modification, target.type === 'Identifier' && current.name === target.name),
      () => overloadedForm(lowering, modification),
    ),
  );
}

export function lowerAssignment(
  lowering: Lowering,
  node: AssignmentNode,
  operator: Operator,
  isUnused: boolean,
): js.Expression {
  const site = lowering.siteOf(node);
  const target = targetOf(node);
  if (isConstant(lowering, target)) return assignToConstant(lowering, site, node, operator, isUnused);
  if (operator.tag !== 'assign') return modify(lowering, node, operator, isUnused);
  return assignToElement(lowering, site, target as t.MemberExpression, sourcesOf(node)[0]!, isUnused);
}
