import { transformSync } from '@babel/core';
import macros from 'babel-plugin-macros';
import plugin from 'proto-ops/babel';

const resolvePath = () => require.resolve('../../macro');

/** The two ways into the lowering, as Babel plugin lists. */
export const routes = {
  plugin: [plugin],
  macro: [[macros, { resolvePath, require }]],
};

export function transform(source, { route = 'plugin', plugins = [], ...options } = {}) {
  return transformSync(source, {
    babelrc: false,
    configFile: false,
    highlightCode: false,
    filename: 'input.js',
    plugins: [...plugins, ...routes[route]],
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
export function runBody(body, { marked = true } = {}) {
  const source = `module.exports = function () { ${marked ? "'use proto';" : ''}\n${body}\n};`;
  return load(marked ? lower(source, { sourceType: 'script' }) : source)();
}
