// WebGPU in Node: Dawn, on the driver with which Chromium draws on the processor.
import { existsSync } from 'node:fs';

export async function startRenderer(THREE) {
  const driver = '/usr/lib/chromium/vk_swiftshader_icd.json';
  if (existsSync(driver)) process.env.VK_ICD_FILENAMES ??= driver;
  const { create, globals } = await import('webgpu');
  const self = { requestAnimationFrame() {}, cancelAnimationFrame() {} };
  Object.assign(globalThis, globals, { self });
  Object.defineProperty(globalThis, 'navigator', { value: { gpu: create([]), userAgent: '' } });
  const canvas = { style: {}, getContext: () => ({ configure() {} }), addEventListener() {} };
  return new THREE.WebGPURenderer({ canvas }).init();
}
