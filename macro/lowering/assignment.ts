import type * as t from '@babel/types';
import { isPostfix, operators, type Operator } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { overloaded } from '../emit/dispatch';
import { areLikelyPrimitives, bet, isReceiver, isType } from '../emit/guards';
import type { RuntimeName } from '../emit/module-header';
import type { Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { element, isSubscript, overloadsElement } from './access';
import type { Lowering } from './lowering';
import { copyOf, Steps } from './steps';

export type AssignmentNode = t.AssignmentExpression | t.UpdateExpression;

/** Where an assignment writes. Its object and key have been evaluated, so the syntax can be repeated. */
type Place = () => js.Expression;

const targetOf = (node: AssignmentNode): t.Node => unwrap(node.type === 'UpdateExpression' ? node.argument : node.left);
const sourcesOf = (node: AssignmentNode): t.Node[] => (node.type === 'UpdateExpression' ? [] : [node.right]);

function isConstant(lowering: Lowering, target: t.Node): boolean {
  const kind = lowering.facts.bindingOf(target)?.kind;
  return kind === 'const' || kind === 'module';
}

/** Whether the assignment might be overloaded. Destructuring and plain writes to variables and properties are not. */
export function isOverloadable(lowering: Lowering, node: AssignmentNode, operator: Operator): boolean {
  const target = targetOf(node);
  if (isConstant(lowering, target) || isSubscript(lowering, target)) return true;
  if (operator.tag === 'assign' || lowering.facts.isPrimitive(node) || lowering.facts.isDynamic(target)) return false;
  return target.type === 'Identifier' || target.type === 'MemberExpression';
}

/** The value of the target's in-place method, or that of `otherwise` if there is none or it declines. */
function inPlaceOr(
  site: Site,
  { tag }: Operator,
  current: Operand,
  operand: Operand,
  otherwise: js.Expression,
): js.Expression {
  const key = tag as RuntimeName;
  return site.attempt(
    js.and(isReceiver(current), site.has(current, key)),
    () => site.callMethod(current, key, operand),
    otherwise,
  );
}

function compound(site: Site, operator: Operator, place: Place, current: Operand, operand: Operand): js.Expression {
  const base = operators[operator.base!];
  const write = (value: js.Expression): js.Expression => site.here(js.assign(place(), value));
  return js.choose(
    areLikelyPrimitives([current, operand]),
    () => write(site.here(js.binary(current.read(), base.syntax, operand.read()))),
    () =>
      inPlaceOr(
        site,
        operator,
        current,
        operand,
        write(site.coldPath(1, [current, operand], (cold, passed) => overloaded(cold, base, passed))),
      ),
  );
}

function step(site: Site, operator: Operator, place: Place, current: Operand): js.Expression {
  // Applying the native operator to the temporary converts strings, and keeps a BigInt one.
  const stepped = site.here(js.update(operator.syntax, current.read(), !isPostfix(operator)));
  const computed = site.callRuntime('binary', js.string(operator.base!), current.read(), js.number(1));
  const write = (value: js.Expression): js.Expression => site.here(js.assign(place(), value));
  const before = site.temporary();
  return js.choose(
    js.or(bet(isType(current, 'number')), js.not(js.call(site.runtime('overloads'), [current.read()]))),
    () =>
      isPostfix(operator)
        ? js.sequence([js.assign(before.read(), stepped), write(current.read()), before.read()])
        : write(stepped),
    () =>
      site.unlessDeferred(
        site.callRuntime('tryInPlace', js.string(operator.tag), current.read()),
        isPostfix(operator) ? js.sequence([write(computed), current.read()]) : write(computed),
      ),
  );
}

function modify(
  site: Site,
  operator: Operator,
  place: Place,
  current: Operand,
  operand: Operand | undefined,
): js.Expression {
  return operand ? compound(site, operator, place, current, operand) : step(site, operator, place, current);
}

/** No assignment is left in the output: bundlers refuse one to a `const` or an import, and the runtime throws for it. */
function assignToConstant(lowering: Lowering, site: Site, node: AssignmentNode, operator: Operator): js.Expression {
  const steps = new Steps(lowering);
  const target = { ...targetOf(node) } as t.Identifier;
  const tag = js.string(operator.tag);
  if (node.type === 'UpdateExpression') return steps.finish(site.callRuntime('assignConstant', tag, target));
  // `=` looks at its target last, and the others read it first.
  const first = operator.tag === 'assign' ? undefined : steps.hold(target);
  const operand = steps.operand(node.right);
  const current = first ?? steps.hold(target);
  const otherwise = site.callRuntime('assignConstantAfterDefer', tag, current.read(), operand.read());
  return steps.finish(inPlaceOr(site, operator, current, operand, otherwise));
}

function assignToElement(lowering: Lowering, site: Site, node: AssignmentNode, operator: Operator): js.Expression {
  const steps = new Steps(lowering);
  const target = targetOf(node) as t.MemberExpression;
  const sources = sourcesOf(node);
  const object = steps.operand(target.object, [target.property, ...sources]);
  const key = steps.operand(target.property, sources);
  const place: Place = () => element(site, object, key);

  if (operator.tag === 'assign') {
    const value = steps.operand(sources[0]!);
    const set = (): js.Expression =>
      site.callRuntime(
        'finishSetElement',
        site.callMethod(object, 'setSubscriptKey', key, value),
        object.read(),
        key.read(),
        value.read(),
      );
    return steps.finish(
      site.attempt(
        overloadsElement(site, object, key, 'setSubscriptKey'),
        set,
        site.here(js.assign(place(), value.read())),
      ),
    );
  }

  const isOverloaded = steps.hold(js.toExpression(overloadsElement(site, object, key, 'subscript', 'setSubscriptKey')));
  const current = steps.hold(
    js.conditional(isOverloaded.read(), site.callRuntime('readElement', object.read(), key.read()), place()),
  );
  const operands = steps.operands(sources);
  const reads = [object, key, current, ...operands].map((operand) => operand.read());
  return steps.finish(
    js.conditional(
      isOverloaded.read(),
      site.callRuntime('assignElement', js.string(operator.tag), ...reads),
      modify(site, operator, place, current, operands[0]),
    ),
  );
}

function evaluatePlace(steps: Steps, target: t.Node, sources: readonly t.Node[]): Place {
  if (target.type !== 'MemberExpression') return () => copyOf(target);
  const { object, property, computed, loc } = target;
  const isFixed = object.type === 'Super' || object.type === 'ThisExpression';
  const held = isFixed ? undefined : steps.operand(object, computed ? [property, ...sources] : sources);
  // `super[k]` needs `this` to be initialised before it evaluates its key.
  if (computed && object.type === 'Super') steps.hold({ type: 'ThisExpression' });
  const key = computed ? steps.operand(property, sources) : undefined;
  return () => js.located(js.member(held?.read() ?? { ...object }, key?.read() ?? { ...property }, computed), loc);
}

export function lowerAssignment(lowering: Lowering, node: AssignmentNode, operator: Operator): js.Expression {
  const site = lowering.site(lowering.operatorLocation(node));
  const target = targetOf(node);
  if (isConstant(lowering, target)) return assignToConstant(lowering, site, node, operator);
  if (isSubscript(lowering, target)) return assignToElement(lowering, site, node, operator);

  const steps = new Steps(lowering);
  const sources = sourcesOf(node);
  const place = evaluatePlace(steps, target, sources);
  const current = steps.hold(place());
  return steps.finish(modify(site, operator, place, current, steps.operands(sources)[0]));
}
