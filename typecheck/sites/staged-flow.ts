// The control flow of a staged function, as far as its text shows it.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';

/** What one staged function assigns and returns. */
export interface StagedFunction {
  readonly owner: ts.Node;
  /** `let` and `var` with a name and a first value. */
  readonly declarations: ts.VariableDeclaration[];
  /** Each with a name that it assigns, and the expression whose type that name gets. */
  readonly assignments: { readonly node: ts.Node; readonly name: ts.Identifier; readonly value: ts.Expression }[];
  readonly jumps: (ts.ReturnStatement | ts.BreakOrContinueStatement)[];
}

const isJoin = ({ SyntaxKind: Kind }: TypeScript, kind: ts.SyntaxKind): boolean =>
  [Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.AmpersandAmpersandEqualsToken, Kind.BarBarEqualsToken].includes(
    kind,
  );

/** The test that decides whether, or how often, the parts of a node run. */
export function controllingCondition(ts: TypeScript, node: ts.Node): ts.Expression | undefined {
  if (ts.isForStatement(node) || ts.isConditionalExpression(node)) return node.condition;
  if (ts.isBinaryExpression(node)) return isJoin(ts, node.operatorToken.kind) ? node.left : undefined;
  const isTested =
    ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isSwitchStatement(node);
  return isTested ? node.expression : undefined;
}

export const contains = (outer: ts.Node, inner: ts.Node): boolean => outer.pos <= inner.pos && inner.end <= outer.end;

/** The tests around the node, innermost first, that stand after `position`. */
export function conditionsAround(ts: TypeScript, node: ts.Node, owner: ts.Node, position = -1): ts.Expression[] {
  const tests: ts.Expression[] = [];
  for (let up = node.parent; up !== owner && up.pos > position; up = up.parent) {
    const test = controllingCondition(ts, up);
    if (test && !contains(test, node)) tests.push(test);
  }
  return tests;
}

/** The statement that a jump leaves or goes on with. */
function targetOf(ts: TypeScript, jump: StagedFunction['jumps'][number], owner: ts.Node): ts.Node {
  if (ts.isReturnStatement(jump)) return owner;
  const isTarget = (up: ts.Node): boolean =>
    jump.label
      ? ts.isLabeledStatement(up) && up.label.text === jump.label.text
      : ts.isIterationStatement(up, false) || (ts.isSwitchStatement(up) && ts.isBreakStatement(jump));
  return ts.findAncestor(jump, isTarget) ?? owner;
}

/** The tests of the jumps that may skip the node, in a statement that stands after `position`. */
export function conditionsOfJumpsPast(
  ts: TypeScript,
  node: ts.Node,
  { owner, jumps }: StagedFunction,
  position = -1,
): ts.Expression[] {
  return jumps.flatMap((jump) => {
    const loop = ts.findAncestor(
      jump,
      (up) => up === owner || (ts.isIterationStatement(up, false) && contains(up, node)),
    )!;
    const target = targetOf(ts, jump, owner);
    const isRepeated = loop !== owner && loop.pos > position && contains(target, loop);
    const isSkipped = jump.end <= node.pos && contains(target, node) && (position < 0 || target.pos > position);
    return isRepeated || isSkipped ? conditionsAround(ts, jump, owner, isRepeated ? loop.pos - 1 : target.pos - 1) : [];
  });
}

function namesIn(ts: TypeScript, target: ts.Expression, source: ts.Expression): [ts.Identifier, ts.Expression][] {
  if (ts.isIdentifier(target)) return [[target, source]];
  if (!ts.isArrayLiteralExpression(target) || !ts.isArrayLiteralExpression(source)) return [];
  return target.elements.flatMap((one, index) =>
    source.elements[index] ? namesIn(ts, one, source.elements[index]) : [],
  );
}

/** Takes note of one node of the function. */
export function noteFlow(ts: TypeScript, node: ts.Node, staged: StagedFunction): void {
  const { SyntaxKind: Kind } = ts;
  if (ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node)) staged.jumps.push(node);
  else if (ts.isVariableDeclaration(node)) {
    const isConstant = ts.getCombinedNodeFlags(node) & ts.NodeFlags.Constant;
    if (!isConstant && node.initializer && !node.type && ts.isIdentifier(node.name)) staged.declarations.push(node);
  } else if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind < Kind.FirstAssignment || kind > Kind.LastAssignment) return;
    const isReplaced = kind === Kind.EqualsToken || isJoin(ts, kind);
    for (const [name, value] of namesIn(ts, node.left, isReplaced ? node.right : node))
      staged.assignments.push({ node, name, value });
  } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const isStep = node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken;
    if (isStep && ts.isIdentifier(node.operand)) staged.assignments.push({ node, name: node.operand, value: node });
  }
}
