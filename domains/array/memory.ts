import { sharedBetweenCopies } from '../between-copies';

/** The part of the WebAssembly API that this needs. Node's types lack it, and the DOM's are not always there. */
interface WebAssemblyApi {
  Memory: new (limits: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Record<string, unknown> };
}

export const webAssembly = (globalThis as { WebAssembly?: unknown }).WebAssembly as WebAssemblyApi | undefined;

export type Memory = InstanceType<WebAssemblyApi['Memory']>;

const memories = sharedBetweenCopies('array.memories', new WeakMap<object, Memory>());
const pageSize = 65_536;

/** A buffer that SIMD kernels can reach, where there is WebAssembly. It never grows, as that would detach every view. */
export function allocateBuffer(bytes: number): ArrayBuffer {
  if (!webAssembly) return new ArrayBuffer(bytes);
  const pages = Math.ceil(bytes / pageSize);
  const memory = new webAssembly.Memory({ initial: pages, maximum: pages });
  memories.set(memory.buffer, memory);
  return memory.buffer;
}

export function memoryOf(buffer: object): Memory | undefined {
  return memories.get(buffer);
}
