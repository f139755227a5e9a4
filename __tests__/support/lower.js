import { transformSync } from '@babel/core';
import macros from 'babel-plugin-macros';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, runInContext } from 'node:vm';
import plugin from 'proto-ops/babel';

const resolvePath = () => require.resolve('../../macro');

/** Code is lowered either by our Babel plugin or by the macro. Each of these returns Babel's `plugins` for one way. */
export const routes = {
  plugin: (options) => [[plugin, options]],
  macro: (options) => [[macros, { resolvePath, require, protoOps: options }]],
};

/** Lowers the source and returns Babel's whole result. Options that are not named here go to Babel. */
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

/** Runs CommonJS code, and returns its exports. `modules` can stand in for what it requires. */
export function load(code, modules = {}) {
  const module = { exports: {} };
  new Function('require', 'module', 'exports', code)((id) => modules[id] ?? require(id), module, module.exports);
  return module.exports;
}

/** Returns a script that exports a function with this body. The function is not in strict mode. */
function scriptFor(body, { marked = true, output, prelude = '' }) {
  const source = `${prelude}; module.exports = function () { ${marked ? "'use proto';" : ''}\n${body}\n};`;
  return marked ? lower(source, { sourceType: 'script', output }) : source;
}

/** Runs the body of a function and returns its result. With `marked: false`, it runs natively, for comparison. */
export function runBody(body, options = {}) {
  return load(scriptFor(body, options))();
}

/**
 * Like `runBody`, but in a new realm with a runtime of its own. The runtime's feature flags are never turned off again,
 * so this is the only way to see what happens before anything has been overloaded.
 */
export function runAfresh(body, options = {}) {
  const context = createContext({});
  const exportsByFile = new Map();

  function runModule(code, file) {
    const requireInContext = (id) => {
      const required = createRequire(file).resolve(id);
      if (!exportsByFile.has(required))
        exportsByFile.set(required, runModule(readFileSync(required, 'utf8'), required));
      return exportsByFile.get(required);
    };
    const module = { exports: {} };
    const wrapper = runInContext(`(function (require, module, exports) {${code}\n})`, context);
    wrapper(requireInContext, module, module.exports);
    return module.exports;
  }

  const result = runModule(scriptFor(body, options), __filename)();
  // Objects of another realm have other prototypes, so the result is copied into this one.
  return JSON.parse(JSON.stringify(result));
}
