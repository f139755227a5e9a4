// The first step of `compile` turns a tree into a plan, which has the tree's structure but none of its values. A
// terminal becomes an index into an array, and the code that is generated reads the value from there. That has two
// benefits. No text of a user's can end up in generated code, and trees that differ only in their values can share that
// code.
import { isPureMathFunction } from '../context/effects';
import { notAssignable, unknownTag } from '../errors';
import { operatorOf, type Operator } from '../operators';
import { defaultDomain } from '../tree/domain';
import { countsWrites, type Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';

/** A subtree that is shared in the tree is shared in the plan too. */
export type PlanNode = Leaf | Operation;

/** `index` is the position among the compiled function's parameters, or in the plan's `terminals`. */
export type Leaf =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'terminal'; readonly index: number; readonly holds: ValueKind };

export interface Operation {
  readonly kind: 'operation';
  /** The position in the plan's `operations`. */
  readonly index: number;
  readonly operator: Operator;
  readonly children: Operands;
  /** Whether this is a `**` whose exponent was a terminal that held 2 when the tree was compiled. */
  readonly isSquare: boolean;
}

/** Every operator has at least one operand. */
export type Operands = readonly [PlanNode, ...PlanNode[]];

/**
 * What a terminal held when the tree was compiled. Code may be specialised for that, but has to allow for a later
 * write. `math` is a pure function of `Math`, and `accessor` means that the terminal has a `value` getter of the user's
 * own.
 */
export type ValueKind = 'number' | 'math' | 'accessor' | 'other';

export interface Plan {
  /** One for each tree that was passed to `compile`. */
  readonly roots: readonly PlanNode[];
  /** Whether the compiled function returns an array of the roots' values, and not the value of its only root. */
  readonly returnsArray: boolean;
  /** Whether the caller has passed the option `pure`. */
  readonly isPure: boolean;
  /** Each distinct operation once, with children before their parents. */
  readonly operations: readonly Operation[];
  /** The number of parameters. */
  readonly arity: number;
  /** The terminals that are not parameters. */
  readonly terminals: readonly Expr[];
  /** The kind of value in each of `terminals`. */
  readonly valueKinds: readonly ValueKind[];
  /** Whether, for arguments that are numbers, it needs only native operators and `Math`, and so has no side effects. */
  readonly isNumeric: boolean;
  /**
   * The number of nodes that the plan would have as one plain expression, in which a shared subtree is written out at
   * each of its uses. It is `undefined` if the plan cannot be written in that way.
   */
  readonly expandedSize: number | undefined;
}

export type PlanOptions = Pick<Plan, 'returnsArray' | 'isPure'>;

/** Engines do not optimise a function with more nodes than this. */
export const maxFunctionNodes = 2000;
/** Engines' parsers recurse, and may overflow on an expression that is nested more deeply than this. */
const maxFunctionDepth = 200;

/** Whether a node is an `o[k]`, which is special as the target of a call or an assignment. */
export function isSubscript(node: PlanNode): node is Operation & { readonly operator: { readonly tag: 'subscript' } } {
  return node.kind === 'operation' && node.operator.tag === 'subscript';
}

function valueKindOf(terminal: Expr): ValueKind {
  if (!countsWrites(terminal)) return 'accessor';
  const { value } = terminal;
  if (typeof value === 'number') return 'number';
  return isPureMathFunction(value) ? 'math' : 'other';
}

/** If evaluating the node would throw whatever its values were, this throws the same error at once. */
function checkedOperatorOf({ tag, children: [target] }: Expr): Operator {
  const operator = operatorOf(tag);
  if (!operator) throw unknownTag(tag);
  if (operator.family === 'assignment' && target && target.tag !== 'terminal' && target.tag !== 'subscript')
    throw notAssignable(target.tag);
  return operator;
}

function isSquare(node: Expr, [, exponent]: readonly PlanNode[]): boolean {
  if (node.tag !== 'power' || exponent?.kind !== 'terminal') return false;
  return exponent.holds === 'number' && node.children[1]?.value === 2;
}

/** Parameters are checked at each call, and operations are judged separately, so only a terminal can rule this out. */
const mayBeNumber = (node: PlanNode): boolean => node.kind !== 'terminal' || node.holds === 'number';

function isNumeric({ operator, children }: Operation): boolean {
  if (operator.family === 'assignment' || operator.tag === 'subscript') return false;
  if (operator.tag !== 'function') return children.every(mayBeNumber);
  const [target, ...args] = children;
  return target.kind === 'terminal' && target.holds === 'math' && args.every(mayBeNumber);
}

/** The measurements of an expression in which each shared subtree is written out at each of its uses. */
interface Extent {
  readonly nodes: number;
  readonly operations: number;
  readonly depth: number;
}

const leafExtent: Extent = { nodes: 1, operations: 0, depth: 0 };

function expandedSizeOf(
  roots: readonly PlanNode[],
  operations: readonly Operation[],
  isPure: boolean,
): number | undefined {
  if (operations.length > maxFunctionNodes) return undefined;

  const extents: Extent[] = [];
  const totalExtent = (nodes: readonly PlanNode[]): Extent => {
    const total = { nodes: 0, operations: 0, depth: 0 };
    for (const node of nodes) {
      const extent = node.kind === 'operation' ? extents[node.index]! : leafExtent;
      total.nodes += extent.nodes;
      total.operations += extent.operations;
      total.depth = Math.max(total.depth, extent.depth);
    }
    return total;
  };
  for (const { children } of operations) {
    const below = totalExtent(children);
    extents.push({ nodes: below.nodes + 1, operations: below.operations + 1, depth: below.depth + 1 });
  }

  const whole = totalExtent(roots);
  if (whole.nodes > maxFunctionNodes || whole.depth > maxFunctionDepth) return undefined;
  // With the option `pure`, each operation has to run at most once, so none may be written out twice.
  if (isPure && whole.operations > operations.length) return undefined;
  return whole.nodes;
}

/**
 * Puts trees under one artificial node, so that a single walk covers them all, and finds the subtrees that they share.
 */
export const bundleOf = (trees: readonly Expr[]): Expr => defaultDomain.construct('bundle', trees, defaultDomain);

/** `bundle` comes from `bundleOf`, and `parameters` maps each parameter to its position. */
export function planOf(bundle: Expr, parameters: ReadonlyMap<Expr, number>, options: PlanOptions): Plan {
  const terminals: Expr[] = [];
  const valueKinds: ValueKind[] = [];
  const operations: Operation[] = [];

  const planLeaf = (terminal: Expr): Leaf => {
    const position = parameters.get(terminal);
    if (position !== undefined) return { kind: 'parameter', index: position };
    const holds = valueKindOf(terminal);
    const index = terminals.length;
    terminals.push(terminal);
    valueKinds.push(holds);
    return { kind: 'terminal', index, holds };
  };

  const planOperation = (node: Expr, children: readonly PlanNode[]): Operation => {
    const operation: Operation = {
      kind: 'operation',
      index: operations.length,
      operator: checkedOperatorOf(node),
      children: children as Operands,
      isSquare: isSquare(node, children),
    };
    operations.push(operation);
    return operation;
  };

  let roots: readonly PlanNode[] = [];
  foldUp<PlanNode>(bundle, (node, children) => {
    if (node.tag === 'terminal') return planLeaf(node);
    if (node !== bundle) return planOperation(node, children);
    roots = children;
    // The bundle is the last node of the walk, and its own result is not used.
    return children[0]!;
  });

  return {
    roots,
    returnsArray: options.returnsArray,
    isPure: options.isPure,
    operations,
    arity: parameters.size,
    terminals,
    valueKinds,
    isNumeric: roots.every(mayBeNumber) && operations.every(isNumeric),
    expandedSize: expandedSizeOf(roots, operations, options.isPure),
  };
}

/** The source of what the compiled function returns. `sourceOf` gives the source of one root. */
export function resultSource({ roots, returnsArray }: Plan, sourceOf: (root: PlanNode) => string): string {
  const values = roots.map((root) => sourceOf(root)).join(', ');
  return returnsArray ? `[${values}]` : values;
}
