// In a real build, other tools rewrite our output. Each function here compiles JavaScript with the Babel plugins that it
// is given, followed by one such tool. With no plugins, it gives the reference: what that tool does to unmarked code.
const { transformSync } = require('@babel/core');
const esbuild = require('esbuild');
const { minifySync } = require('rolldown/utils');

// With no targets, preset-env compiles everything down to ES5.
const presets = [[require.resolve('@babel/preset-env'), { modules: false }]];

const babel = (source, options) => transformSync(source, { configFile: false, babelrc: false, ...options }).code;

// Tools rename variables, and throw some errors themselves, so the engine's messages are cut down to the error's name.
exports.withoutMessages = (log) => JSON.stringify(log).replace(/\b((?:Type|Reference)Error)\b(?:[^"\\]|\\.)*/g, '$1');

exports.laterSteps = {
  'preset-env': (source, options) => babel(source, { ...options, presets }),
  'preset-env in a second pass': (source, options) =>
    babel(babel(source, options), { sourceType: options.sourceType, presets }),
  // The programs report the names of their functions.
  "esbuild's minifier": (source, options) =>
    esbuild.transformSync(babel(source, options), { minify: true, keepNames: true, logLevel: 'silent' }).code,
  // This is the minifier of Vite 8.
  "Oxc's minifier": (source, options) => {
    const keepNames = { function: true, class: true };
    return minifySync('input.js', babel(source, options), { compress: { keepNames }, mangle: { keepNames } }).code;
  },
};
