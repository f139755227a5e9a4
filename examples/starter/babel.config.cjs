// Only Jest reads this file. Vite gets the operators from the plugin in vite.config.ts.
module.exports = {
  plugins: ['proto-ops/babel'],
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
