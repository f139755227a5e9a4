// Loops. When a loop turns out to have a staged exit, a language with statements restarts it, with the locals replaced
// by variables of that language (see runtime/staging/loops.ts). The runtime must be able to do that before the
// condition is evaluated, so the condition moves into the body.
//
//   while (a > 1) a /= 2;
//
// becomes
//
//   for (entry = recording.on && loopEntry([a]); ; ) {
//     if (stage) { [a] = stage.round(2, site, [a], entry, true); if (stage.isDead) break; }
//     if (a > 1 is staged) { stage.exitUnless(condition, …); if (stage.isDead) continue; }
//     else if (!condition) break;
//     a /= 2;
//     if (stage) [a] = stage.land(3, site, [a]);      // `continue` leads here
//   }
//   if (stage) [a] = stage.land(2, site, [a]);        // `break` leads here
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import { lowerDeclaration } from './assignments';
import { assignAll, labelled, valuesOf, type Enclosure, type Staging } from './staging';
import { isForInOrOf, writtenBy } from './targets';
import { writeChecks } from './writes';

type LoopWithCondition = t.ForStatement | t.WhileStatement | t.DoWhileStatement;

const breakLoop = (): t.Statement => ({ type: 'BreakStatement', label: null });
const continueLoop = (): t.Statement => ({ type: 'ContinueStatement', label: null });

/** Whether the loop's head might end it, as that of `for (;;)` or `while (true)` cannot. */
function isBounded(node: t.Loop): boolean {
  const bound = isForInOrOf(node) ? node.right : node.test && unwrap(node.test);
  return !!bound && bound.type !== 'BooleanLiteral';
}

/** `if (stage) { [a] = stage.round(…); if (stage.isDead) break; }`, which comes between any two iterations. */
function startIteration(staging: Staging, node: t.Loop, { target, slots, entry }: Enclosure): t.Statement {
  const args = [
    js.number(target),
    staging.encodeSite(node, slots),
    valuesOf(slots),
    entry?.read() ?? js.voidZero(),
    js.boolean(isBounded(node)),
  ];
  const start = assignAll(slots, staging.call('round', ...args));
  return js.ifThen(staging.stage(), js.statement(start), js.ifThen(staging.isDead(), breakLoop()));
}

/** The statement that evaluates the loop's condition, if it has one, and leaves the loop when that is false. */
function exitCheck(
  staging: Staging,
  node: LoopWithCondition,
  { target, slots }: Enclosure,
  entry: Operand,
): t.Statement[] {
  const { lowering } = staging;
  const source = node.test;
  if (!source) return [];
  const breakUnless = (value: js.Expression): t.Statement => js.ifThen(js.unary('!', value), breakLoop());
  if (lowering.facts.isNativeCondition(source)) return [breakUnless(lowering.expression(source))];

  // In `i < 50 && x > 1`, an ordinary operand may end the loop even though the condition as a whole is staged.
  const inner = unwrap(source);
  const mayHaveBound = js.boolean(inner.type === 'LogicalExpression' && inner.operator === '&&');
  const condition = lowering.frame.allocate('condition');
  const site = staging.encodeSite(node, slots);
  const args = [condition.read(), site, js.number(target), valuesOf(slots), entry.read(), mayHaveBound];
  const exit = js.statement(staging.openCondition(node, source, 'exitUnless', ...args));
  const isStaged = staging.isStagedCondition(source, condition, lowering.expression(source));
  // The path is dead here if the runtime wants to restart a loop, which it does at the start of the next iteration.
  const stagedExit = js.ifThen(isStaged, exit, js.ifThen(staging.isDead(), continueLoop()));
  return [{ ...stagedExit, alternate: breakUnless(condition.read()) }];
}

/** The loop's `init`, followed by `entry = recording.on && loopEntry([a])`, which saves the state to restart from. */
function initWithEntry(
  staging: Staging,
  node: LoopWithCondition,
  { slots }: Enclosure,
  entry: Operand,
): t.ForStatement['init'] {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const state = js.logical(site.isOn('recording'), '&&', site.call('loopEntry', valuesOf(slots)));
  const saveEntry = js.assign(entry.read(), state);
  const init = node.type === 'ForStatement' ? node.init : undefined;
  if (!init) return saveEntry;
  if (init.type !== 'VariableDeclaration') return js.sequence([lowering.expression(init, 'unused'), saveEntry]);

  // The declared variables are not in scope before the loop, so this has to be part of the declaration. It goes into a
  // variable that nothing reads, as in `let i = 0, saved = entry = …`. An empty pattern would need no name, but preset-env
  // moves a head that has one into a function, which hides `i`. `using` would try to dispose of the value.
  const declaration = lowerDeclaration(staging, init);
  if (!init.kind.includes('using'))
    declaration.declarations.push(js.declarator(lowering.freshName('saved'), saveEntry));
  return declaration;
}

/**
 * An iterator cannot be rewound, so these loops are never restarted. They keep their heads, and are always unrolled.
 */
function lowerForInOrOf(
  staging: Staging,
  node: t.ForInStatement | t.ForOfStatement,
  enclosure: Enclosure,
  lowerBody: () => t.Statement[],
): t.Statement {
  const { lowering } = staging;
  const awaitChecks = (): t.Statement[] => {
    if (node.type !== 'ForOfStatement' || !node.await) return [];
    return [js.statement(staging.callIfStaged(node, 'expectAll', staging.where(node), js.string('await')))];
  };
  const checks = node.left.type === 'VariableDeclaration' ? [] : writeChecks(staging, node, writtenBy(node));
  node.left = lowering.expression(node.left, 'reference') as typeof node.left;
  node.right = lowering.expression(node.right);
  node.body = js.block([
    ...checks.map(js.statement),
    ...awaitChecks(),
    ...lowerBody(),
    // This comes last, so that the iterator is not advanced again once every value has left the loop.
    startIteration(staging, node, enclosure),
    ...awaitChecks(),
  ]);
  return node;
}

/** `for`, `while` and `do` all become a `for` with no condition in its head. */
function lowerLoopWithCondition(
  staging: Staging,
  node: LoopWithCondition,
  enclosure: Enclosure,
  entry: Operand,
  lowerBody: () => t.Statement[],
): t.Statement {
  const isDead = (): js.Expression => js.logical(staging.stage(), '&&', staging.isDead());
  const init = initWithEntry(staging, node, enclosure, entry);
  const body = [startIteration(staging, node, enclosure)];
  if (node.type === 'DoWhileStatement')
    body.push(...lowerBody(), js.ifThen(isDead(), continueLoop()), ...exitCheck(staging, node, enclosure, entry));
  else body.push(...exitCheck(staging, node, enclosure, entry), ...lowerBody());

  const step = node.type === 'ForStatement' ? node.update : undefined;
  const update = step ? js.logical(isDead(), '||', staging.lowering.expression(step, 'unused')) : null;
  return { type: 'ForStatement', init, test: null, update, body: js.block(body), loc: node.loc };
}

export function lowerLoop(staging: Staging, node: t.Loop, userLabels: readonly string[]): t.Statement[] {
  const { lowering, locals } = staging;
  const slots = locals.slotsOf(node);
  // These are the same variables, but fewer of them are dead, as the next iteration may read them.
  const slotsAfterBody = locals.slotsOf(node, node.body);
  const target = staging.nextTarget();
  const common = { kind: 'loop', target, userLabels, slots, end: {}, endOfIteration: {} } as const;

  let hasOuterJump = false;
  const lowerBody = (enclosure: Enclosure): t.Statement[] => {
    const body = staging.within(common.endOfIteration, enclosure, () => lowering.statement(node.body));
    hasOuterJump = body.hasOuterJump;
    const landing = staging.afterStatement(node, { target: target + 1, slots: slotsAfterBody });
    return [labelled(common.endOfIteration, body.result), ...landing];
  };

  let loop: t.Statement;
  if (isForInOrOf(node)) {
    loop = lowerForInOrOf(staging, node, common, () => lowerBody(common));
  } else {
    const enclosure = { ...common, entry: lowering.frame.allocate('entry') };
    loop = lowerLoopWithCondition(staging, node, enclosure, enclosure.entry, () => lowerBody(enclosure));
  }
  const slotsInScope = slots.filter(({ isInLoopHead }) => !isInLoopHead);
  return [labelled(common.end, loop), ...staging.afterStatement(node, { target, slots: slotsInScope, hasOuterJump })];
}
