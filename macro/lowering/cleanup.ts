// In a domain with `release`, `a * b + f()` makes a temporary for the product, which has to be released even if `f`
// throws. So a function body or a `try` block that could make a temporary is wrapped like this:
//
//   const _temporaries = trackTemporaries();
//   try {
//     return plus(multiplies(a, b, _temporaries), f());
//   } finally {
//     releaseTemporaries(_temporaries);
//   }
//
// It is `finally` and not `catch`, because rethrowing an error would change where debuggers and Node say that it came
// from.
//
// The block does nothing until some domain has `release`, but it makes a small function too long for engines to inline.
// So a function gets one only for an expression that makes a call or can be suspended, and not for
// `a.x * b.x + a.y * b.y`. If an expression without the block throws, the runtime releases its temporaries in a
// microtask.
import type * as t from '@babel/types';
import { someNode } from '../emit/copies';
import * as js from '../emit/syntax';
import type { Context, Walker } from './context';
import type { Risk } from './lowering';

/**
 * The variable for the list of temporaries here. It is `undefined` if no block can release them, or none is worthwhile.
 */
export function temporaryListOf({ context: { temporaryList }, input }: Walker, risk: Risk): string | undefined {
  // Inside the user's own `try`, errors are expected, and the function is not a small one anyway.
  if (!temporaryList || (risk === 'low' && !temporaryList.isOfTryBlock)) return undefined;
  // Every list has the same name, as only the innermost one is ever used.
  temporaryList.name ??= input.header.fresh.scratchVariable('temporaries', 0);
  return temporaryList.name;
}

/** Runs `lower` with a list of temporaries of its own. Returns the name of the list, if the lowered code uses it. */
export function withTemporaryList(walker: Walker, lower: () => void, isOfTryBlock = false): string | undefined {
  // React Compiler gives up on a component that has `finally` anywhere in it.
  const temporaryList: Context['temporaryList'] = walker.context.level === 'component' ? undefined : { isOfTryBlock };
  walker.within({ temporaryList }, lower);
  return temporaryList?.name;
}

/** Declares the list, and wraps the statements in `try` and `finally`, all but the first `pinnedCount`. */
export function withCleanup(walker: Walker, list: string, statements: t.Statement[], pinnedCount = 0): t.Statement[] {
  const { header } = walker.input;
  const declarator = js.declarator(list, js.call(header.runtime('trackTemporaries'), []));
  const release = js.call(header.runtime('releaseTemporaries'), [js.identifier(list)]);
  const cleanup = walker.isHot ? js.logical(js.identifier(list), '&&', release) : release;
  return [
    { type: 'VariableDeclaration', kind: 'const', declarations: [declarator] },
    ...statements.slice(0, pinnedCount),
    {
      type: 'TryStatement',
      block: js.block(statements.slice(pinnedCount)),
      finalizer: js.block([js.statement(cleanup)]),
    },
  ];
}

/** The user's `catch` may go on for a long time, as in a loop that retries, so a `try` block has a list of its own. */
export function visitTryStatement(walker: Walker, node: t.TryStatement): void {
  const list = withTemporaryList(walker, () => walker.visitChildren(node, 'value', ['block']), true);
  if (list) node.block.body = withCleanup(walker, list, node.block.body);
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
  body.body = withCleanup(walker, list, body.body, countPinned(walker, node, body));
}
