import { webAssembly, type Memory } from './memory';

export type SimdRun = (...args: number[]) => void;

// Found out once, as a content security policy reports every attempt.
let mayCompile = webAssembly !== undefined;

export const hasSimd = (): boolean => mayCompile;

/** One function in WebAssembly, with an instance for each memory that it has run on. */
export class SimdModule {
  readonly #module: object | undefined;
  readonly #runs = new WeakMap<Memory, SimdRun>();

  constructor(bytes: Uint8Array) {
    try {
      if (mayCompile) this.#module = new webAssembly!.Module(bytes);
    } catch {
      // This engine has no SIMD, or a policy forbids compiling. The JavaScript loops do the same work.
      mayCompile = false;
    }
  }

  get isCompiled(): boolean {
    return this.#module !== undefined;
  }

  on(memory: Memory): SimdRun {
    let run = this.#runs.get(memory);
    if (run === undefined) {
      const imports = { env: { memory: memory.wasm }, Math };
      this.#runs.set(memory, (run = new webAssembly!.Instance(this.#module!, imports).exports.run as SimdRun));
    }
    return run;
  }
}
