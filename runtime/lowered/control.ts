import { decides, isSuspect, rejectCondition } from '../dispatch/conditions';
import { closeBranches, conjoin, control, openBranch, type OpenBranch } from '../dispatch/control';
import { unary } from '../dispatch/operands';
import { conditions } from '../shared-state';

const takesOver = (value: unknown): boolean => isSuspect(value) && decides(value);

function checked(value: unknown): unknown {
  if (isSuspect(value)) rejectCondition(value);
  return value;
}

const negated = (a: unknown): unknown => (isSuspect(a) ? unary('logicalNot', a) : !a);
const joined = (tag: 'logicalAnd' | 'logicalOr', a: unknown, b: unknown): unknown =>
  takesOver(a) ? control(tag, a, b) : b;

// While the switch is off, each of these is short enough for engines to inline it wherever it is used.

/** The test of an `if` or a loop. */
export const condition = (value: unknown): unknown => (conditions.on ? checked(value) : value);

export const $logicalNot = (a: unknown): unknown => (conditions.on ? negated(a) : !a);

/** For `goesOn(a) && logicalAnd(a, b)`. An object that must not be tested throws before `b` is evaluated. */
export const goesOn = (a: unknown): unknown => (conditions.on && takesOver(a)) || a;

/** For `settles(a) || logicalOr(a, b)`. */
export const settles = (a: unknown): unknown => (conditions.on && takesOver(a) ? false : a);

export const $logicalAnd = (a: unknown, b: unknown): unknown => (conditions.on ? joined('logicalAnd', a, b) : b);
export const $logicalOr = (a: unknown, b: unknown): unknown => (a ? joined('logicalOr', a, b) : b);
export const $comma = (a: unknown, b: unknown): unknown => (conditions.on && isSuspect(a) ? control('comma', a, b) : b);
export const $conjoin = (a: unknown, b: unknown): unknown => (conditions.on ? conjoin(a, b) : b);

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

const ends = (): boolean => true;
const plainLink = (open: Link['open'], isTaken: boolean): Link => ({
  open,
  isTaken,
  take: isTaken ? ends : undefined,
  keep: undefined,
});
const taken = /* @__PURE__ */ plainLink(undefined, true);
const skipped = /* @__PURE__ */ plainLink(undefined, false);

function openLink(open: Link['open'], test: unknown): Link {
  const keep = (consequent: unknown): boolean => {
    link.open = openBranch(open, test, consequent);
    return false;
  };
  const link: Link = { open, isTaken: false, take: keep, keep };
  return link;
}

/** For `(link = branch(a)).take?.(value = b) ? value : ifElse(c, link)`, whose only branches are the user's own. */
export function branch(test: unknown, earlier?: Link): Link {
  const open = earlier?.open;
  if (conditions.on && takesOver(test)) return openLink(open, test);
  return open ? plainLink(open, !!test) : test ? taken : skipped;
}

const closeChain = (result: unknown, { open }: Link): unknown => (open ? closeBranches(open, result) : result);

export const $ifElse = (result: unknown, link: Link | undefined): unknown =>
  link === undefined ? result : closeChain(result, link);

/** The comma, for compilers that do not take one. */
export const after = (_step: unknown, value: unknown): unknown => value;
