import type { Operation, Plan, Shape } from './plan';

/** An operation that is computed apart, with the subtrees that only it uses. */
export interface Piece {
  readonly top: Operation;
  readonly size: number;
}

const maxPieceSize = 60;

/** The subtrees whose values it asks for. In `o[k](…)` and `o[k] = v`, those are `o` and `k`, and not `o[k]`. */
function operandsOf({ operator, children }: Operation): readonly Shape[] {
  const [target] = children;
  const hasPlace = operator.tag === 'function' || operator.family === 'assignment';
  return hasPlace && target!.kind === 'node' && target!.operator.tag === 'subscript'
    ? [...target!.children, ...children.slice(1)]
    : children;
}

/** Cuts a plan at each shared subtree, and wherever an expression grows long. A piece comes after those that it uses. */
export function piecesOf({ roots, operations }: Plan): Piece[] {
  const uses = new Uint32Array(operations.length);
  const use = (shape: Shape): unknown => shape.kind === 'node' && uses[shape.index]!++;
  roots.forEach(use);
  // In a long list each root is a piece, as if it were shared, or the function for the result would be too long.
  if (roots.length > maxPieceSize) roots.forEach(use);
  for (let index = operations.length; index--;) if (uses[index]) operandsOf(operations[index]!).forEach(use);

  const sizes = new Uint32Array(operations.length);
  const pieces: Piece[] = [];
  for (const top of operations) {
    if (!uses[top.index]) continue;
    const size = operandsOf(top).reduce((sum, shape) => sum + (shape.kind === 'node' ? sizes[shape.index]! : 1), 1);
    const isCut = uses[top.index]! > 1 || size > maxPieceSize;
    sizes[top.index] = isCut ? 1 : size;
    if (isCut) pieces.push({ top, size });
  }
  return pieces;
}
