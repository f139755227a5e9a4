import type { Expr } from '../../runtime/index';
import { interpreterOf } from './interpreter';
import { loopSource } from './loop-source';
import { webAssembly, type Memory } from './memory';
import { functionOf, reductions, type Reduction } from './operations';
import { keyOf, type Program, type Step } from './program';
import { shortcutSource } from './shortcut-source';
import { simdKernelOf, type SimdKernel } from './simd-kernel';
import { overlaps, type Data, type Storage } from './storage';

type Outcome = Data | number;
type Loop = (start: number, end: number, out: Outcome, ...inputs: (Data | number)[]) => Outcome;
type SimdRun = (...args: number[]) => number;

/** Runs a kernel if the tree suits it. Otherwise it does nothing, and gives `undefined`. */
export type Shortcut = (tree: Expr, target?: Storage) => Outcome | undefined;

/** Engines do not optimise a longer function. */
const maxGeneratedSteps = 1500;

// Each is found out once, as a content security policy reports every attempt.
let mayGenerate = true;
let mayUseSimd = webAssembly !== undefined;

/** The code for one shape of expression and one goal. */
export class Kernel {
  readonly shortcut: Shortcut | undefined;
  readonly #loop: Loop | undefined;
  readonly #simd: SimdKernel | undefined;
  readonly #runs = new WeakMap<Memory, SimdRun>();
  #module: object | undefined;

  constructor(steps: readonly Step[], goal: Reduction | { readonly type: string }) {
    this.#simd = simdKernelOf(steps, goal);
    if (!mayGenerate || steps.length > maxGeneratedSteps) return;
    const source = `'use strict';
      const loop = ${loopSource(steps, typeof goal === 'string' ? goal : undefined)};
      return [loop, ${shortcutSource(steps, goal, this.#simd?.width)}];`;
    try {
      [this.#loop, this.shortcut] = new Function('overlaps', 'simdFor', source)(overlaps, this.#simdFor) as [
        Loop,
        Shortcut,
      ];
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      mayGenerate = false;
    }
  }

  readonly #simdFor = (memory: Memory): SimdRun | undefined => this.#runs.get(memory) ?? this.#instantiate(memory);

  #instantiate(memory: Memory): SimdRun | undefined {
    if (!this.#simd || !mayUseSimd) return undefined;
    try {
      this.#module ??= new webAssembly!.Module(this.#simd.encode());
    } catch {
      // This engine has no SIMD, or a policy forbids compiling. The JavaScript loop gives the same elements.
      mayUseSimd = false;
      return undefined;
    }
    const run = new webAssembly!.Instance(this.#module, { env: { memory } }).exports.run as SimdRun;
    this.#runs.set(memory, run);
    return run;
  }

  /** Computes a program of this shape whose lengths agree, and whose target overlaps none of its arrays. */
  run(program: Program, goal: Reduction | Storage, length: number): Outcome {
    const { arrays, scalars } = program;
    const target = typeof goal === 'string' ? undefined : goal;
    let out: Outcome = typeof goal === 'string' ? reductions[goal].initial : goal.data;
    let done = 0;

    const { memory } = target ?? arrays[0]!;
    const runSimd = memory && arrays.every((array) => array.memory === memory) && this.#simdFor(memory);
    if (runSimd) {
      done = length - (length % this.#simd!.width);
      const total = runSimd(done, target?.byteOffset ?? 0, ...arrays.map((array) => array.byteOffset), ...scalars);
      if (!target) out = total;
    }
    if (this.#loop) return this.#loop(done, length, out, ...arrays.map((array) => array.data), ...scalars);

    const element = interpreterOf(program);
    for (let index = done; index < length; index++) {
      if (typeof goal === 'string') out = functionOf(reductions[goal].tag, 2)(out as number, element(index));
      else goal.data[index] = element(index);
    }
    return out;
  }
}

const kernels = new Map<string, Kernel>();
/** A key's length stands for the size of its kernel. This is room for several hundred of the usual size. */
const maxKeyLength = 50_000;
let keyLength = 0;

export function kernelFor({ steps }: Program, goal: Reduction | Storage): Kernel {
  const key = `${typeof goal === 'string' ? goal : goal.type}=${keyOf(steps)}`;
  let kernel = kernels.get(key);
  if (kernel) return kernel;
  // Kernels in steady use live on in their shortcuts, so starting afresh loses little.
  if ((keyLength += key.length) > maxKeyLength) {
    kernels.clear();
    keyLength = key.length;
  }
  kernels.set(key, (kernel = new Kernel(steps, typeof goal === 'string' ? goal : { type: goal.type })));
  return kernel;
}
