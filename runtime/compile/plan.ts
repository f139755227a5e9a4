import { mathFunctions } from '../context/run-steps';
import { notAssignable, unknownTag } from '../errors';
import { operatorOf, type Operator } from '../operators';
import { defaultDomain } from '../tree/domain';
import { countsWrites, type Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';

/** A tree with its values taken out. All that generated code is made from is here, and none of it is users' text. */
export type Shape = Leaf | Operation;

export type Leaf =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'terminal'; readonly index: number; readonly holds: Holds };

export interface Operation {
  readonly kind: 'node';
  readonly index: number;
  readonly operator: Operator;
  readonly children: readonly Shape[];
  /** Whether it was `** 2` when it was compiled. */
  readonly isSquare: boolean;
}

/** What a terminal held when it was compiled. Code may bet on it, but has to check. */
export type Holds = 'number' | 'math' | 'accessor' | 'other';

export interface Plan {
  readonly roots: readonly Shape[];
  /** Whether the result is an array of the roots' values. */
  readonly isList: boolean;
  readonly isPure: boolean;
  /** Each distinct one, after its children. */
  readonly operations: readonly Operation[];
  readonly arity: number;
  readonly terminals: readonly Expr[];
  readonly held: readonly Holds[];
  /** Whether it has no effects and, given numbers, needs nothing but native operators and `Math`. */
  readonly isNumeric: boolean;
  /** The number of nodes with each use of a subtree spelled out, if they can be spelled so. */
  readonly spelledSize: number | undefined;
}

/** Beyond these, engines neither optimise a function nor reliably parse it. */
export const maxFunctionNodes = 2000;
const maxFunctionDepth = 200;

function holdsOf(terminal: Expr): Holds {
  if (!countsWrites(terminal)) return 'accessor';
  const { value } = terminal;
  if (typeof value === 'number') return 'number';
  return typeof value === 'function' && mathFunctions.includes(value) ? 'math' : 'other';
}

/** Throws what evaluating the node would, if no values could give it a meaning. */
function meaningfulOperator({ tag, children: [target] }: Expr): Operator {
  const operator = operatorOf(tag);
  if (!operator) throw unknownTag(tag);
  if (operator.family === 'assignment' && target!.tag !== 'terminal' && target!.tag !== 'subscript')
    throw notAssignable(target!.tag);
  return operator;
}

const mayBeNumber = (shape: Shape): boolean => shape.kind !== 'terminal' || shape.holds === 'number';

function isNumeric({ operator, children }: Operation): boolean {
  if (operator.tag !== 'function')
    return operator.family !== 'assignment' && operator.tag !== 'subscript' && children.every(mayBeNumber);
  const [target] = children;
  return target!.kind === 'terminal' && target!.holds === 'math' && children.slice(1).every(mayBeNumber);
}

function spelledSizeOf(roots: readonly Shape[], operations: readonly Operation[], isPure: boolean): number | undefined {
  if (operations.length > maxFunctionNodes) return undefined;
  const measures: (readonly [size: number, depth: number, operations: number])[] = [];
  const measure = (shapes: readonly Shape[], own: number): (typeof measures)[number] =>
    shapes
      .map((shape) => (shape.kind === 'node' ? measures[shape.index]! : ([1, 0, 0] as const)))
      .reduce((a, b) => [a[0] + b[0], Math.max(a[1], b[1] + own), a[2] + b[2]], [own, 0, own]);
  for (const { children } of operations) measures.push(measure(children, 1));
  const [size, depth, spelled] = measure(roots, 0);
  const fits = size <= maxFunctionNodes && depth <= maxFunctionDepth && !(isPure && spelled > operations.length);
  return fits ? size : undefined;
}

/** A node that only holds the trees together, for a walk over all of them. */
export const bundleOf = (trees: readonly Expr[]): Expr => defaultDomain.construct('bundle', trees, defaultDomain);

export function planOf(
  bundle: Expr,
  parameters: ReadonlyMap<Expr, number>,
  { isList, isPure }: Pick<Plan, 'isList' | 'isPure'>,
): Plan {
  const terminals: Expr[] = [];
  const held: Holds[] = [];
  const operations: Operation[] = [];
  let roots: readonly Shape[] = [];
  foldUp<Shape>(bundle, (node, children) => {
    if (node === bundle) return (roots = children)[0]!;
    if (node.tag !== 'terminal') {
      const index = operations.length;
      const [, exponent] = node.tag === 'power' ? children : [];
      const isSquare = exponent?.kind === 'terminal' && exponent.holds === 'number' && node.children[1]!.value === 2;
      return (operations[index] = { kind: 'node', index, operator: meaningfulOperator(node), children, isSquare });
    }
    const index = parameters.get(node);
    if (index !== undefined) return { kind: 'parameter', index };
    const holds = holdsOf(node);
    held.push(holds);
    return { kind: 'terminal', index: terminals.push(node) - 1, holds };
  });
  return {
    roots,
    isList,
    isPure,
    operations,
    arity: parameters.size,
    terminals,
    held,
    isNumeric: roots.every(mayBeNumber) && operations.every(isNumeric),
    spelledSize: spelledSizeOf(roots, operations, isPure),
  };
}

/** Equal for plans that can share code. */
export function keyOf({ roots, operations, arity, isList, isPure }: Plan): string {
  const names = (shapes: readonly Shape[]): string =>
    shapes
      .map(
        (shape) =>
          (shape.kind === 'terminal' ? `,${shape.holds[0]}` : shape.kind === 'node' ? '#' : ',p') + shape.index,
      )
      .join('');
  const steps = operations.map(
    ({ operator, children, isSquare }) => (isSquare ? 'square' : operator.tag) + names(children),
  );
  return `${arity} ${+isList}${+isPure} ${steps.join(' ')} ${names(roots)}`;
}

/** The source of the result, given that of each root. */
export const resultSource = ({ isList }: Plan, roots: readonly string[]): string =>
  isList ? `[${roots.join(', ')}]` : roots[0]!;
