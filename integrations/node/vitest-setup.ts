// The Vite plugin adds this file to Vitest's `setupFiles`, so it runs before each test file. In Vitest's browser mode
// it runs in a browser, so it must not import anything from Node, and has to do nothing where there is no `process`.
import type * as VitestHooks from './vitest-hooks';

const { getBuiltinModule, env } = (globalThis as { process?: Partial<NodeJS.Process> }).process ?? {};
const nodeModule = getBuiltinModule?.('node:module');

// The plugin passes the path of the built vitest-hooks.ts, and its own options, through this variable.
const [hooksPath, options]: [string?, object?] = JSON.parse(env?.PROTO_OPS_VITEST ?? '[]');

// One process may run many test files, and must install the hooks only once.
const installedKey = Symbol.for('proto-ops.vitest');

if (hooksPath && nodeModule && !(installedKey in nodeModule)) {
  Object.defineProperty(nodeModule, installedKey, { value: true });
  const hooks: typeof VitestHooks = nodeModule.createRequire(hooksPath)(hooksPath);
  hooks.installVitestHooks(options);
}
