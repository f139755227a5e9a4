// Cuts a plan into pieces, each of which can be written as one expression of moderate size. A shared subtree becomes a
// piece, so that its code is written only once, and so does any expression that has grown long.
import { isSubscript, type Operation, type Plan, type PlanNode } from './plan';

/** An operation, together with those of its descendants that are not in other pieces. */
export interface Piece {
  readonly root: Operation;
  /** The number of nodes in its expression. */
  readonly size: number;
}

const maxPieceSize = 60;

/**
 * The nodes whose values an operation needs. In `o[k](…)` and `o[k] = v`, those include `o` and `k`, but not `o[k]`,
 * which must therefore never be cut off from the operation.
 */
function operandsOf({ operator, children }: Operation): readonly PlanNode[] {
  const [target] = children;
  const hasTarget = operator.tag === 'function' || operator.family === 'assignment';
  return hasTarget && isSubscript(target) ? [...target.children, ...children.slice(1)] : children;
}

/** How many times the value of each operation is needed, by the operation's index. */
function countUses({ roots, operations }: Plan): Uint32Array {
  const uses = new Uint32Array(operations.length);
  const addUse = (node: PlanNode): void => {
    if (node.kind === 'operation') uses[node.index]!++;
  };
  roots.forEach(addUse);
  // With many roots, the function that returns them all would be too long. Counting each twice makes it a piece.
  if (roots.length > maxPieceSize) roots.forEach(addUse);
  // Parents come before their children in this order, so it is known by now whether an operation is used at all.
  for (const operation of [...operations].reverse()) {
    if (uses[operation.index]) operandsOf(operation).forEach(addUse);
  }
  return uses;
}

/** Each piece comes after the pieces that it uses. What is left over at the roots of the plan is not a piece. */
export function piecesOf(plan: Plan): Piece[] {
  const uses = countUses(plan);
  // What each operation adds to the size of its parent's expression. A piece adds only a reference to itself.
  const sizesInParent = new Uint32Array(plan.operations.length);
  const sizeOf = (node: PlanNode): number => (node.kind === 'operation' ? sizesInParent[node.index]! : 1);

  const pieces: Piece[] = [];
  for (const operation of plan.operations) {
    const useCount = uses[operation.index];
    if (!useCount) continue;
    const size = operandsOf(operation).reduce((sum, operand) => sum + sizeOf(operand), 1);
    const isPiece = useCount > 1 || size > maxPieceSize;
    sizesInParent[operation.index] = isPiece ? 1 : size;
    if (isPiece) pieces.push({ root: operation, size });
  }
  return pieces;
}
