// While the callback of a `Fn`, an `If` or a `Loop` runs, TSL collects its statements in the "current stack". Calls
// such as `x.assign(1)` and `Discard()` add themselves to that stack as soon as they are made.
import { Node as BaseNode } from 'three/webgpu';
import { tsl, type Builder, type Node } from './internals';

/** The statements of the callback that is running, or `undefined` outside any `Fn`. */
export const currentStatements = (): Node[] | undefined => tsl.getCurrentStack()?.nodes;

export function addStatements(statements: readonly Node[]): void {
  const current = currentStatements();
  for (const statement of statements) current?.push(statement);
}

/** Makes a statement without adding it to the shader. TSL always adds it, so this takes it off the stack again. */
export function detachedStatement(make: () => unknown): Node {
  make();
  const statement = currentStatements()?.pop();
  if (!statement) throw new Error('TSL did not add the statement to its current stack.');
  return statement;
}

/**
 * Whether the statement does something, as an assignment or an `If` does. A stack also lists variables, our own checks,
 * and plain expressions, which TSL puts there in case they are assigned to later.
 */
export function isEffect(statement: Node): boolean {
  return !statement.assignable && !statement.isVarNode && !statement.isCheck;
}

const statementsWithoutCallback = new WeakSet<Node>();

/** Whether the statement may run some of the program's JavaScript later, as the program's own `If` and `Loop` do. */
export function mayRunCallback(statement: Node): boolean {
  return isEffect(statement) && !statement.targetNode && !statementsWithoutCallback.has(statement);
}

/** Records that the statement runs no code of the program's, apart from any in the statements that it contains. */
export function withBodyRecorded(statement: Node, body: readonly Node[]): Node {
  if (!body.some(mayRunCallback)) statementsWithoutCallback.add(statement);
  return statement;
}

/**
 * Adds a statement that writes no code, and that calls `check` when the builder reaches it. This is for mistakes that
 * only show once types are known, or once the rest of the block has been recorded.
 */
export function checkWhenBuilt(check: (builder: Builder) => void): Node {
  const statement = Object.assign(new BaseNode('void'), { isCheck: true }) as unknown as Node;
  statement.generate = (builder) => {
    check(builder);
    return '';
  };
  return statement.toStack();
}
