// The package's entry points. Each key names a file in dist/esm and dist/cjs, and each value is its source file,
// without the `.ts`. A public entry also needs a line in the `exports` of package.json.

/** Public entries that have named exports. */
export const libraries = {
  index: 'runtime/index',
  lowered: 'runtime/lowered/index',
  macro: 'macro/index',
  guard: 'macro/guard',
  register: 'integrations/node/register',
  testing: 'integrations/testing/index',
  lambda: 'domains/lambda',
  array: 'domains/array/index',
  numpy: 'domains/numpy/index',
  tfjs: 'adapters/tfjs/index',
  decimal: 'adapters/decimal/index',
  three: 'adapters/three/index',
  tsl: 'adapters/tsl/index',
  temporal: 'adapters/temporal/index',
  drizzle: 'adapters/drizzle/index',
  sql: 'domains/sql/index',
};

/** Public entries that export one value. `require()` returns that value directly, and also as `.default`. */
export const plugins = {
  babel: 'macro/babel',
  vite: 'integrations/bundlers/vite',
  typecheck: 'integrations/editor',
  rollup: 'integrations/bundlers/rollup',
  webpack: 'integrations/bundlers/webpack',
  rspack: 'integrations/bundlers/rspack',
  esbuild: 'integrations/bundlers/esbuild',
  bun: 'integrations/bundlers/bun',
  loader: 'integrations/bundlers/loader',
  next: 'integrations/next',
  nuxt: 'integrations/nuxt',
  jest: 'integrations/jest',
  eslint: 'integrations/eslint/index',
};

/** The entries of each module format, including those that only the package itself loads. */
export const entriesByFormat = {
  esm: {
    ...libraries,
    ...plugins,
    cli: 'integrations/cli/main',
    hooks: 'integrations/node/import-hooks',
    'vitest-setup': 'integrations/node/vitest-setup',
    'numpy-libraries': 'domains/numpy/libraries',
  },
  cjs: {
    ...libraries,
    ...plugins,
    'vitest-hooks': 'integrations/node/vitest-hooks',
    'numpy-libraries': 'domains/numpy/lazy-libraries',
  },
};
