import type * as ts from 'typescript';
import type { Operator } from '../../runtime/operators';
import type { Accumulator } from './accumulators';
import type { StagedFunction } from './staged-flow';

/**
 * What the compiler does with an operator.
 * - `lowered`: it becomes a call of the runtime, so its operands can overload it.
 * - `ordinary`: it has nothing to overload, as in `1 + 2` or in `=` on a `let`. A staged function may still merge it.
 * - `native`: a rule keeps it native whatever its operands are, as for the call of a hook. It must be type-checked as
 *   it is written, so that TypeScript objects to an operand that only works when overloaded.
 */
export type Treatment = 'lowered' | 'ordinary' | 'native';

/**
 * The native syntax that a warning may be about: a value in a template, a check for absence such as `??` or
 * `=== undefined`, the subject of a `switch`, or the argument of `evaluate` or `compile`.
 */
export type SuspiciousUse = 'template' | 'absence' | 'switch' | 'evaluation';

interface SiteBase {
  /** The expression that a plan for this site replaces, and that a diagnostic points at. */
  readonly node: ts.Expression;
  /** The expressions whose types decide what happens here. Unless the kind says otherwise, this is just `node`. */
  readonly operands: readonly ts.Expression[];
  /** The staged function whose rules apply to the site, if there is one. */
  readonly staged?: StagedFunction;
  /** The accumulator that the site declares, assigns to or reads, if there is one. */
  readonly accumulator?: Accumulator;
}

/**
 * A use of an operator. `operands` begins with those of the operator, though a call has only its callee. Then come `o`
 * and `k` for an assignment to `o[k]`. In a staged function, the arguments of `Math.f(…)` or the elements on both sides
 * of `[a, b] = [c, d]` come last.
 */
export interface OperatorSite extends SiteBase {
  readonly kind: 'operator';
  readonly operator: Operator;
  readonly treatment: Treatment;
  /** Whether nothing uses the result. This is only set for an assignment, and in a staged function. */
  readonly isUnused: boolean;
}

/**
 * - `condition`: the condition of an `if` or a loop, or anything else that is checked like one at run time.
 * - `marker`: a call of `proto()` or `native()`. The operands are the callee and the argument.
 * - `declaration`: the initialiser of a variable with no annotation. The operands are the name and the initialiser.
 * - `read`: a read of an accumulator. Its `staged` is the staged function that declares the variable.
 * - `return`: the value that a staged function returns.
 */
interface SimpleSite extends SiteBase {
  readonly kind: 'condition' | 'marker' | 'declaration' | 'read' | 'return';
}

/** Something that a staged function cannot do for only some elements of an array. */
interface EscapeSite extends SiteBase {
  readonly kind: 'escape';
  readonly keyword: 'throw' | 'await' | 'yield';
}

/** `&&=` or `||=`. The operands are the target and the value. */
interface LogicalAssignmentSite extends SiteBase {
  readonly kind: 'logicalAssignment';
  readonly method: 'logicalAndAssign' | 'logicalOrAssign';
  /** Whether the target can overload it. One that stays native is still a site, because it may deserve a warning. */
  readonly isLowered: boolean;
}

/** The callback of a method such as `filter` or `every`. The operands are the callback and the method's receiver. */
interface CallbackSite extends SiteBase {
  readonly kind: 'callback';
  readonly method: string;
}

/**
 * Native syntax that is probably a mistake for some types of its first operand. An `evaluation` also has its callee.
 */
interface WarningCandidate extends SiteBase {
  readonly kind: 'warningCandidate';
  readonly use: SuspiciousUse;
}

/** A place in a marked file where the types of the operands decide what the checker does. */
export type Site = OperatorSite | SimpleSite | EscapeSite | LogicalAssignmentSite | CallbackSite | WarningCandidate;
