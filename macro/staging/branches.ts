// `if` and `switch`. Under a staged condition every branch has to run, but no branch may be written twice or moved into
// a closure. So the statement stays as it is, inside a `do` that repeats it once for each branch.
//
//   if (x > 0) a = 1;      becomes      fork = (x > 0 is staged) && stage.fork(condition, 'file:1|a', [a]);
//   else a = 2;                         do {
//                                         if (fork ? fork.isFirst : condition) a = 1;
//                                         else a = 2;
//                                       } while (fork && ([a] = fork.next([a]), fork.isOpen));
//
// The first call of `next` gives back the old value of `a`, and the second gives the merged value. With an ordinary
// condition, `fork` is false and the `do` runs once.
import type * as t from '@babel/types';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Slot } from './locals';
import { assignAll, labelled, valuesOf, type Enclosure, type Label, type Staging } from './staging';

/** `do body while (fork && ([a] = fork.next([a]), fork.isOpen))`. */
function repeatForEachBranch(body: t.Statement, fork: Operand, slots: readonly Slot[]): t.Statement {
  const next = assignAll(slots, js.call(js.property(fork.read(), 'next'), [valuesOf(slots)]));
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
  const fork = lowering.frame.allocate('fork');
  const condition = lowering.frame.allocate('condition');
  const isStaged = staging.isStagedCondition(node.test, condition, lowering.expression(node.test));
  const forkArguments = [condition.read(), staging.encodeSite(node, slots), valuesOf(slots)];
  const openFork = staging.openCondition(node, node.test, 'fork', ...forkArguments);

  const end: Label = {};
  const { hasOuterJump } = staging.within(end, undefined, lowerBranches);
  node.test = js.conditional(fork.read(), js.property(fork.read(), 'isFirst'), condition.read());
  return [
    js.statement(js.assign(fork.read(), js.logical(isStaged, '&&', openFork))),
    repeatForEachBranch(js.block([labelled(end, node)]), fork, slots),
    ...staging.afterStatement(node, { hasOuterJump }),
  ];
}

/** The most operands that `anyOf` puts in one chain. A chain nests, so a very long one would overflow the stack. */
const maxChainLength = 32;

/** `a || b || c`. */
function anyOf(conditions: readonly t.Expression[]): t.Expression {
  if (conditions.length <= maxChainLength) return conditions.reduce((left, right) => js.logical(left, '||', right));
  const middle = conditions.length >> 1;
  return js.logical(anyOf(conditions.slice(0, middle)), '||', anyOf(conditions.slice(middle)));
}

/**
 * Turns `case 1:` into `case value === 1:`, for use in a `switch (true)`. An empty case is joined to the next one by
 * `||`, so that the statements which they share run once, and not once for each case.
 */
function casesAsComparisons(cases: readonly t.SwitchCase[], value: Operand): t.SwitchCase[] {
  const result: t.SwitchCase[] = [];
  const comparisons: t.Expression[] = [];
  for (const [index, clause] of cases.entries()) {
    if (clause.test) {
      comparisons.push(js.located(js.binary(value.read(), '===', clause.test), clause.test.loc));
      const joinsNext = clause.consequent.length === 0 && !!cases[index + 1]?.test;
      if (joinsNext) continue;
      clause.test = anyOf(comparisons.splice(0));
    }
    result.push(clause);
  }
  return result;
}

/**
 * A case whose comparison is staged opens a fork and is entered. The `do` then repeats the `switch`, which skips the
 * cases that have been tried, just as a chain of `else if` would. See `Cases` in runtime/staging/fork.ts.
 */
export function lowerSwitch(staging: Staging, node: t.SwitchStatement, userLabels: readonly string[]): t.Statement[] {
  const { lowering } = staging;
  const { facts, frame } = lowering;
  const slots = staging.locals.slotsOf(node);
  const target = staging.nextTarget();
  const enclosure: Enclosure = { kind: 'switch', target, userLabels, slots, end: {} };
  const comparesPrimitives =
    facts.isPrimitive(node.discriminant) && node.cases.every(({ test }) => !test || facts.isPrimitive(test));
  const discriminant = lowering.expression(node.discriminant);
  const lowerCases = (lowerTest: (test: t.Expression, index: number) => js.Expression): { hasOuterJump: boolean } =>
    staging.within(enclosure.end, enclosure, () => {
      for (const [index, clause] of node.cases.entries()) {
        clause.test &&= lowerTest(clause.test, index);
        clause.consequent = lowering.statements(clause.consequent);
      }
    });

  if (comparesPrimitives) {
    node.discriminant = discriminant;
    const { hasOuterJump } = lowerCases((test) => lowering.expression(test));
    // A `break` may still be under a staged `if`.
    return [labelled(enclosure.end, node), ...staging.afterStatement(node, { target, slots, hasOuterJump })];
  }

  const value = frame.allocate('value');
  const cases = frame.allocate('cases');
  const condition = frame.allocate('condition');
  node.discriminant = js.boolean(true);
  node.cases = casesAsComparisons(node.cases, value);
  const { hasOuterJump } = lowerCases((comparison, index) => {
    const site = staging.encodeSite(comparison, slots);
    const args = [cases.read(), js.number(index), condition.read(), site, valuesOf(slots)];
    const openFork = js.assign(cases.read(), staging.openCondition(node, comparison, 'forkCase', ...args));
    const isUntried = js.logical(
      js.unary('!', cases.read()),
      '||',
      js.binary(js.property(cases.read(), 'from'), '<=', js.number(index)),
    );
    const isStaged = staging.isStagedCondition(comparison, condition, lowering.expression(comparison));
    const isEntered = js.conditional(isStaged, js.sequence([openFork, js.boolean(true)]), condition.read());
    return js.logical(isUntried, '&&', isEntered);
  });
  const onePass = js.block([labelled(enclosure.end, node), ...staging.afterStatement(node, { target, slots })]);
  return [
    js.statement(js.assign(value.read(), discriminant)),
    js.statement(js.assign(cases.read(), js.voidZero())),
    repeatForEachBranch(onePass, cases, slots),
    ...staging.afterStatement(node, { hasOuterJump }),
  ];
}
