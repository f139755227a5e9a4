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

/** Runs `lower`, which lowers the block that `getBlock` gives. If that needed a list, it wraps the block's statements. */
export function withCleanup(walker: Walker, lower: () => void, getBlock: () => t.BlockStatement): void {
  // React Compiler gives up on a component that has `finally` anywhere in it.
  if (walker.context.level === 'component') return walker.within({ temporaryList: undefined }, lower);

  const temporaryList: LazyName = {};
  walker.within({ temporaryList }, lower);
  const { name } = temporaryList;
  if (!name) return;

  const release = js.call(walker.input.header.runtime('releaseTemporaries'), [js.identifier(name)]);
  const cleanup = walker.isHot ? js.logical(js.identifier(name), '&&', release) : release;
  const block = getBlock();
  block.body = [{ type: 'TryStatement', block: js.block(block.body), finalizer: js.block([js.statement(cleanup)]) }];
}

/** The user's `catch` may go on for a long time, as in a loop that retries, so a `try` block has a list of its own. */
export function visitTryStatement(walker: Walker, node: t.TryStatement): void {
  withCleanup(
    walker,
    () => walker.visitChildren(node, 'value', ['block']),
    () => node.block,
  );
  walker.visitChildren(node, 'value', ['handler', 'finalizer']);
}

/**
 * Whether the function's statements mean the same inside a `try` block as they do at the top of its body, to JavaScript and
 * to the compilers that may run after us.
 */
export function canWrapBody({ facts: { names }, nativeCalls, childKeys }: Walker, node: t.Function): boolean {
  if (node.body.type !== 'BlockStatement') return true;

  // In a constructor, TypeScript looks for `super()`, and Svelte for `this.x = $state()`, among the top statements only.
  const mustStayOnTop = (inner: t.Node): boolean =>
    inner.type === 'CallExpression' && (inner.callee.type === 'Super' || nativeCalls.isWatched(inner));
  if (node.type === 'ClassMethod' && node.kind === 'constructor' && someNode(childKeys, node.body, mustStayOnTop))
    return false;

  // In a block, a function declaration may not share its name with a `var` or a parameter, or with another function.
  const isDeclaredOnce = (name: t.Node): boolean => {
    const binding = names.bindingOf(name);
    return !!binding && names.isClosed(binding) && names.writes.get(binding)?.length === 1;
  };
  return node.body.body.every((one) => one.type !== 'FunctionDeclaration' || !one.id || isDeclaredOnce(one.id));
}
