import type * as ts from 'typescript';
import type { Operator } from '../../runtime/operators';
import type { StagedFunction } from './staged-flow';

export type SuspiciousUse = 'template' | 'absence' | 'switch' | 'evaluation';

/** A place in a scope that may be overloaded or misused, or a marker call. */
export type Site = {
  readonly node: ts.Expression;
  readonly operands: readonly ts.Expression[];
  readonly staged?: StagedFunction;
} & (
  | { readonly kind: 'operator'; readonly operator: Operator; readonly isUnused: boolean }
  /** A declaration's operands are a variable with no annotation, and its first value. */
  | { readonly kind: 'condition' | 'marker' | 'declaration' | 'return' }
  /** What a staged test cannot make conditional. */
  | { readonly kind: 'escape'; readonly keyword: 'throw' | 'await' | 'yield' }
  /** `&&=` or `||=`. */
  | {
      readonly kind: 'logicalAssignment';
      readonly method: 'logicalAndAssign' | 'logicalOrAssign';
      readonly inScope: boolean;
    }
  /** The first operand is passed to this method of the second, which may be an array. */
  | { readonly kind: 'callback'; readonly method: string }
  /** Native syntax that is probably a mistake on some operands. */
  | { readonly kind: 'warningCandidate'; readonly use: SuspiciousUse }
);
