// For Jest. The tests use the built package, as its users do. The plugin puts a hash of its source in Jest's cache key,
// so Jest never serves a test that an earlier build lowered.
module.exports = {
  plugins: ['./dist/cjs/babel.js'],
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
