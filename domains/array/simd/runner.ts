// Decides whether a computation gains from SIMD, and runs it. Operands that lie elsewhere are copied in, a tile at a time.
import { BoundedCache } from '../../../runtime/index';
import { accessOf, specKey, type KernelSpec } from '../loops/kernel';
import { forEachTile, type Nest } from '../loops/nest';
import { isLong, place, tileOf, type Runner, type Work } from '../loops/runner';
import { isSearch } from '../operations';
import { areSingle, precisionsOf } from '../program';
import { settings } from '../settings';
import type { View } from '../view';
import { fastFunctions } from './fast-math';
import { encodeKernel, needsFastMath } from './kernel';
import { sharedWorkspace, type Memory } from './memory';
import { hasSimd, SimdModule } from './module';
import { maxStaged, Stage } from './stage';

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
  const odd = isSingle ? 'scalar' : 'single';
  return steps.some((step, position) => step.kind === 'operation' && precisions[position] === odd)
    ? undefined
    : isSingle;
}

function choose(work: Work): Choice | undefined {
  const { steps, goal, nest, operands } = work;
  const inexact = steps.filter((step) => needsFastMath(steps, step));
  const isAllowed = inexact.every((step) => settings.isFast && 'tag' in step && step.tag in fastFunctions);
  if (!hasSimd() || isSearch(goal) || !isAllowed || steps.length > maxSteps || inexact.length > maxFastFunctions)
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
  const copied = operands.reduce((sum, view, operand) => (operand > 0 && isStaged[operand] ? sum + view.size : sum), 0);
  const isAtHome = copied === 0 && (goal !== 'store' || !isStaged[0]);
  return memory && (isAtHome || (isLong(size) && copied * 4 <= size)) ? choice : undefined;
}

export function simdRunnerOf(work: Work): Runner | undefined {
  const choice = choose(work);
  if (!choice) return undefined;
  const { steps, key, goal, nest, operands } = work;
  const { isSingle, isStaged } = choice;
  let slot = 0;
  const stages = operands.map((_, operand) =>
    isStaged[operand] ? new Stage(operand, slot++, isSingle && (operand > 0 || goal === 'store'), nest) : undefined,
  );
  const accesses = nest.inner.strides.map((stride, operand) => accessOf(stages[operand] && stride ? 1 : stride));
  const spec: KernelSpec = { steps, goal, types: [laneTypeOf(isSingle)], accesses, isFlat: false };
  const module = modules.get(specKey(key, spec), () => new SimdModule(encodeKernel(spec, isSingle)));
  return module.isCompiled ? runnerOf(module, choice.host, stages, nest, goal !== 'store') : undefined;
}

// Apart from the function above, so that the closure cannot keep the operands alive.
function runnerOf(
  module: SimdModule,
  host: number,
  stages: readonly (Stage | undefined)[],
  nest: Nest,
  readsTarget: boolean,
): Runner {
  const tile = tileOf(nest);
  const staged = stages.filter((stage) => stage !== undefined);
  const args = [0, 0, ...stages.flatMap(() => [0, 0, 0])];
  const firstScalar = args.length;

  const runTile = (memory: Memory, target: View, views: readonly View[]): void => {
    args[0] = tile.rows;
    args[1] = tile.count;
    for (let operand = 0; operand < stages.length; operand++) {
      const { storage } = operand === 0 ? target : views[operand - 1]!;
      const stage = stages[operand];
      const first = 2 + 3 * operand;
      if (stage !== undefined) {
        stage.enter(memory, storage.data, tile, operand > 0 || readsTarget, args, first);
        continue;
      }
      args[first] = storage.byteOffset + tile.at[operand]! * storage.elementBytes;
      args[first + 1] = tile.rowStrides[operand]! * storage.elementBytes;
      args[first + 2] = tile.strides[operand]! * storage.elementBytes;
    }
    module.on(memory)(...args);
    stages[0]?.leave(memory, target.data, tile);
  };

  return (target, views, scalars, count) => {
    const memory = host < 0 ? sharedWorkspace() : (host === 0 ? target : views[host - 1]!).storage.memory!;
    for (let index = 0; index < scalars.length; index++) args[firstScalar + index] = scalars[index]!;
    place(tile, target, views);
    let [maxRows, maxCount] = [Infinity, Math.min(count, nest.strip)];
    for (const stage of staged) maxCount = Math.min(maxCount, stage.maxCount(memory));
    for (const stage of staged) maxRows = Math.min(maxRows, stage.maxRows(memory, maxCount));
    if (nest.outer.length > 0 || maxRows < nest.rows.length || maxCount < count)
      return forEachTile(nest, tile, count, [maxRows, maxCount], () => runTile(memory, target, views));
    tile.rows = nest.rows.length;
    tile.count = count;
    runTile(memory, target, views);
  };
}
