import { badArgument } from '../errors';
import { defer } from '../protocol';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { composed, composition, type Composition, type Context, type Handler, type Handlers } from './context';
import { defaultContext, evaluate, withDelegation } from './evaluate';
import { meaning } from './meaning';
import { PureValues } from './pure-values';
import { noteEffect, runSteps, type Steps } from './run-steps';

/** A context that was made by copying a built-in one has an `eval` of its own, which these parts do not describe. */
function partsOf({ eval: evalNode }: Context): Composition | undefined {
  if (evalNode === defaultContext.eval) return { handlers: [], end: 'default' };
  return Reflect.get(evalNode, composition) as Composition | undefined;
}

/** Tells which nodes the context would only hand back to an end. A walk takes those itself, and so needs no recursion. */
function passesTo(context: Context, ...ends: Composition['end'][]): (node: Expr) => boolean {
  const parts = partsOf(context);
  return ({ tag }) => !!parts && ends.includes(parts.end) && !parts.handlers.some((table) => table.has(tag));
}

/** For each pure context that is running, the values of the nodes so far. */
const pureRuns = /* @__PURE__ */ new Map<Context, PureValues>();

// eslint-disable-next-line require-yield -- The context does its own walk.
function* handOver(node: Expr, context: Context): Steps<Expr> {
  noteEffect();
  return evaluate(node, context);
}

/** Gives one node its JavaScript meaning, and evaluates its children in `context`. */
export function defaultEval(tree: Expr, context: Context = defaultContext): unknown {
  expectTree('defaultEval()', tree);
  const handlesSubscripts = partsOf(context)?.handlers.some((table) => table.has('subscript'));
  const passes = passesTo(context, 'default', 'pure');
  return runSteps(
    tree,
    (node) => (node === tree || passes(node) ? meaning(node, handlesSubscripts) : handOver(node, context)),
    pureRuns.get(context),
  );
}

/** Evaluates a node's children in `context`, left to right, and does nothing with their values. */
export function nullEval(tree: Expr, context: Context = nullContext): undefined {
  expectTree('nullEval()', tree);
  const passes = passesTo(context, 'null');
  const pending = [...tree.children].reverse();
  for (let node; (node = pending.pop());) {
    if (!passes(node)) evaluate(node, context);
    else for (const child of [...node.children].reverse()) pending.push(child);
  }
}

/** Visits every node and computes nothing. As a fall-back, it lets handlers look for the nodes that they want. */
export const nullContext: Context<undefined> = /* @__PURE__ */ composed({ handlers: [], end: 'null' }, (expr) =>
  nullEval(expr),
);

function evalThrough({ handlers, end }: Composition, expr: Expr, context: Context): unknown {
  for (const table of handlers) {
    const handler = table.get(expr.tag);
    const result = handler ? withDelegation(undefined, () => handler(expr, context)) : defer;
    if (result !== defer) return result;
  }
  if (end === 'default' || end === 'pure') return defaultEval(expr, context);
  if (end === 'null') return nullEval(expr, context);
  return withDelegation({ fallback: end, outer: context }, () => end.eval(expr));
}

/** The values are kept until the outermost node is done. */
function evalOnce(parts: Composition, expr: Expr, context: Context): unknown {
  const outer = pureRuns.get(context);
  if (outer?.has(expr)) return outer.get(expr);
  if (!outer) pureRuns.set(context, new PureValues());
  try {
    const result = evalThrough(parts, expr, context);
    outer?.set(expr, result);
    return result;
  } finally {
    if (!outer) pureRuns.delete(context);
  }
}

/**
 * The default context, for a caller who knows that calls and overloaded operators have no effects. Each distinct node
 * is evaluated once at most. As a fall-back, it says the same of the handlers.
 */
export const pureContext: Context = /* @__PURE__ */ composed({ handlers: [], end: 'pure' }, (expr) =>
  runSteps(expr, meaning, new PureValues()),
);

function tableOf(handlers: object): Map<string, Handler> {
  const table = new Map<string, Handler>();
  // Handlers may be the methods of a class, so this looks at all but the root of the prototype chain.
  const owners = [handlers];
  for (
    let owner = Reflect.getPrototypeOf(handlers);
    owner && Reflect.getPrototypeOf(owner);
    owner = Reflect.getPrototypeOf(owner)
  )
    owners.push(owner);
  for (const tag of owners.flatMap((owner) => Object.getOwnPropertyNames(owner))) {
    const handler: unknown = Reflect.get(handlers, tag);
    if (typeof handler === 'function' && tag !== 'constructor') table.set(tag, handler.bind(handlers) as Handler);
  }
  return table;
}

/**
 * A context made of handlers by tag. A node that none takes goes to `fallback`, and its children come back.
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
  const inherited = partsOf(fallback) ?? { handlers: [], end: fallback };
  const parts = { handlers: [tableOf(handlers), ...inherited.handlers], end: inherited.end };
  const evalNode = parts.end === 'pure' ? evalOnce : evalThrough;
  const context: Context<Result> = composed(parts, (expr) => evalNode(parts, expr, context) as Result);
  return context;
}
