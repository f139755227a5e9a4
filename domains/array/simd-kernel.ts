import { reductions, type Reduction } from './operations';
import { isSquare, type Step } from './program';
import { VectorOperations } from './simd-operations';
import * as wasm from './wasm';
import { get, set, simd, type Code } from './wasm';

export interface SimdKernel {
  /** The number of elements that one round takes. The JavaScript loop does what is left over. */
  readonly width: number;
  /** A module whose `run(count, targetOffset, ...arrayOffsets, ...scalars)` writes or returns the result. */
  encode(): Uint8Array;
}

const vectorBytes = 16;
const vectorsPerRound = 4;
const maxSteps = 200;

const [splatF32, splatF64, laneF64, promoteLow] = [simd(0x13), simd(0x14), simd(0x21), simd(0x5f)];
const scalarCombiners = { sum: 0xa0, min: 0xa4, max: 0xa5 };

/** Whether each array is of the type, and each operation has an exact instruction. */
function fits(steps: readonly Step[], type: string): boolean {
  const probe = new VectorOperations(false, 0, 0);
  return steps.every((step) => {
    if (step.kind !== 'operation') return step.kind === 'scalar' || step.type === type;
    // An operation on scalars alone is in double precision.
    if (step.precision === 'scalar' && type === 'Float32Array') return false;
    return isSquare(steps, step) || probe.value(step.tag, [0, 0, 0]) !== undefined;
  });
}

function encode(steps: readonly Step[], isSingle: boolean, reduction: Reduction | undefined): Uint8Array {
  const count = (kind: string): number => steps.filter((step) => step.kind === kind).length;
  // The locals, in order: parameters, the byte position, then vectors.
  const [end, target, firstArray] = [0, 1, 2];
  const firstScalar = firstArray + count('array');
  const position = firstScalar + count('scalar');
  const [zero, one, spare, firstValue] = [position + 1, position + 2, position + 3, position + 4];
  const firstTotal = firstValue + steps.length;
  // Singles are widened, so that a sum is as accurate as in the JavaScript loop. Separate totals do not wait for each other.
  const totals = Array.from(
    { length: reduction ? vectorsPerRound * (isSingle ? 2 : 1) : 0 },
    (_, index) => firstTotal + index,
  );

  const vectors = new VectorOperations(isSingle, zero, one);
  const doubles = new VectorOperations(false, zero, one);
  const local = (step: number): number => firstValue + step;
  const splat = (value: Code): Code =>
    isSingle ? [...value, ...wasm.demoteF64, ...splatF32] : [...value, ...splatF64];
  const address = (base: number): Code => [...get(base), ...get(position), ...wasm.addI32];
  const accumulate = (total: number, value: number): Code => [
    ...doubles.value(reductions[reduction!].tag, [total, value])!,
    ...set(total),
  ];

  const compute = (step: Step, offset: number): Code => {
    if (step.kind === 'scalar') return splat(get(firstScalar + step.index));
    if (step.kind === 'array') return [...address(firstArray + step.index), ...wasm.load(offset)];
    const operands = step.operands.map(local);
    if (isSquare(steps, step)) return vectors.value('multiplies', [operands[0]!, operands[0]!])!;
    const first = steps[step.operands[0]!]!;
    return vectors.value(
      step.tag,
      operands,
      first.kind === 'operation' ? vectors.mask(first.tag, first.operands.map(local)) : undefined,
    )!;
  };
  const computeAll = (areScalars: boolean, offset: number): Code =>
    steps.flatMap((step, index) =>
      (step.precision === 'scalar') === areScalars ? [...compute(step, offset), ...set(local(index))] : [],
    );

  const result = local(steps.length - 1);
  const finishVector = (slot: number): Code => {
    if (!reduction) return [...address(target), ...get(result), ...wasm.store(slot * vectorBytes)];
    if (!isSingle) return accumulate(totals[slot]!, result);
    return [get(result), wasm.upperHalf(result)].flatMap((half, index) => [
      ...half,
      ...promoteLow,
      ...set(spare),
      ...accumulate(totals[2 * slot + index]!, spare),
    ]);
  };
  const round = Array.from({ length: vectorsPerRound }, (_, slot) => [
    ...computeAll(false, slot * vectorBytes),
    ...finishVector(slot),
  ]).flat();
  const lanes = [0, 1].flatMap((lane) => [...get(firstTotal), ...laneF64, lane]);

  return wasm.encodeModule({
    parameters: Array.from({ length: position }, (_, index) => (index < firstScalar ? wasm.type.i32 : wasm.type.f64)),
    results: reduction ? [wasm.type.f64] : [],
    locals: [
      [1, wasm.type.i32],
      [3 + steps.length + totals.length, wasm.type.v128],
    ],
    body: [
      [...get(end), ...wasm.i32(isSingle ? 4 : 8), ...wasm.multiplyI32, ...set(end)],
      [...splat(wasm.f64(1)), ...set(one)],
      computeAll(true, 0),
      totals.flatMap((total) => [...wasm.f64(reductions[reduction!].initial), ...splatF64, ...set(total)]),
      wasm.whileBelow(position, end, [
        ...round,
        ...get(position),
        ...wasm.i32(vectorsPerRound * vectorBytes),
        ...wasm.addI32,
        ...set(position),
      ]),
      reduction
        ? [...totals.slice(1).flatMap((total) => accumulate(firstTotal, total)), ...lanes, scalarCombiners[reduction]]
        : [],
    ].flat(),
  });
}

/** `undefined` unless all the arrays, the target included, are Float64Arrays or all are Float32Arrays. */
export function simdKernelOf(
  steps: readonly Step[],
  goal: Reduction | { readonly type: string },
): SimdKernel | undefined {
  const reduction = typeof goal === 'string' ? goal : undefined;
  const type = typeof goal === 'string' ? steps.find((step) => step.kind === 'array')!.type : goal.type;
  const isSingle = type === 'Float32Array';
  if ((!isSingle && type !== 'Float64Array') || steps.length > maxSteps || !fits(steps, type)) return undefined;
  return {
    width: (vectorsPerRound * vectorBytes) / (isSingle ? 4 : 8),
    encode: () => encode(steps, isSingle, reduction),
  };
}
