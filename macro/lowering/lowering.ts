import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import type { NativeCalls } from '../analysis/native-calls';
import type { ChildKeys } from '../emit/copies';
import type { Frame } from '../emit/frame';
import type { Site } from '../emit/site';
import type { Check, Expression } from '../emit/syntax';
import type { Staging } from '../staging/staging';
import type { Position } from './positions';
import type { TrackedRoots } from './tracked-writes';

/** Lowers one node that has already been chosen, and returns the expression that replaces it. */
export type Rule = () => Expression;

/**
 * How evaluating some operands could leave their expression. 'suspends' means by `await` or `yield`, 'calls' by a call
 * that throws, and 'low' only by something rarer, such as reading a property of `null`.
 */
export type Risk = 'suspends' | 'calls' | 'low';

/**
 * What a parent will do with the result of an operator or a call. `canDefer` is the check that the result may stay an
 * unfinished tree until then. If a node has no entry, the expression ends there. result-uses.ts works these out.
 */
export type ResultUse =
  /** It is an operand of another operator. If it cannot be deferred, it becomes a temporary. */
  | { readonly kind: 'operand'; readonly canDefer: Check; readonly laterRisk: Risk }
  /** It is passed to a function or to an assignment's method. If it cannot be deferred, the expression ends. */
  | { readonly kind: 'argument'; readonly canDefer: Check }
  /** Its method with this name is called. The runtime also has to find that this method is fusible. */
  | { readonly kind: 'receiver'; readonly canDefer: Check; readonly method: string };

/** What a rule can ask of the walk that called it. The answers are for the place that the walk has reached. */
export interface Lowering {
  readonly facts: Facts;
  readonly nativeCalls: NativeCalls;
  readonly childKeys: ChildKeys;
  /** The file's name, for messages. */
  readonly fileName: string;
  /** Whether a coverage tool is known to run in the same Babel pass. */
  readonly hasCoverage: boolean;
  readonly trackedRoots: TrackedRoots | undefined;
  readonly resultUses: WeakMap<t.Node, ResultUse>;

  /** The scratch variables of the current function. */
  readonly frame: Frame;
  /** Whether the code may run often, so that inline checks are worth their size. Other code only calls the runtime. */
  readonly isHot: boolean;
  /** Set in a staged function. */
  readonly staging: Staging | undefined;

  /** The site of a node's operator. */
  siteOf(node: t.Node): Site;
  /**
   * Gives lowered code the location of the user's expression that it replaces, so that coverage tools count it there.
   */
  locateLike(lowered: Expression, original: Pick<t.Node, 'loc'>): Expression;
  freshName(role: string): string;
  /** The variable for the list of temporaries, if an expression with this risk gets one here. See cleanup.ts. */
  temporaryList(risk: Risk): string | undefined;

  // These lower a child of the rule's node.
  statement(node: t.Statement): t.Statement;
  statements(nodes: readonly t.Statement[]): t.Statement[];
  expression(node: t.Node, position?: Position): Expression;
}
