// `if` and `switch`. Each stays as it is, inside a `do` that goes round again only for a staged test.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import type { Operand } from '../emit/operand';
import type { Slot } from './locals';
import { labelled, storing, valuesOf, type Enclosure, type Label, type Staging } from './staging';

/** `do body while (fork && ([a] = fork.next([a]), fork.isOpen))`. */
function repeated(body: t.Statement, fork: Operand, slots: readonly Slot[]): t.Statement {
  const next = storing(slots, js.call(js.property(fork.read(), 'next'), [valuesOf(slots)]));
  const test = js.logical(fork.read(), '&&', js.sequence([next, js.property(fork.read(), 'isOpen')]));
  return { type: 'DoWhileStatement', body, test };
}

export function lowerIf(staging: Staging, node: t.IfStatement): t.Statement[] {
  const { lowering } = staging;
  const lowerBranches = (): void => {
    node.consequent = lowering.statement(node.consequent);
    node.alternate &&= lowering.statement(node.alternate);
  };
  if (lowering.facts.isNativeCondition(node.test)) {
    node.test = lowering.expression(node.test);
    lowerBranches();
    return [node];
  }
  const slots = staging.locals.slotsOf(node);
  const [fork, test] = [lowering.frame.allocate('fork'), lowering.frame.allocate('test')];
  const isStaged = staging.isStaged(node.test, test, lowering.expression(node.test));
  const open = staging.start(node.test, 'fork', test.read(), staging.site(node, slots), valuesOf(slots));
  const end: Label = {};
  const [, isLeft] = staging.within(end, undefined, lowerBranches);
  node.test = js.conditional(fork.read(), js.property(fork.read(), 'isFirst'), test.read());
  return [
    js.statement(js.assign(fork.read(), js.logical(isStaged, '&&', open))),
    repeated(js.block([labelled(end, node)]), fork, slots),
    ...staging.landing(node, undefined, slots, isLeft),
  ];
}

/** Each case's test becomes a comparison. Empty cases join the next, so that its statements are recorded once. */
function comparing(cases: readonly t.SwitchCase[], value: Operand): t.SwitchCase[] {
  let earlier: t.Expression | undefined;
  return cases.filter((one, index) => {
    const { test } = one;
    if (!test) return true;
    const own = js.located(js.binary(value.read(), '===', test), test.loc);
    one.test = earlier ? js.logical(earlier, '||', own) : own;
    earlier = one.consequent.length === 0 && cases[index + 1]?.test ? one.test : undefined;
    return !earlier;
  });
}

export function lowerSwitch(staging: Staging, node: t.SwitchStatement, userLabels: readonly string[]): t.Statement[] {
  const { lowering } = staging;
  const { facts, frame } = lowering;
  const slots = staging.locals.slotsOf(node);
  const enclosure: Enclosure = { kind: 'switch', target: staging.nextTarget(), userLabels, slots, end: {} };
  const isPlain =
    facts.isPrimitive(node.discriminant) && node.cases.every(({ test }) => !test || facts.isPrimitive(test));
  const discriminant = lowering.expression(node.discriminant);
  const lowerCases = (lowerTest: (test: t.Expression, index: number) => js.Expression): boolean =>
    staging.within(enclosure.end, enclosure, () =>
      node.cases.forEach((one, index) => {
        one.test &&= lowerTest(one.test, index);
        one.consequent = lowering.statements(one.consequent);
      }),
    )[1];
  if (isPlain) {
    node.discriminant = discriminant;
    const isLeft = lowerCases((test) => lowering.expression(test));
    return [labelled(enclosure.end, node), ...staging.landing(node, enclosure.target, slots, isLeft)];
  }

  const [value, cases, test] = [frame.allocate('value'), frame.allocate('cases'), frame.allocate('test')];
  Object.assign(node, { discriminant: js.boolean(true), cases: comparing(node.cases, value) });
  const isLeft = lowerCases((comparison, index) => {
    const args = [cases.read(), js.number(index), test.read(), staging.site(comparison, slots), valuesOf(slots)];
    const open = js.sequence([js.assign(cases.read(), staging.start(node, 'forkCase', ...args)), js.boolean(true)]);
    const isDue = js.logical(
      js.unary('!', cases.read()),
      '||',
      js.binary(js.property(cases.read(), 'from'), '<=', js.number(index)),
    );
    return js.logical(
      isDue,
      '&&',
      js.conditional(staging.isStaged(node, test, lowering.expression(comparison)), open, test.read()),
    );
  });
  return [
    js.statement(js.assign(value.read(), discriminant)),
    js.statement(js.assign(cases.read(), js.voidZero())),
    repeated(
      js.block([labelled(enclosure.end, node), ...staging.landing(node, enclosure.target, slots, false)]),
      cases,
      slots,
    ),
    ...staging.landing(node, undefined, slots, isLeft),
  ];
}
