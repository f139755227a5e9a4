// Contexts that are made of handlers, and the built-in contexts on which they can fall back.
//
// A context evaluates children by calling `evaluate`, which uses the call stack. But most contexts have handlers for
// only a few tags. So where a context is known to do nothing special for a node, the walks here handle that node in
// their own loop, and only the nodes that reach a handler add to the depth of the stack.
import { badArgument } from '../errors';
import type { Tag } from '../operators';
import { defer } from '../protocol';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import {
  composedContext,
  compositionKey,
  type Composition,
  type Context,
  type Handler,
  type Handlers,
} from './context';
import { noteEffect } from './effects';
import { defaultContext, evaluate, withDelegation } from './evaluate';
import { meaning } from './meaning';
import { PureValues } from './pure-values';
import { runSteps, type Steps } from './run-steps';

/** Returns `undefined` for a context whose `eval` the user has written. */
function compositionOf({ eval: evalNode }: Context): Composition | undefined {
  if (evalNode === defaultContext.eval) return { handlers: [], end: 'default' };
  return Reflect.get(evalNode, compositionKey);
}

/** Returns a predicate for the nodes that the context has no handler for, and is sure to pass to one of these ends. */
function unhandledBy(context: Context, ...ends: Composition['end'][]): (node: Expr) => boolean {
  const composition = compositionOf(context);
  if (!composition || !ends.includes(composition.end)) return () => false;
  return ({ tag }) => !composition.handlers.some((table) => table.has(tag));
}

/** For each pure context that is in the middle of an evaluation, the values of the nodes so far. */
const runningPureContexts = /* @__PURE__ */ new Map<Context, PureValues>();

// eslint-disable-next-line require-yield -- `runSteps` needs a generator, but the context evaluates the children itself.
function* evaluateInContext(node: Expr, context: Context): Steps<Expr> {
  // A user's handler may do anything, so its result must not be cached.
  noteEffect();
  return evaluate(node, context);
}

/** Gives one node its JavaScript meaning, and evaluates its children in `context`. */
export function defaultEval(tree: Expr, context: Context = defaultContext): unknown {
  expectTree('defaultEval()', tree);
  const handlesSubscripts = compositionOf(context)?.handlers.some((table) => table.has('subscript'));
  const isUnhandled = unhandledBy(context, 'default', 'pure');
  const stepsOf = (node: Expr): Steps<Expr> =>
    node === tree || isUnhandled(node) ? meaning(node, handlesSubscripts) : evaluateInContext(node, context);
  return runSteps(tree, stepsOf, runningPureContexts.get(context));
}

/** Evaluates a node's children in `context`, from left to right, and does nothing with their values. */
export function nullEval(tree: Expr, context: Context = nullContext): undefined {
  expectTree('nullEval()', tree);
  const isUnhandled = unhandledBy(context, 'null');
  // Children are pushed in reverse, so that the first one is popped first.
  const pending = [...tree.children].reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isUnhandled(node)) {
      for (const child of [...node.children].reverse()) pending.push(child);
    } else {
      evaluate(node, context);
    }
  }
}

/** Visits every node and computes nothing. As a fall-back, it lets handlers look for the nodes that they want. */
export const nullContext: Context<undefined> = /* @__PURE__ */ composedContext({ handlers: [], end: 'null' }, (expr) =>
  nullEval(expr),
);

/**
 * The default context, for a caller who knows that calls and overloaded operators have no side effects. Each distinct
 * node is evaluated at most once. Using it as a fall-back promises that the handlers have no side effects either.
 */
export const pureContext: Context = /* @__PURE__ */ composedContext({ handlers: [], end: 'pure' }, (expr) =>
  runSteps(expr, meaning, new PureValues()),
);

/** Offers a node to each handler for its tag in turn, and then to the end of the chain. */
function runHandlers({ handlers, end }: Composition, expr: Expr, context: Context): unknown {
  for (const table of handlers) {
    const handler = table.get(expr.tag);
    if (!handler) continue;
    // A handler that names a context means that very context, so any redirection is suspended while it runs.
    const result = withDelegation(undefined, () => handler(expr, context));
    if (result !== defer) return result;
  }
  if (end === 'default' || end === 'pure') return defaultEval(expr, context);
  if (end === 'null') return nullEval(expr, context);
  return withDelegation({ fallback: end, outer: context }, () => end.eval(expr));
}

/** `runHandlers` for a pure context. The values of nodes are remembered until the outermost call returns. */
function runHandlersOnce(composition: Composition, expr: Expr, context: Context): unknown {
  const values = runningPureContexts.get(context);
  if (values) {
    if (values.has(expr)) return values.get(expr);
    const result = runHandlers(composition, expr, context);
    values.set(expr, result);
    return result;
  }
  runningPureContexts.set(context, new PureValues());
  try {
    return runHandlers(composition, expr, context);
  } finally {
    runningPureContexts.delete(context);
  }
}

/** An object's own and inherited property names, leaving out those of `Object.prototype`, the root of the chain. */
function propertyNamesOf(object: object): string[] {
  const names = Object.getOwnPropertyNames(object);
  const prototype = Reflect.getPrototypeOf(object);
  const inheritsFromClass = prototype !== null && Reflect.getPrototypeOf(prototype) !== null;
  return inheritsFromClass ? names.concat(propertyNamesOf(prototype)) : names;
}

/** The handlers may be the methods of a class, so inherited ones count too, and each is bound to the object. */
function handlerTableOf(handlers: object): Map<Tag, Handler> {
  const table = new Map<Tag, Handler>();
  for (const tag of propertyNamesOf(handlers)) {
    const handler: unknown = Reflect.get(handlers, tag);
    if (typeof handler === 'function' && tag !== 'constructor') table.set(tag, handler.bind(handlers));
  }
  return table;
}

/**
 * Makes a context from an object that has a handler for each tag of interest. Any other node is evaluated by
 * `fallback`, but its children are again offered to the handlers.
 * @example callableContext({ terminal: ({ value }) => (value === 'x' ? 42 : defer) })
 */
export function callableContext<Result = unknown>(
  handlers: Handlers<NoInfer<Result>>,
  fallback: Context = defaultContext,
): Context<Result> {
  if (typeof handlers !== 'object' || !handlers)
    throw badArgument('callableContext()', 'an object of handlers by tag', handlers);
  if (typeof fallback?.eval !== 'function')
    throw badArgument('callableContext()', 'a context to fall back on', fallback);
  const inherited = compositionOf(fallback) ?? { handlers: [], end: fallback };
  const composition = { handlers: [handlerTableOf(handlers), ...inherited.handlers], end: inherited.end };
  const run = composition.end === 'pure' ? runHandlersOnce : runHandlers;
  const context: Context<Result> = composedContext(composition, (expr) => run(composition, expr, context) as Result);
  return context;
}
