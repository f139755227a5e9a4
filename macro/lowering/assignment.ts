// `=`, compound assignments such as `+=`, and `++` and `--`. The target decides which of three forms is used:
//
//   constant += y      assignConstant('plusAssign', constant, y)
//   o[k] = y           setSubscript(o, k, y)
//   x += y             unless(inPlace('plusAssign', x, y))?.(x = plus(x, y))
//
// Hot code puts the usual checks in front of the last two, and makes the native assignment if they pass.
import type * as t from '@babel/types';
import { isPostfix, operators, type Operator } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { dispatch, dispatchConstant, dispatchInPlace, writeThroughRuntime } from '../emit/fast-paths';
import { arePrimitive, readAll, type Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { elementPlace, nativePlace, type Place } from './places';
import { mayGiveDeferredTree, noteUseInAssignment } from './result-uses';
import { roleOf } from './roles';
import { copyOf, isRepeatable, Steps } from './steps';
import { hasSeveralKeys, isSubscript } from './subscripts';

export type AssignmentNode = t.AssignmentExpression | t.UpdateExpression;

export const targetOf = (node: AssignmentNode): t.Node =>
  unwrap(node.type === 'UpdateExpression' ? node.argument : node.left);

/** The right side, as an array, because `++` and `--` have none. */
const sourcesOf = (node: AssignmentNode): t.Node[] => (node.type === 'UpdateExpression' ? [] : [node.right]);

/** Whether the target is a `const` or an import. */
export function isConstant(lowering: Lowering, target: t.Node): boolean {
  const kind = lowering.facts.names.bindingOf(target)?.kind;
  return kind === 'const' || kind === 'module';
}

/** Whether the assignment might be overloaded. Destructuring never is, nor is `=` on a variable or a named property. */
export function isOverloadableAssignment(lowering: Lowering, node: AssignmentNode, operator: Operator): boolean {
  const { facts } = lowering;
  const target = targetOf(node);
  if (isConstant(lowering, target) || isSubscript(lowering, target)) return true;
  if (operator.tag === 'assign' || facts.names.isDynamic(target)) return false;
  if ([target, ...sourcesOf(node)].every(facts.isPrimitive)) return false;
  return target.type === 'Identifier' || target.type === 'MemberExpression';
}

/**
 * Bundlers refuse a file that assigns to a constant, so no assignment is left in the output. The runtime throws
 * instead.
 */
function assignToConstant(
  lowering: Lowering,
  node: AssignmentNode,
  operator: Operator,
  isUnused: boolean,
): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const target = targetOf(node);
  const sources = sourcesOf(node);
  const current = { role: 'target', read: () => copyOf(target) };
  if (isUnused) for (const source of sources) noteUseInAssignment(lowering, source, current, operator.tag);

  // `=` evaluates its right side before it touches the target. That matters if the target may not be initialised yet.
  const evaluatesSourceFirst = operator.tag === 'assign' && !isRepeatable(lowering, target);
  const values = sources.map((source) =>
    evaluatesSourceFirst ? steps.operand(source).read() : lowering.expression(source),
  );
  const args = [current.read(), ...values];
  if (lowering.isHot && operator.arity === 2) return steps.endWith(dispatchConstant(site, operator, args));
  return steps.endWith(site.call('assignConstant', js.string(operator.tag), ...args));
}

function assignToElement(
  lowering: Lowering,
  node: t.AssignmentExpression,
  target: t.MemberExpression,
  isUnused: boolean,
): js.Expression {
  const site = lowering.siteOf(node);
  const source = node.right;
  const mayDeferSource = isUnused && site.expectsClasses && mayGiveDeferredTree(lowering, source);
  if (!lowering.isHot && !hasSeveralKeys(target) && !mayDeferSource) {
    const args = [target.object, target.property, source].map((part) => lowering.expression(part));
    return writeThroughRuntime(site, ...args);
  }
  const steps = new Steps(lowering);
  const place = elementPlace(lowering, steps, target, [source]);
  if (mayDeferSource) noteUseInAssignment(lowering, source, place.object, 'setSubscript');
  return steps.endWith(place.write(steps.operand(source).read()));
}

/** A compound assignment, `++` or `--`, at the point where its target has been read and its right side evaluated. */
interface Modification {
  readonly site: Site;
  readonly operator: Operator;
  /** The operator that computes the new value: `+` for both `+=` and `++`. */
  readonly base: Operator;
  readonly place: Place;
  /** The value in the target, and then the right side if there is one. */
  readonly operands: readonly [Operand, ...Operand[]];
  /** Whether the value of the whole assignment is thrown away. */
  readonly isUnused: boolean;
}

/** Tries the in-place method. If there is none, it computes the new value with the base operator, and writes that. */
function overloadedForm({ isHot, frame }: Lowering, modification: Modification): js.Expression {
  const { site, operator, base, place, operands, isUnused } = modification;
  const [current, source] = operands;

  const tryInPlace =
    isHot && source
      ? dispatchInPlace(site, operator, readAll(operands))
      : site.call('inPlace', js.string(operator.tag), ...readAll(operands));

  const newValue = (oldValue = current.read()): js.Expression => {
    if (!source) return site.call(base.tag === 'plus' ? 'increment' : 'decrement', oldValue);
    if (!isHot) return site.apply(base, ...readAll(operands));
    const knownPrimitive = operands.map(({ isPrimitive }) => !!isPrimitive);
    return dispatch(site, base, readAll(operands), knownPrimitive);
  };

  const writeUnless = (isDone: js.Expression, value: js.Expression): js.Expression => {
    if (isHot) return js.logical(isDone, '||', place.writeOverloaded(value));
    return js.optionalCall(site.call('unless', isDone), place.writeOverloaded(value));
  };

  if (isUnused) return writeUnless(tryInPlace, newValue());

  // The assignment's value is what the in-place method returned. Failing that, it is the old value for `x++`, or else
  // the new.
  const inPlaceResult = frame.allocate('inPlace');
  const outcome = frame.allocate('outcome');
  const value = isPostfix(operator)
    ? newValue(js.assign(outcome.read(), site.call('postfixResult', current.read())))
    : js.assign(outcome.read(), newValue());
  return js.sequence([
    writeUnless(js.assign(inPlaceResult.read(), tryInPlace), value),
    site.call('outcomeOf', inPlaceResult.read(), outcome.read()),
  ]);
}

/** The form for primitives. `isReadInPlace` says that the target is a variable whose value did not have to be saved. */
function nativeForm(modification: Modification, isReadInPlace: boolean): js.Expression {
  const { site, operator, base, place, operands, isUnused } = modification;
  const [current, source] = operands;
  if (isReadInPlace) {
    // Nothing has changed the variable since it was checked, so the user's own `x += y` or `x++` is right.
    if (!source) return site.here(js.update(operator.syntax, current.read(), !isPostfix(operator)));
    return site.here({ ...js.assign(current.read(), source.read()), operator: operator.syntax });
  }
  const write = place.write(site.native(base, [current.read(), source?.read() ?? js.number(1)]));
  return isPostfix(operator) && !isUnused ? js.sequence([write, current.read()]) : write;
}

function modify(
  lowering: Lowering,
  node: AssignmentNode,
  operator: Operator,
  base: Operator,
  isUnused: boolean,
): js.Expression {
  const target = targetOf(node);
  const sources = sourcesOf(node);
  const steps = new Steps(lowering);
  const place = isSubscript(lowering, target)
    ? elementPlace(lowering, steps, target, sources)
    : nativePlace(lowering, steps, target, sources);
  const current =
    target.type === 'Identifier' ? steps.operand(target, sources) : steps.save(place.read(), roleOf(target));
  if (isUnused) for (const source of sources) noteUseInAssignment(lowering, source, current, operator.tag);

  const operands = [current, ...steps.operands(sources)] as const;
  const modification = { site: lowering.siteOf(node), operator, base, place, operands, isUnused };
  return steps.endWith(
    js.choose(
      lowering.isHot && arePrimitive(operands),
      () => nativeForm(modification, target.type === 'Identifier' && current.name === target.name),
      () => overloadedForm(lowering, modification),
    ),
  );
}

/** Lowers an assignment that has passed `isOverloadableAssignment`. */
export function lowerAssignment(
  lowering: Lowering,
  node: AssignmentNode,
  operator: Operator,
  isUnused: boolean,
): js.Expression {
  const target = targetOf(node);
  if (isConstant(lowering, target)) return assignToConstant(lowering, node, operator, isUnused);
  if (operator.base) return modify(lowering, node, operator, operators[operator.base], isUnused);
  // All that is left is `=` on a subscript.
  return assignToElement(lowering, node as t.AssignmentExpression, target as t.MemberExpression, isUnused);
}
