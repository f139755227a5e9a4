import { highestUnder, isSquare, type Step } from '../steps';
import { Cursor, type Place } from './cursor';
import { fastFunctions } from './fast-math';
import { exactly, isExact, type Value } from './operations';
import { sinkOf, type SimdSpec } from './sinks';
import { Vectors } from './vectors';
import { atLeastI32, divideI32, FunctionWriter, get, i32, multiplyI32, type } from './wasm';

const bandCount = 4;
const [once, eachRow, eachElement] = [0, 1, 2];

/** One row of the sources, and the value of each step there. */
interface Row {
  readonly cursors: readonly Cursor[];
  readonly values: Value[];
}

export const needsFastMath = (steps: readonly Step[], step: Step): boolean =>
  step.kind === 'operation' && !isExact(step.tag) && !isSquare(steps, step);

/**
 * A module whose `run(rows, count, ...places, ...scalars)` does one tile. Each operand's place is its address, its
 * row stride and its stride, in bytes. The target of a reduction holds doubles, and all else is of the one precision.
 */
export function encodeKernel(spec: SimdSpec): Uint8Array {
  const { steps, goal, accesses } = spec;
  const writer = new FunctionWriter();
  const v = new Vectors(writer, spec.isSingle, spec.isFast);
  const integer = (): number => writer.parameter(type.i32);
  const [rows, count] = [integer(), integer()];
  const [targetPlace, ...places] = accesses.map((): Place => ({
    start: integer(),
    rowStride: integer(),
    stride: integer(),
  }));
  const scalars = steps.filter(({ kind }) => kind === 'scalar').map(() => writer.parameter(type.f64));
  const levels = highestUnder(steps, (array) => (accesses[array + 1] === 'fixed' ? eachRow : eachElement));

  const valueOf = (step: Step, { values, cursors }: Row, lanes: number): Value => {
    if (step.kind === 'scalar') return v.splat(get(scalars[step.index]!));
    if (step.kind === 'array') return cursors[step.index]!.read(lanes);
    const operands = step.operands.map((operand) => values[operand]!);
    const [a, b] = operands as [Value, Value];
    if (isSquare(steps, step)) return v.multiply(a, a);
    return isExact(step.tag) ? exactly(v, step.tag, operands) : fastFunctions[step.tag]!(v, a, b);
  };
  const compute = (row: Row, level: number, lanes = 1): Value => {
    steps.forEach((step, position) => levels[position] === level && (row.values[position] = valueOf(step, row, lanes)));
    return row.values[steps.length - 1]!;
  };
  const constants: Row = { values: [], cursors: [] };
  compute(constants, once);

  const startRow = (band: readonly Place[]): Row => {
    const cursors = band.map((place, index) => Cursor.atNextRow(v, place, accesses[index + 1]!));
    const row = { values: [...constants.values], cursors };
    compute(row, eachRow);
    return row;
  };
  /** Takes a row from each band at a time, and from each row `slots` vectors in a round. */
  const pass = (bands: readonly (readonly Place[])[], slots: number): void =>
    writer.countDown(rows, bands.length, () => {
      const target = Cursor.atNextRow(goal === 'store' ? v : new Vectors(writer, false), targetPlace!, accesses[0]!);
      const sources = bands.map(startRow);
      const sink = sinkOf(v, spec, target);
      const left = writer.hold(type.i32, get(count));
      const loop = (vectors: number, lanes: number): void =>
        writer.countDown(left, vectors * lanes, () => {
          for (let slot = 0; slot < vectors; slot++)
            sink.take(
              sources.map((row) => compute(row, eachElement, lanes)),
              lanes,
            );
          sink.endRound();
          for (const { cursors } of sources) for (const cursor of cursors) cursor.settle();
        });
      writer.when([get(left), i32(slots * v.count), atLeastI32], () =>
        sink.inRounds(slots, () => loop(slots, v.count)),
      );
      if (slots > 1 && accesses[0] !== 'fixed') loop(1, v.count);
      loop(1, 1);
      sink.endRow();
    });

  const isHeavy = steps.some((step) => needsFastMath(steps, step));
  // Neighbouring rows would do as well in the cache, but beyond it the processor prefetches only long runs.
  const bandAt = (index: number): Place[] =>
    places.map((place) => {
      const start = writer.hold(type.i32, get(place.start));
      const height = [get(rows), i32(bandCount), divideI32].flat();
      writer.advance(start, [height, i32(index), multiplyI32, get(place.rowStride), multiplyI32].flat());
      return { ...place, start };
    });
  const bands =
    spec.isOneTargetRow && !isHeavy ? Array.from({ length: bandCount }, (_, index) => bandAt(index)) : [places];
  if (bands.length > 1) pass(bands, 2);
  // The last band goes on into the rows that are left.
  pass(bands.slice(-1), isHeavy ? 1 : 4);
  return writer.encode();
}
