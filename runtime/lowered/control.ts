// While the switch is off, each of these is short enough for engines to inline it wherever it is used.
import { constantAssigned, writeJoined } from '../dispatch/assignment';
import {
  announceBranch,
  asCondition,
  decides,
  isSuspect,
  overloadsConditions,
  plainTruth,
} from '../dispatch/conditions';
import {
  closeBranches,
  conjoin,
  control,
  disjoin,
  openBranch,
  overloadsOrAssign,
  type OpenBranch,
} from '../dispatch/control';
import { asksForKeys, keyListOf, keysIn } from '../dispatch/key-lists';
import { unary } from '../dispatch/operands';
import { objectAsCondition } from '../errors';
import { conditions, subscripts } from '../switches';

function takesOver(value: unknown): boolean {
  if (!decides(value)) return false;
  announceBranch(value);
  return true;
}

function checked(value: unknown): unknown {
  return isSuspect(value) ? asCondition(value) : value;
}

/** The test of an `if` or a loop. */
export function condition(value: unknown): unknown {
  return conditions.on ? checked(value) : value;
}

export function $logicalNot(a: unknown): unknown {
  return conditions.on && isSuspect(a) ? unary('logicalNot', a) : !a;
}

/** For `a && and(decider(a), b)`: the operand, if it takes the operator over. One that must not be tested throws. */
export function decider(a: unknown): unknown {
  return conditions.on && isSuspect(a) && (takesOver(a) ? a : expectTrue(a));
}

/** By the time that an object says that it is false, `&&` has gone on. */
function expectTrue(value: object): false {
  if (plainTruth(value)) return false;
  throw objectAsCondition(value, 'the first operand of && while it is false', 'Test it with if or ?:.');
}

export function and(decider: unknown, b: unknown): unknown {
  return decider ? control('logicalAnd', decider, b) : b;
}

/** For `settles(a) || logicalOr(a, b)`. */
export function settles(a: unknown): unknown {
  return conditions.on && isSuspect(a) && (takesOver(a) || !plainTruth(a)) ? false : a;
}

export function $logicalOr(a: unknown, b: unknown): unknown {
  return a && overloadsConditions(a) ? control('logicalOr', a, b) : b;
}

export function $comma(a: unknown, b: unknown): unknown {
  return conditions.on && isSuspect(a) ? control('comma', a, b) : b;
}

/** The comma between the keys of a subscript. */
export function joinKeys(object: unknown, soFar: unknown, next: unknown): unknown {
  return subscripts.on && asksForKeys(object) ? keyListOf([...keysIn(soFar), next]) : $comma(soFar, next);
}

export function $conjoin(a: unknown, b: unknown): unknown {
  return conditions.on ? conjoin(a, b) : b;
}

function ignore(): void {}

/** For `ifOpen(a)?.(a = disjoin(a, b))`: a function only if `a ||= b` has to evaluate `b`. */
export function ifOpen(a: unknown): ((step: unknown) => void) | undefined {
  return !a || (conditions.on && overloadsOrAssign(a)) ? ignore : undefined;
}

export function $disjoin(a: unknown, b: unknown): unknown {
  return a ? disjoin(a, b) : b;
}

/** In place of the write, where `&&=` or `||=` has a constant for its target. */
export function writeConstant(current: unknown, value: unknown): unknown {
  if (!conditions.on) throw constantAssigned();
  return writeJoined(current, value);
}

/** How far a `?:` chain has come. */
interface Link {
  open: OpenBranch | undefined;
  /** Whether the test is an ordinary value that is true. */
  readonly isTaken: boolean;
  /** Missing if the consequent is to be skipped. Otherwise it takes the value, and says whether that ends the chain. */
  readonly take: ((consequent: unknown) => boolean) | undefined;
  /** The same, but only for a test that has taken the operator over. */
  readonly keep: Link['take'];
}

function ends(): boolean {
  return true;
}

function plainLink(open: Link['open'], isTaken: boolean): Link {
  return { open, isTaken, take: isTaken ? ends : undefined, keep: undefined };
}

/* eslint-disable no-var -- They may be read before this module has run. */
var taken: Link | undefined = /* @__PURE__ */ plainLink(undefined, true);
var skipped: Link | undefined = /* @__PURE__ */ plainLink(undefined, false);
/* eslint-enable no-var */

function openLink(open: Link['open'], test: unknown): Link {
  const keep = (consequent: unknown): boolean => {
    link.open = openBranch(open, test, consequent);
    announceBranch(test);
    return false;
  };
  const link: Link = { open, isTaken: false, take: keep, keep };
  return link;
}

/** For `(link = branch(a)).take?.(value = b) ? value : ifElse(c, link)`, whose only branches are the user's own. */
export function branch(test: unknown, earlier?: Link): Link {
  const open = earlier?.open;
  if (conditions.on && isSuspect(test))
    return takesOver(test) ? openLink(open, test) : plainLink(open, !!plainTruth(test));
  return (open ? undefined : test ? taken : skipped) ?? plainLink(open, !!test);
}

function closeChain(result: unknown, { open }: Link): unknown {
  return open ? closeBranches(open, result) : result;
}

export function $ifElse(result: unknown, link: Link | undefined): unknown {
  return link === undefined ? result : closeChain(result, link);
}

/** The comma, for compilers that do not take one. */
export function after(_step: unknown, value: unknown): unknown {
  return value;
}
