// Moves the effects of an operand of `&&`, `||` or `?:` under its condition.
//
//   alpha < 0.1 && Discard();
//
// JavaScript cannot know the condition's value, so it runs every operand, and TSL records `Discard()` at once. Left
// there, it would discard every pixel. So the runtime calls `startBranch` before each operand, which notes how many
// statements there are. The operator then takes out those that were added since, and puts them back inside an `If`.
import { changeType } from './conversions';
import { tsl, type Node } from './internals';
import { isAssignableExpression, isNode, latestNodeId } from './nodes';
import { addStatements, currentStatements, detachedStatement, isEffect } from './stack';

/** The state of things just before an operand ran. */
interface BranchStart {
  readonly statements: Node[] | undefined;
  readonly statementCount: number;
  readonly latestId: number;
}

/** An operand that has run: its value, and the statements that it recorded. */
export interface Branch {
  readonly value: unknown;
  readonly statements: readonly Node[];
  /** The nodes that the operand made are those with a higher id than this. */
  readonly latestIdBefore: number;
}

/** For each condition, the operands that have started and whose operator has not run yet, with the latest last. */
const pendingStarts = new WeakMap<Node, BranchStart[]>();

/** The same starts, for each block of statements. */
const startsInBlock = new WeakMap<readonly Node[], Set<BranchStart>>();

/** Whether an operand of `&&`, `||` or `?:` is running that started after the node was made. */
export function isInBranchSince(node: Node, statements: readonly Node[]): boolean {
  return [...(startsInBlock.get(statements) ?? [])].some(({ latestId }) => latestId > node.id);
}

export function startBranch(condition: Node): void {
  const statements = currentStatements();
  const start = { statements, statementCount: statements?.length ?? 0, latestId: latestNodeId() };
  pendingStarts.set(condition, [...(pendingStarts.get(condition) ?? []), start]);
  if (statements) startsInBlock.set(statements, (startsInBlock.get(statements) ?? new Set()).add(start));
}

/**
 * Removes and returns the latest `count` starts. It returns none unless all of them are in the current block. There are
 * none when a tree is being evaluated, for example, because that does not call `startBranch`.
 */
function takeStarts(condition: Node, count: number): BranchStart[] {
  const latest = pendingStarts.get(condition)?.splice(-count) ?? [];
  for (const start of latest) startsInBlock.get(start.statements ?? [])?.delete(start);
  const current = currentStatements();
  const inThisBlock = latest.filter(({ statements }) => statements === current);
  return inThisBlock.length === count ? inThisBlock : [];
}

/** The branch's statements leave the shader here, until `restore`, `runIf` or `runUnless` puts them back. */
function takeBranch(value: unknown, start: BranchStart | undefined): Branch {
  if (!start) return { value, statements: [], latestIdBefore: Infinity };
  const statements = start.statements?.splice(start.statementCount) ?? [];
  return { value, statements, latestIdBefore: start.latestId };
}

/** Takes the right operand of `&&` or `||`. */
export function takeRightOperand(condition: Node, value: unknown): Branch {
  const [start] = takeStarts(condition, 1);
  return takeBranch(value, start);
}

/** Takes the two branches of `?:`. */
export function takeBothBranches(condition: Node, ifTrue: unknown, ifFalse: unknown): [Branch, Branch] {
  const [consequentStart, alternateStart] = takeStarts(condition, 2);
  // Each takes all the statements after its start, so the later branch has to go first.
  const alternate = takeBranch(ifFalse, alternateStart);
  const consequent = takeBranch(ifTrue, consequentStart);
  return [consequent, alternate];
}

export const hasEffects = ({ statements }: Branch): boolean => statements.some(isEffect);

/** Puts the branch's statements back, so that they always run. */
export function restore(branch: Branch): void {
  addStatements(branch.statements);
}

/** Whether the branch gives the node, or made a node that uses it. Nodes from before the branch are not searched. */
export function uses({ value, statements, latestIdBefore }: Branch, wanted: Node): boolean {
  const reached = new Set([value, ...statements].filter(isNode));
  for (const node of reached) {
    if (node.id <= latestIdBefore) continue;
    for (const child of node.getChildren()) reached.add(child);
  }
  return reached.has(wanted);
}

/**
 * Prepares a branch whose value will be read after its `If`. Where a variable is read outside the block that declared
 * it, TSL declares it again and loses the block's writes. So a value that reads such a variable is copied, inside the
 * block, to a property, which is in scope for the whole shader function.
 */
export function withValueHoisted(branch: Branch): Branch {
  const { value, statements } = branch;
  if (!isNode(value)) return branch;

  const valueAlone = { ...branch, statements: [] };
  const readsOwnVariable = statements.some(
    (statement) => statement.isVarNode && !isAssignableExpression(statement) && uses(valueAlone, statement),
  );
  if (!readsOwnVariable) return branch;

  const copy = changeType(tsl.property('float'), (builder) => value.getNodeType(builder));
  const assignment = detachedStatement(() => copy.assign(value));
  return { ...branch, value: copy, statements: [...statements, assignment] };
}

/** A callback for `If` that adds the branch's statements. */
const body = (branch: Branch) => (): void => restore(branch);

/**
 * Puts the branches' statements under an `If` and its `Else`. They may change what the condition reads, so this returns
 * a variable that holds the condition's value from before they ran.
 */
export function runIf(condition: Node, whenTrue: Branch, whenFalse?: Branch): Node {
  const before = condition.toVar();
  const statement = tsl.If(/* fault point: condition-of-effect */ before, body(whenTrue));
  if (whenFalse && whenFalse.statements.length > 0) statement.Else(body(whenFalse));
  return before;
}

/** Like `runIf`, for a branch that runs only where the condition is false. */
export function runUnless(condition: Node, whenFalse: Branch): Node {
  const before = condition.toVar();
  tsl.If(tsl.not(before), body(whenFalse));
  return before;
}
