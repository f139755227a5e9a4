// Decides whether a computation gains from SIMD, and runs it. Operands that lie elsewhere are copied in, a tile at a time.
import { BoundedCache } from '../../../runtime/index';
import { accessOf, specKey } from '../loops/spec';
import { minBlockCopy } from '../loops/block-copy';
import { forEachTile, type Nest } from '../loops/nest';
import { isLong, tileOf, type Runner, type Work } from '../loops/runner';
import { isSearch } from '../operations';
import { areSingle, precisionsOf } from '../steps';
import { settings } from '../settings';
import type { View } from '../view';
import { fastFunctions } from './fast-math';
import { encodeKernel, needsFastMath } from './kernel';
import { sharedWorkspace, type Memory } from './memory';
import { hasSimd, SimdModule } from './module';
import type { SimdSpec } from './sinks';
import { maxStaged, slotBytesIn, Stage } from './stage';

const maxSteps = 200;
const maxFastFunctions = 32;

const modules = /* @__PURE__ */ new BoundedCache<SimdModule>(30_000);

interface Choice {
  readonly isSingle: boolean;
  /** The operand in whose memory it runs; -1 for the shared workspace. */
  readonly host: number;
  readonly isStaged: readonly boolean[];
}

const laneTypeOf = (isSingle: boolean): string => (isSingle ? 'Float32Array' : 'Float64Array');

/** Whether one precision serves all the steps; `undefined` if none does. */
function needsSingle({ steps, operands }: Work): boolean | undefined {
  const [target, ...views] = operands;
  const isSingle = areSingle(views.length > 0 ? views : [target!]);
  const precisions = precisionsOf(
    steps,
    views.map(({ storage }) => storage.type),
  );
  // An operation on scalars alone is in double precision.
  return steps.some((step, position) => step.kind === 'operation' && (precisions[position] === 'single') !== isSingle)
    ? undefined
    : isSingle;
}

/** Whether SIMD wins back the copying of the operands. A short or strided row is copied far more slowly. */
function repaysCopying({ nest: { inner, rows }, operands }: Work, size: number): boolean {
  const hasNoGaps = (operand: number): boolean => rows.strides[operand] === inner.length || rows.strides[operand] === 0;
  const isQuick = (stride: number, operand: number): boolean =>
    stride === 0 || (stride === 1 && (inner.length >= minBlockCopy || hasNoGaps(operand)));
  return (
    isLong(size / 2) &&
    inner.strides.every(isQuick) &&
    operands.every(({ storage }) => storage.type.startsWith('Float'))
  );
}

function choose(work: Work): Choice | undefined {
  const { steps, goal, nest, operands, isForValues } = work;
  const inexact = steps.filter((step) => needsFastMath(steps, step));
  const isAllowed = inexact.every(
    (step) => (settings.isFast || isForValues) && 'tag' in step && step.tag in fastFunctions,
  );
  if (
    !hasSimd() ||
    isSearch(goal) ||
    goal === 'prod' ||
    !isAllowed ||
    steps.length > maxSteps ||
    inexact.length > maxFastFunctions
  )
    return undefined;
  const isSingle = needsSingle(work);
  if (isSingle === undefined) return undefined;

  const typeOf = (operand: number): string => laneTypeOf(isSingle && (operand > 0 || goal === 'store'));
  const canHost = ({ storage }: View, operand: number): boolean => !!storage.memory && storage.type === typeOf(operand);
  const host = operands.reduce(
    (best, view, operand) => (canHost(view, operand) && view.size > (operands[best]?.size ?? -1) ? operand : best),
    -1,
  );
  const memory = operands[host]?.storage.memory;
  const isStaged = operands.map((view, operand) => !canHost(view, operand) || view.storage.memory !== memory);
  if (isStaged.filter(Boolean).length > maxStaged) return undefined;
  const choice = { isSingle, host, isStaged };
  // A fast function repays any copying, and should not give other bits on short arrays.
  if (inexact.length > 0) return choice;

  const size = nest.outer.reduce((product, { length }) => product * length, nest.rows.length * nest.inner.length);
  if (isForValues && !memory) return repaysCopying(work, size) ? choice : undefined;
  const copied = operands.reduce((sum, view, operand) => (operand > 0 && isStaged[operand] ? sum + view.size : sum), 0);
  const isAtHome = copied === 0 && (goal !== 'store' || !isStaged[0]);
  return memory && (isAtHome || isForValues || (isLong(size) && copied * 4 <= size)) ? choice : undefined;
}

export function simdRunnerOf(work: Work): Runner | undefined {
  const choice = choose(work);
  if (!choice) return undefined;
  const { steps, key, goal, nest } = work;
  const { isSingle, isStaged } = choice;
  const accesses = nest.inner.strides.map((stride, operand) => accessOf(isStaged[operand] && stride ? 1 : stride));
  const isOneTargetRow = goal !== 'store' && accesses[0] !== 'fixed' && nest.rows.strides[0] === 0;
  const { isFast } = settings;
  const spec: SimdSpec = { steps, goal, types: [], accesses, isFlat: false, isSingle, isOneTargetRow, isFast };
  const flags = [isSingle, isOneTargetRow, isFast].map(Number).join('');
  const module = modules.get(specKey(key, spec) + flags, () => new SimdModule(encodeKernel(spec)));
  return module.isCompiled ? runnerOf(module, choice.host, nest, goal !== 'store', layOut(work, choice)) : undefined;
}

const hostOf = (host: number, target: View, views: readonly View[]): Memory =>
  host < 0 ? sharedWorkspace() : (host === 0 ? target : views[host - 1]!).storage.memory!;

interface Arrangement {
  readonly stages: readonly (Stage | undefined)[];
  /** The most rows and columns of a tile. */
  readonly limits: readonly [number, number];
  /** The kernel's arguments, with those that never change filled in. */
  readonly args: number[];
}

function layOut({ goal, nest, operands }: Work, { isSingle, host, isStaged }: Choice): Arrangement {
  const { rows, inner, strip } = nest;
  const memory = hostOf(host, operands[0]!, operands.slice(1));
  const isCut = isStaged.some((staged, operand) => staged && inner.strides[operand] !== 0);
  // One row may be of any length when it is run.
  const maxCount = Math.min(
    strip,
    isCut ? slotBytesIn(memory) / 8 : Infinity,
    rows.length > 1 ? inner.length : Infinity,
  );
  let slot = 0;
  const stages = isStaged.map((staged, operand) =>
    staged
      ? new Stage(operand, slot++, isSingle && (operand > 0 || goal === 'store'), nest, memory, maxCount)
      : undefined,
  );
  const places = operands.flatMap(({ storage: { elementBytes } }, operand) => {
    const stage = stages[operand];
    return stage
      ? [stage.address, stage.rowStride, 0]
      : [0, rows.strides[operand]! * elementBytes, inner.strides[operand]! * elementBytes];
  });
  const maxRows = Math.min(...stages.map((stage) => stage?.maxRows ?? Infinity));
  return { stages, limits: [maxRows, maxCount], args: [0, 0, ...places] };
}

// Apart from the functions above, so that the closures cannot keep the operands alive.
function runnerOf(
  module: SimdModule,
  host: number,
  nest: Nest,
  readsTarget: boolean,
  { stages, limits, args }: Arrangement,
): Runner {
  const tile = tileOf(nest);
  const firstScalar = args.length;
  const maxCountAtOnce = nest.outer.length === 0 && nest.rows.length <= limits[0] ? limits[1] : 0;

  const runTile = (target: View, views: readonly View[]): void => {
    const memory = hostOf(host, target, views);
    args[0] = tile.rows;
    args[1] = tile.count;
    for (let operand = 0; operand < stages.length; operand++) {
      const view = operand === 0 ? target : views[operand - 1]!;
      const stage = stages[operand];
      if (stage === undefined)
        args[2 + 3 * operand] =
          view.storage.byteOffset + (view.offset + tile.starts[operand]!) * view.storage.elementBytes;
      else if (operand > 0 || readsTarget) stage.copy(memory, view, tile, true);
    }
    module.on(memory)(...args);
    stages[0]?.copy(memory, target, tile, false);
  };
  const runTiles = (target: View, views: readonly View[], count: number): void =>
    forEachTile(nest, tile, count, limits, () => runTile(target, views));

  return (target, views, scalars, count) => {
    for (let index = 0; index < scalars.length; index++) args[firstScalar + index] = scalars[index]!;
    if (count > maxCountAtOnce) return runTiles(target, views, count);
    tile.count = count;
    runTile(target, views);
  };
}
