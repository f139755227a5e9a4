import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import type { NativeCalls } from '../analysis/native-calls';
import type { ChildKeys } from '../emit/copies';
import type { Frame } from '../emit/frame';
import type { Site } from '../emit/site';
import type { Condition, Expression } from '../emit/syntax';
import type { Staging } from '../staging/staging';
import type { Position } from './positions';
import type { TrackedRoots } from './tracked-writes';

export type Rule = () => Expression;

/** What a rule needs of the walk that calls it. */
export interface Lowering {
  readonly facts: Facts;
  readonly nativeCalls: NativeCalls;
  readonly childKeys: ChildKeys;
  /** The temporaries at hand. */
  readonly frame: Frame;
  /** Whether the code may run often, and is wanted fast. Other code gets plain calls. */
  readonly isHot: boolean;
  /** For an operator or a call whose result goes on to another: the test that its tree may stay unfinished. */
  readonly offers: WeakMap<t.Node, Condition>;
  readonly trackedRoots: TrackedRoots | undefined;
  /** The place of a node's operator, which is where engines report its errors. */
  siteOf(node: t.Node): Site;
  /** Whether a coverage tool runs in the same pass. */
  readonly isCovered: boolean;
  /** Gives lowered code the place of the user's expression that it stands for, where coverage tools count it. */
  standIn(lowered: Expression, original: Pick<t.Node, 'loc'>): Expression;
  /** Set in a staged function. */
  readonly staging: Staging | undefined;
  /** The file's name, for messages. */
  readonly fileName: string;
  freshName(role: string): string;
  statement(node: t.Statement): t.Statement;
  statements(nodes: readonly t.Statement[]): t.Statement[];
  /** Lowers an operand. */
  expression(node: t.Node, position?: Position): Expression;
}
