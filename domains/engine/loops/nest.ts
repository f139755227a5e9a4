// Arranges the axes of a computation as nested loops: as few as can be, with the shortest strides innermost.
import { isSearch } from '../operations';
import type { Shape } from '../shape';
import { stretchedStrides, type View } from '../view';
import type { Goal, Tile } from './spec';

export interface Axis {
  readonly length: number;
  /** For each operand. */
  readonly strides: readonly number[];
}

/** A kernel runs the last two loops. */
export interface Nest {
  readonly outer: readonly Axis[];
  readonly rows: Axis;
  readonly inner: Axis;
  /** How much of the inner loop is taken at a time. */
  readonly strip: number;
}

/** A kernel call is not worth its cost for fewer elements. */
const minTileSize = 256;
/** Where an operand is read across its rows, a strip of this many keeps those rows in the cache. */
const transposingStrip = 32;
const farStride = 128;

function weightOf({ strides }: Axis, goal: Goal): number {
  if (goal === 'store') return Math.abs(strides[0]!);
  // A search has to meet its elements in order, and keeps its place only along the inner loop.
  if (isSearch(goal) && strides[0] === 0) return -1;
  return strides.reduce((sum, stride, operand) => (operand > 0 ? sum + Math.abs(stride) : sum), 0);
}

function merged(axes: readonly Axis[]): Axis[] {
  const result: Axis[] = [];
  for (const axis of axes) {
    const previous = result[result.length - 1];
    if (previous?.strides.every((stride, operand) => stride === axis.strides[operand]! * axis.length))
      result[result.length - 1] = { length: previous.length * axis.length, strides: axis.strides };
    else result.push(axis);
  }
  return result;
}

export function nestOf(shape: Shape, operands: readonly View[], goal: Goal): Nest {
  const strides = operands.map((view) => stretchedStrides(view, shape.length));
  const single: Axis = { length: 1, strides: operands.map(() => 0) };
  const all = shape.map((length, axis) => ({ length, strides: strides.map((list) => list[axis]!) }));
  const outer = merged(all.filter(({ length }) => length !== 1).sort((a, b) => weightOf(b, goal) - weightOf(a, goal)));
  const last = outer[outer.length - 1];
  const inner = !last || (isSearch(goal) && last.strides[0] !== 0) ? single : outer.pop()!;
  if (!isSearch(goal) && inner.length * (outer[outer.length - 1]?.length ?? 0) < minTileSize)
    outer.sort((a, b) => a.length - b.length);
  const rows = outer.pop() ?? single;
  const isTransposing = inner.strides.some(
    (stride, operand) => Math.abs(stride) >= farStride && Math.abs(rows.strides[operand]!) === 1,
  );
  return { outer, rows, inner, strip: isTransposing ? transposingStrip : Infinity };
}

/** Calls `run` for each part of the nest that has at most that many rows and columns. `tile` describes the part. */
export function forEachTile(
  nest: Nest,
  tile: Tile,
  count: number,
  [maxRows, maxCount]: readonly [number, number],
  run: () => void,
): void {
  const { outer, rows, inner } = nest;
  const { starts } = tile;
  const move = ({ strides }: Axis, steps: number): void => {
    for (let operand = 0; operand < starts.length; operand++) starts[operand]! += steps * strides[operand]!;
  };
  const walk = (depth: number): void => {
    const axis = outer[depth];
    if (axis) {
      for (let position = 0; position < axis.length; position++, move(axis, 1)) walk(depth + 1);
      return move(axis, -axis.length);
    }
    for (let row = 0; row < rows.length; row += tile.rows, move(rows, tile.rows)) {
      tile.rows = Math.min(maxRows, rows.length - row);
      for (let column = 0; column < count; column += tile.count, move(inner, tile.count)) {
        tile.count = Math.min(maxCount, count - column);
        run();
      }
      move(inner, -count);
    }
    move(rows, -rows.length);
  };
  walk(0);
}
