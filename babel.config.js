// For Jest. The tests use the built package, as its users do.
module.exports = {
  plugins: ['./dist/cjs/babel.js'],
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
