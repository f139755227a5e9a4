// Loops. The runtime may have one begin again, with its locals in variables, so the test moves into the body.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import { lowerDeclaration } from './assignments';
import { writtenBy } from './locals';
import { labelled, storing, valuesOf, type Enclosure, type Staging } from './staging';
import { writeChecks } from './writes';

type TestedLoop = t.ForStatement | t.WhileStatement | t.DoWhileStatement;

const bare = (type: 'BreakStatement' | 'ContinueStatement'): t.Statement => ({ type, label: null });

/** Whether a plain test might end it. */
function isBounded(node: t.Loop): boolean {
  const test = 'right' in node ? node.right : node.test && unwrap(node.test);
  return !!test && test.type !== 'BooleanLiteral';
}

/** `if (stage) { [a] = stage.round(…); if (stage.isDead) break; }`. */
function roundStart(staging: Staging, node: t.Loop, { target, slots, entry }: Enclosure): t.Statement {
  const args = [
    staging.site(node, slots),
    valuesOf(slots),
    entry?.read() ?? js.voidZero(),
    js.boolean(isBounded(node)),
  ];
  const round = storing(slots, staging.call(node, 'round', js.number(target), ...args));
  return js.ifThen(staging.stage(), js.statement(round), js.ifThen(staging.isDead(), bare('BreakStatement')));
}

function exitTest(staging: Staging, node: TestedLoop, { target, slots, entry }: Enclosure): t.Statement[] {
  const { lowering } = staging;
  const { test: source } = node;
  if (!source) return [];
  const unless = (test: js.Expression): t.Statement => js.ifThen(js.unary('!', test), bare('BreakStatement'));
  if (lowering.facts.isNativeCondition(source)) return [unless(lowering.expression(source))];
  const inner = unwrap(source);
  const mayBePlain = js.boolean(inner.type === 'LogicalExpression' && inner.operator === '&&');
  const test = lowering.frame.allocate('test');
  const args = [test.read(), staging.site(node, slots), js.number(target), valuesOf(slots), entry!.read(), mayBePlain];
  const exit = js.statement(staging.start(source, 'exitUnless', ...args));
  const isStaged = staging.isStaged(source, test, lowering.expression(source));
  return [
    {
      ...js.ifThen(isStaged, exit, js.ifThen(staging.isDead(), bare('ContinueStatement'))),
      alternate: unless(test.read()),
    },
  ];
}

/** The loop's `init`, followed by the note of how things stand. A declaration's own variables are in scope only there. */
function withEntry(staging: Staging, node: TestedLoop, entry: Operand, { slots }: Enclosure): t.ForStatement['init'] {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const note = js.assign(
    entry.read(),
    js.logical(site.isOn('recording'), '&&', site.call('loopEntry', valuesOf(slots))),
  );
  const init = node.type === 'ForStatement' && node.init;
  if (!init) return note;
  if (init.type !== 'VariableDeclaration') return js.sequence([lowering.expression(init, 'unused'), note]);
  const declaration = lowerDeclaration(staging, init);
  const id: t.ObjectPattern = { type: 'ObjectPattern', properties: [] };
  if (!init.kind.includes('using'))
    declaration.declarations.push({ type: 'VariableDeclarator', id, init: js.sequence([note, js.number(0)]) });
  return declaration;
}

export function lowerLoop(staging: Staging, node: t.Loop, userLabels: readonly string[]): t.Statement[] {
  const { lowering, locals } = staging;
  const [slots, goingOn] = [locals.slotsOf(node), locals.slotsOf(node, node.body)];
  const entry = 'right' in node ? undefined : lowering.frame.allocate('entry');
  const enclosure = {
    kind: 'loop',
    target: staging.nextTarget(),
    userLabels,
    slots,
    end: {},
    endOfRound: {},
    entry,
  } as const;
  const { target, end, endOfRound } = enclosure;
  let isLeft = false;
  const round = (): t.Statement[] => {
    let body;
    [body, isLeft] = staging.within(endOfRound, enclosure, () => lowering.statement(node.body));
    return [labelled(endOfRound, body), ...staging.landing(node, target + 1, goingOn, false)];
  };

  let loop: t.Statement = node;
  if ('right' in node) {
    const isAwaited = node.type === 'ForOfStatement' && node.await;
    const pause = (): js.Expression[] =>
      isAwaited ? [staging.callIfStaged(node, 'expectAll', staging.where(node), js.string('await'))] : [];
    const checks = node.left.type === 'VariableDeclaration' ? [] : writeChecks(staging, node, writtenBy(node));
    node.left = lowering.expression(node.left, 'reference') as typeof node.left;
    node.right = lowering.expression(node.right);
    node.body = js.block([
      ...[...checks, ...pause()].map(js.statement),
      ...round(),
      roundStart(staging, node, enclosure),
      ...pause().map(js.statement),
    ]);
  } else {
    const init = withEntry(staging, node, entry!, enclosure);
    const isTestedLast = node.type === 'DoWhileStatement';
    const body = [
      roundStart(staging, node, enclosure),
      ...(isTestedLast ? [] : exitTest(staging, node, enclosure)),
      ...round(),
    ];
    const isDead = (): js.Expression => js.logical(staging.stage(), '&&', staging.isDead());
    if (isTestedLast) body.push(js.ifThen(isDead(), bare('ContinueStatement')), ...exitTest(staging, node, enclosure));
    const step = node.type === 'ForStatement' && node.update;
    const update = step ? js.logical(isDead(), '||', lowering.expression(step, 'unused')) : null;
    loop = { type: 'ForStatement', init, test: null, update, body: js.block(body), loc: node.loc };
  }
  const outer = slots.filter(({ isInHead }) => !isInHead);
  return [labelled(end, loop), ...staging.landing(node, target, outer, isLeft)];
}
