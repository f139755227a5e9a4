// Runs before each of Vitest's test files, whose `require` is Node's own. It may also run in a browser.
const { getBuiltinModule, env } = (globalThis as { process?: Partial<NodeJS.Process> }).process ?? {};
const [hook, options] = JSON.parse(env?.PROTO_OPS_VITEST ?? '[]') as [string?, object?];
const isHooked = Symbol.for('proto-ops.vitest');
const loader = getBuiltinModule?.('node:module');

if (hook && loader && !(isHooked in loader)) {
  Object.defineProperty(loader, isHooked, { value: true });
  (loader.createRequire(hook)(hook) as typeof import('./vitest-hooks')).hookVitest(options);
}

export {};
