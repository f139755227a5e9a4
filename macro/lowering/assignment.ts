import type * as t from '@babel/types';
import { isPostfix, operators, type Operator } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { dispatchCompound, dispatchConstant, plainWrite } from '../emit/dispatchers';
import { arePrimitive, type Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { looksPrimitive } from './arithmetic';
import type { Lowering } from './context';
import { elementPlace, nativePlace, type Place } from './places';
import { copyOf, Steps } from './steps';
import { isSubscript } from './subscripts';

export type AssignmentNode = t.AssignmentExpression | t.UpdateExpression;

export const targetOf = (node: AssignmentNode): t.Node =>
  unwrap(node.type === 'UpdateExpression' ? node.argument : node.left);
const sourcesOf = (node: AssignmentNode): t.Node[] => (node.type === 'UpdateExpression' ? [] : [node.right]);

export function isConstant(lowering: Lowering, target: t.Node): boolean {
  const kind = lowering.facts.bindingOf(target)?.kind;
  return kind === 'const' || kind === 'module';
}

/** Whether the assignment might be overloaded. Destructuring and plain writes to variables and properties are not. */
export function isOverloadableAssignment(lowering: Lowering, node: AssignmentNode, operator: Operator): boolean {
  const { facts } = lowering;
  const target = targetOf(node);
  if (isConstant(lowering, target) || isSubscript(lowering, target)) return true;
  if (operator.tag === 'assign' || facts.isDynamic(target) || [target, ...sourcesOf(node)].every(facts.isPlain))
    return false;
  return target.type === 'Identifier' || target.type === 'MemberExpression';
}

/** No assignment is left in the output: bundlers refuse one to a `const` or an import, and the runtime throws for it. */
function assignToConstant(lowering: Lowering, site: Site, node: AssignmentNode, operator: Operator): js.Expression {
  const steps = new Steps(lowering);
  // `=` looks at its target last, and the others read it first.
  const operands = sourcesOf(node).map((source) =>
    operator.tag === 'assign' && !lowering.facts.isStable(targetOf(node))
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

function assignToElement(lowering: Lowering, site: Site, target: t.MemberExpression, source: t.Node): js.Expression {
  if (!lowering.isHot)
    return plainWrite(site, ...[target.object, target.property, source].map((part) => lowering.expression(part)));
  const steps = new Steps(lowering);
  const place = elementPlace(lowering, steps, target, [source]);
  return steps.finish(place.write(steps.operand(source).read()));
}

interface Modification {
  readonly site: Site;
  readonly operator: Operator;
  readonly place: Place;
  /** Whether the target is a variable that nothing else assigns to meanwhile. */
  readonly isSettled: boolean;
  readonly isUnused: boolean;
}

/** Writes back what `compute` gives, unless an in-place method has done the work. */
function overloadedForm(
  { site, operator, place, isSettled, isUnused }: Modification,
  current: js.Expression,
  compute: (current: js.Expression) => js.Expression,
): js.Expression {
  if (isSettled && isUnused) return place.write(site.call('stored', compute(current)));
  const outcome = site.temporary();
  const before = isPostfix(operator) && !isUnused ? site.temporary() : undefined;
  const computed = compute(before ? js.assign(before.read(), site.call('numeric', current)) : current);
  const store = js.optionalCall(
    site.call('stores', js.assign(outcome.read(), computed)),
    place.writeOverloaded(outcome.read()),
  );
  return isUnused ? store : js.sequence([store, site.call('resultOf', outcome.read(), (before ?? outcome).read())]);
}

function nativeForm(
  { site, operator, place, isSettled, isUnused }: Modification,
  current: Operand,
  operand: Operand | undefined,
): js.Expression {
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

/** `+=`, `++` and their kin. */
function modify(
  lowering: Lowering,
  site: Site,
  node: AssignmentNode,
  operator: Operator,
  isUnused: boolean,
): js.Expression {
  const { facts } = lowering;
  const [target, sources] = [targetOf(node), sourcesOf(node)];
  const guesses = [target, ...sources].map((part) => ({
    isPlain: facts.isPlain(part),
    looksPrimitive: facts.looksPrimitive(part),
  }));
  const isSettled = target.type === 'Identifier' && facts.isStable(target) && !facts.isAssignedIn(target, sources);
  const steps = new Steps(lowering);
  const place = isSubscript(lowering, target)
    ? elementPlace(lowering, steps, target, sources)
    : nativePlace(lowering, steps, target, sources);
  const modification = { site, operator, place, isSettled, isUnused };
  if (!lowering.isHot) {
    const compute = (current: js.Expression): js.Expression =>
      site.apply(operator, current, ...sources.map((source) => lowering.expression(source)));
    return steps.finish(overloadedForm(modification, place.read(), compute));
  }

  const current = isSettled ? steps.operand(target) : steps.hold(place.read());
  const [operand] = steps.operands(sources);
  const compute = (value: js.Expression): js.Expression => {
    const args = [value, ...(operand ? [operand.read()] : [])];
    if (
      !operand ||
      operand.type === 'string' ||
      guesses[0]!.looksPrimitive ||
      looksPrimitive(operators[operator.base!], guesses)
    )
      return site.apply(operator, ...args);
    return dispatchCompound(site, operator, operand.isPlain ? 'left' : 'both', args);
  };
  return steps.finish(
    js.choose(
      arePrimitive(operand ? [current, operand] : [current]),
      () => nativeForm(modification, current, operand),
      () => overloadedForm(modification, current.read(), compute),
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
  if (isConstant(lowering, target)) return assignToConstant(lowering, site, node, operator);
  if (operator.tag !== 'assign') return modify(lowering, site, node, operator, isUnused);
  return assignToElement(lowering, site, target as t.MemberExpression, sourcesOf(node)[0]!);
}
