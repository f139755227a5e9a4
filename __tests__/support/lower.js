import { transformSync } from '@babel/core';
import macros from 'babel-plugin-macros';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, runInContext } from 'node:vm';
import plugin from 'proto-ops/babel';

const resolvePath = () => require.resolve('../../macro');

/** The two ways into the lowering, as Babel plugin lists. */
export const routes = {
  plugin: (options) => [[plugin, options]],
  macro: (options) => [[macros, { resolvePath, require, protoOps: options }]],
};

export function transform(source, { route = 'plugin', plugins = [], output, nativeCalls, adapters, ...options } = {}) {
  return transformSync(source, {
    babelrc: false,
    configFile: false,
    highlightCode: false,
    filename: 'input.js',
    plugins: [...plugins, ...routes[route]({ output, nativeCalls, adapters })],
    ...options,
  });
}

export const lower = (source, options) => transform(source, options).code;

/** Runs CommonJS text, and returns its exports. */
export function load(code, modules = {}) {
  const module = { exports: {} };
  new Function('require', 'module', 'exports', code)((id) => modules[id] ?? require(id), module, module.exports);
  return module.exports;
}

/** Runs the body of a sloppy function, marked or as it is. */
export function runBody(body, { marked = true, output } = {}) {
  const source = `module.exports = function () { ${marked ? "'use proto';" : ''}\n${body}\n};`;
  return load(marked ? lower(source, { sourceType: 'script', output }) : source)();
}

/** The same with a runtime of its own, in which nothing has been overloaded yet. */
export function runAfresh(body, { marked = true, output, prelude = '' } = {}) {
  const source = `${prelude}; module.exports = function () { ${marked ? "'use proto';" : ''}\n${body}\n};`;
  const context = createContext({});
  const loaded = new Map();
  const requireFrom = (from) => (id) => {
    const file = createRequire(from).resolve(id);
    if (!loaded.has(file)) loaded.set(file, run(readFileSync(file, 'utf8'), file));
    return loaded.get(file);
  };
  const run = (code, file) => {
    const module = { exports: {} };
    runInContext(`(function (require, module, exports) {${code}\n})`, context)(
      requireFrom(file),
      module,
      module.exports,
    );
    return module.exports;
  };
  return JSON.parse(
    JSON.stringify(run(marked ? lower(source, { sourceType: 'script', output }) : source, __filename)()),
  );
}
