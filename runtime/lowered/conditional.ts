// What lowered code calls for `?:`. An overloaded `?:` needs both of its branches, but a native one evaluates only one:
//
//   a ? b : c      becomes      (link = branch(a)).take?.(value = b) ? value : ifElse(c, link)
//
//   `a` is ordinary and true     `take` returns true, so the result is `b`
//   `a` is ordinary and false    `take` is missing, so `b` is skipped, and `ifElse` returns `c`
//   `a` overloads `?:`           `take` stores `b` in the link and returns false, and `ifElse` dispatches on all three
//
// The output has no `?:` but the user's own, so coverage tools count the right branches.
import { callBeforeBranch, evaluatesAllOperands, mayOverloadConditions, truthOfOperand } from '../dispatch/conditions';
import { closeBranches, openBranch, type OpenBranch } from '../dispatch/control';
import { conditions } from '../state/feature-flags';

/** The state of one `?:` in a chain of them. Released lowered code reads the last three members by name. */
interface Link {
  /** The overloaded `?:` operators of the chain so far, which are waiting for the value at its end. */
  open: OpenBranch | undefined;
  /** Whether the condition is an ordinary value that is true. */
  readonly isTaken: boolean;
  /**
   * Missing if the consequent is to be skipped. Otherwise it gets the consequent, and says whether that is the result.
   */
  readonly take: ((consequent: unknown) => boolean) | undefined;
  /** Like `take`, but present only if the condition overloads the operator. Hot code uses this with `isTaken`. */
  readonly keep: Link['take'];
}

function alwaysTrue(): boolean {
  return true;
}

function nativeLink(open: Link['open'], isTaken: boolean): Link {
  return { open, isTaken, take: isTaken ? alwaysTrue : undefined, keep: undefined };
}

// The usual two links are made once, so that an ordinary `?:` allocates nothing.
/* eslint-disable no-var -- They may be read before this module has run, and are then undefined. */
var takenLink: Link | undefined = /* @__PURE__ */ nativeLink(undefined, true);
var skippedLink: Link | undefined = /* @__PURE__ */ nativeLink(undefined, false);
/* eslint-enable no-var */

function linkForObject(open: Link['open'], condition: object): Link {
  if (!evaluatesAllOperands(condition)) return nativeLink(open, !!truthOfOperand(condition));
  callBeforeBranch(condition);
  const store = (consequent: unknown): boolean => {
    link.open = openBranch(open, condition, consequent);
    // The alternate is evaluated next.
    callBeforeBranch(condition);
    return false;
  };
  const link: Link = { open, isTaken: false, take: store, keep: store };
  return link;
}

/** Starts a `?:`. In `a ? b : c ? d : e`, the call for `c` gets the link of `a` as `earlier`. */
export function branch(condition: unknown, earlier?: Link): Link {
  const open = earlier?.open;
  if (conditions.on && mayOverloadConditions(condition)) return linkForObject(open, condition);
  const sharedLink = condition ? takenLink : skippedLink;
  return open || !sharedLink ? nativeLink(open, !!condition) : sharedLink;
}

function closeChain(result: unknown, { open }: Link): unknown {
  return open ? closeBranches(open, result) : result;
}

/**
 * The value of the whole chain, given that of the branch that ended it. Hot code has no link if nothing was checked.
 */
export function $ifElse(result: unknown, link: Link | undefined): unknown {
  return link === undefined ? result : closeChain(result, link);
}
