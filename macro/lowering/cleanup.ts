// In a domain with `release`, `a * b + f()` makes a temporary for the product, which has to be released even if `f` throws.
// So a function body or a `try` block that could make a temporary is wrapped like this:
//
//   let _temporaries;
//   try {
//     return plus(multiplies(a, b, (_temporaries = trackTemporaries(_temporaries))), f());
//   } finally {
//     releaseTemporaries(_temporaries);
//   }
//
// It is `finally` and not `catch`, because rethrowing an error would change where debuggers and Node say that it came from.
import type * as t from '@babel/types';
import { someNode } from '../emit/copies';
import * as js from '../emit/syntax';
import type { LazyName, Walker } from './context';

/** The variable for the list of temporaries here, which is declared on first use. `undefined` if no block can release it. */
export function temporaryListOf({ context: { temporaryList, frame } }: Walker): string | undefined {
  if (!temporaryList || !frame) return undefined;
  temporaryList.name ??= frame.declare('temporaries');
  return temporaryList.name;
}

/** Runs `lower` with a list of temporaries of its own. Returns the name of the list, if the lowered code uses it. */
export function withTemporaryList(walker: Walker, lower: () => void): string | undefined {
  // React Compiler gives up on a component that has `finally` anywhere in it.
  const temporaryList: LazyName | undefined = walker.context.level === 'component' ? undefined : {};
  walker.within({ temporaryList }, lower);
  return temporaryList?.name;
}

/** `try { …statements } finally { releaseTemporaries(list) }`. */
export function releasingAfter(walker: Walker, list: string, statements: t.Statement[]): t.TryStatement {
  const release = js.call(walker.input.header.runtime('releaseTemporaries'), [js.identifier(list)]);
  const cleanup = walker.isHot ? js.logical(js.identifier(list), '&&', release) : release;
  return { type: 'TryStatement', block: js.block(statements), finalizer: js.block([js.statement(cleanup)]) };
}

/** The user's `catch` may go on for a long time, as in a loop that retries, so a `try` block has a list of its own. */
export function visitTryStatement(walker: Walker, node: t.TryStatement): void {
  const list = withTemporaryList(walker, () => walker.visitChildren(node, 'value', ['block']));
  if (list) node.block.body = [releasingAfter(walker, list, node.block.body)];
  walker.visitChildren(node, 'value', ['handler', 'finalizer']);
}

/**
 * How many statements at the start of the body have to stay outside the `try` block. In a constructor, TypeScript looks
 * for `super()`, and Svelte for `this.x = $state()`, among the top-level statements only.
 */
function countPinned({ nativeCalls, childKeys }: Walker, node: t.Function, body: t.BlockStatement): number {
  if (node.type !== 'ClassMethod' || node.kind !== 'constructor') return 0;
  const isPinned = (inner: t.Node): boolean =>
    inner.type === 'CallExpression' && (inner.callee.type === 'Super' || nativeCalls.isWatched(inner));
  return body.body.findLastIndex((statement) => someNode(childKeys, statement, isPinned)) + 1;
}

/** Whether every name in the function would still refer to the same variable if its statements moved into a block. */
function canMoveIntoBlock(walker: Walker, node: t.Function, body: t.BlockStatement): boolean {
  const { names } = walker.facts;
  const pinned = body.body.slice(0, countPinned(walker, node, body));
  const moved = body.body.slice(pinned.length);

  // The statements that stay outside the block could no longer see what is declared in it.
  const movedFrom = moved[0]?.start ?? Infinity;
  const isDeclaredInMoved = (name: t.Node): boolean => {
    const declaredAt = names.bindingOf(name)?.identifier.start ?? -1;
    return declaredAt >= movedFrom && declaredAt < (body.end ?? Infinity);
  };
  if (pinned.some((statement) => someNode(walker.childKeys, statement, isDeclaredInMoved))) return false;

  // In a block, a function declaration may not share its name with a `var` or a parameter, or with another function.
  const isDeclaredOnce = (name: t.Node): boolean => {
    const binding = names.bindingOf(name);
    return !!binding && names.isClosed(binding) && names.writes.get(binding)?.length === 1;
  };
  return moved.every((one) => one.type !== 'FunctionDeclaration' || !one.id || isDeclaredOnce(one.id));
}

/** Runs `lower`, which lowers the function's body. If that needed a list, it wraps the statements of `getBody()`. */
export function lowerBodyWithCleanup(
  walker: Walker,
  node: t.Function,
  lower: () => void,
  getBody: () => t.BlockStatement,
): void {
  if (node.body.type === 'BlockStatement' && !canMoveIntoBlock(walker, node, node.body)) return lower();
  const list = withTemporaryList(walker, lower);
  if (!list) return;
  const body = getBody();
  const moved = body.body.splice(countPinned(walker, node, body));
  body.body.push(releasingAfter(walker, list, moved));
}
