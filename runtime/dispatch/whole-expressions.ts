// A domain with `finish` has no lasting trees. Each of its nodes is finished as it is built, unless lowered code says
// that the node is only an operand of what comes next. Such a node is open, and is never handed to other code.
import { badArgument } from '../errors';
import { isStrictEquality, operatorOf, operators, type Operator } from '../operators';
import { domainKey, finishKey, fusibleKey, isObject, type Method } from '../protocol';
import type { Keep } from '../shared-state';
import { buildUnfinished } from '../tree/domain';
import type { Domain, Ending } from '../tree/domain-types';
import { Expr, isExpr } from '../tree/expr';
import { noteTestResult } from './conditions';
import { hasAnyMethod, memberOf } from './members';
import { binaryOnObjects, unaryOnObject } from './operands';

/** A 'temporary' is a terminal that holds what had to be finished early, and that only the next operator will see. */
type State = 'open' | 'temporary' | false;
type Marked = Expr & { [finishKey]?: State };

const stateOf = (value: unknown): State | undefined => (isExpr(value) ? (value as Marked)[finishKey] : undefined);

function domainOf(value: unknown): Domain | undefined {
  if (memberOf(value, finishKey) === undefined) return undefined;
  return isExpr(value) ? value.domain : (memberOf(value, domainKey) as Domain);
}

/** What takes the place of an open node. */
export function settle(value: unknown): unknown {
  const state = stateOf(value);
  return !state ? value : state === 'open' ? (value as Expr).domain.ending!.end(value as Expr) : (value as Expr).value;
}

function temporariesIn(root: Expr): unknown[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return [...nodes].filter((node) => stateOf(node) === 'temporary').map(({ value }) => value);
}

function handOn(node: Expr, keep: Keep): unknown {
  const { domain } = node;
  const isKept = typeof keep === 'string' ? isFusible(Reflect.get(node, keep)) : keep;
  if (isKept) return node;
  const result = domain.ending!.end(node);
  if (keep !== false || !domain.ending!.releases || isExpr(result) || domainOf(result) !== domain) return result;
  return Object.assign(domain.terminal(result), { [finishKey]: 'temporary' });
}

/** Whether an operator gives the same for an open node beside this value, as for the node's result beside it. */
function isAkin(value: unknown, domain: Domain): boolean {
  if (isObject(value)) return domainOf(value) === domain;
  // An adapted object joins text, and is compared with null, as any object is.
  return !domain.ending!.hasAdapted || (value != null && typeof value !== 'string');
}

/** Whether the operand leaves the operator to the domain, and has no method that could mean something else. */
function isPassive(value: unknown, key: symbol, domain: Domain): boolean {
  if (domainOf(value) !== domain)
    return isObject(value)
      ? !isExpr(value) && !memberOf(value, domainKey) && !hasAnyMethod(value)
      : isAkin(value, domain);
  return memberOf(value, key) === (isExpr(value) ? Reflect.get(Expr.prototype, key) : undefined);
}

export function applyWhole(operator: Operator, operands: unknown[], keep: Keep): unknown {
  const [a, b] = operands;
  const isUnary = operands.length === 1;
  const domain = domainOf(a) ?? domainOf(b);
  if (!domain) return isUnary ? unaryOnObject(operator, a) : binaryOnObjects(operator, a, b);
  // Nobody asks whether such an object is itself a number.
  if (isStrictEquality(operator) && !isExpr(a) && !isExpr(b) && (typeof a === 'number' || typeof b === 'number'))
    return applyWhole(operators[operator.tag === 'strictEqualTo' ? 'equalTo' : 'notEqualTo'], operands, keep);
  const buildsNode =
    operator.tag !== 'logicalNot' &&
    !isStrictEquality(operator) &&
    isPassive(a, operator.method, domain) &&
    (isUnary || isPassive(b, operator.rightMethod, domain));
  if (buildsNode && (isUnary || (isAkin(a, domain) && isAkin(b, domain))))
    return handOn(buildUnfinished(domain, operator.tag, operands), keep);
  if (stateOf(a) || stateOf(b)) return applyWhole(operator, operands.map(settle), keep);
  if (buildsNode) return handOn(buildUnfinished(domain, operator.tag, operands), keep);
  return isUnary ? unaryOnObject(operator, a) : binaryOnObjects(operator, a, b);
}

const isComparison = ({ tag }: Expr): boolean => operatorOf(tag)?.family === 'comparison';

export function endingOf(given: (tree: Expr) => unknown, release: ((value: unknown) => void) | undefined): Ending {
  const finish = (node: Expr): unknown => (isComparison(node) ? noteTestResult(given(node)) : given(node));
  return {
    releases: !!release,
    hasAdapted: false,
    open(node: Marked): void {
      node[finishKey] = 'open';
      for (const child of node.children as readonly Marked[]) if (child[finishKey] === 'open') child[finishKey] = false;
    },
    end(node: Marked): unknown {
      node[finishKey] = false;
      if (!release) return finish(node);
      let result: unknown;
      try {
        return (result = finish(node));
      } finally {
        for (const temporary of temporariesIn(node)) if (temporary !== result) release(temporary);
      }
    },
  };
}

export const isFusible = (value: unknown): boolean => typeof value === 'function' && fusibleKey in value;

/**
 * Makes a function a part of the expression that calls it, for a domain with `finish`. Its arguments may be trees that
 * have not been finished, and it may return one from `domain.unfinished()`. It must not write to anything, unless it is
 * the method of an assignment.
 * @example const sqrt = fusible((x) => vectors.unfinished('sqrt', x));
 */
export function fusible<Args extends unknown[], Result, Self = void>(
  build: (this: Self, ...args: Args) => Result,
): (this: Self, ...args: Args) => Result {
  if (typeof build !== 'function') throw badArgument('fusible()', 'a function', build);
  const finished: Method = function (...args) {
    return settle(Reflect.apply(build, this, args));
  };
  Object.defineProperties(finished, { [fusibleKey]: { value: build }, name: { value: build.name } });
  return finished as typeof build;
}
