// Compiles a plan of any size, for values of any type. Each piece of the plan becomes a generator, which yields the
// index of another piece when it needs that piece's value. The loop that `evaluate` uses runs them, so the two make the
// same kind of decision about whether a shared subtree has to run again. For that, the code has to report its possible
// side effects.
import { runSteps, type Steps } from '../context/run-steps';
import type { Expr } from '../tree/expr';
import { GeneralWriter } from './general-writer';
import { generate, type Run } from './generate';
import { piecesOf } from './pieces';
import { resultSource, type Leaf, type Plan, type PlanNode } from './plan';

/** `p` holds the arguments, and `t` holds the terminals. */
type GeneratedPiece = (p: unknown[], t: readonly Expr[]) => Steps<number>;

class PieceWriter extends GeneralWriter {
  readonly #helperNamesBySource = new Map<string, string>();

  /** `pieceIndices` maps the root of each piece to the index of that piece. */
  constructor(private readonly pieceIndices: ReadonlyMap<PlanNode, number>) {
    super();
  }

  override expression(node: PlanNode): string {
    if (node.kind === 'operation') {
      const pieceIndex = this.pieceIndices.get(node);
      return pieceIndex === undefined ? this.operation(node) : `(yield ${pieceIndex})`;
    }
    const hasGetter = node.kind === 'terminal' && node.holds === 'accessor';
    return hasGetter ? this.withEffect(this.reference(node)) : `noteValue(${this.reference(node)})`;
  }

  protected override reference(leaf: Leaf): string {
    return leaf.kind === 'parameter' ? `p[${leaf.index}]` : `t[${leaf.index}].value`;
  }

  // A parameter stands for a terminal, so writing it has to count as a write, which makes the loop drop its cached
  // values.
  protected override store(leaf: Leaf, value: string): string {
    const assignment = super.store(leaf, value);
    return leaf.kind === 'parameter' ? `[${assignment}, sharedState.writes++][0]` : assignment;
  }

  protected override withEffect(source: string): string {
    return `(noteEffect(), ${source})`;
  }

  // Operators share their helpers here. With one for each of so many operators, none would run often enough to be
  // optimised.
  protected override declareHelper(source: string): string {
    const name = this.#helperNamesBySource.get(source) ?? super.declareHelper(source);
    this.#helperNamesBySource.set(source, name);
    return name;
  }
}

/** Statements that return an array with a generator function for each piece, followed by one for the result. */
function piecesSource(plan: Plan): string {
  const pieceRoots = piecesOf(plan).map(({ root }) => root);
  const writer = new PieceWriter(new Map(pieceRoots.map((root, index) => [root, index])));
  const bodies = pieceRoots.map((root) => writer.functionBody(() => writer.operation(root)));
  bodies.push(writer.functionBody(() => resultSource(plan, (root) => writer.expression(root))));
  const generators = bodies.map((body) => `function* (p, t) { ${body} }`);
  return `${writer.helperDeclarations} return [${generators.join(',\n')}];`;
}

/** Returns `undefined` if generating code is forbidden. */
export function compileToPieces(plan: Plan): Run | undefined {
  const { terminals, isPure } = plan;
  const pieces = generate<GeneratedPiece[]>(() => piecesSource(plan));
  if (!pieces) return undefined;
  const resultIndex = pieces.length - 1;
  return (args) => runSteps(resultIndex, (index) => pieces[index]!(args, terminals), isPure ? new Map() : undefined);
}
