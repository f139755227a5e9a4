// __tests__/README.md describes the suites. Each project has a global set-up that builds what its tests need, and Jest
// runs a project's set-up only when at least one of its tests is selected.
function project(displayName, setUp, selection) {
  return {
    displayName,
    globalSetup: `<rootDir>/__tests__/support/global-setup/${setUp}.mjs`,
    // Jest would take macro/package.json and typecheck/package.json for packages, so it sees only the tests.
    roots: ['<rootDir>/__tests__'],
    // Reading a global is slow in Jest's sandbox. Jest passes these to each module as parameters instead.
    sandboxInjectedGlobals: [
      'Array',
      'Map',
      'Math',
      'Number',
      'Object',
      'Reflect',
      'Set',
      'String',
      'Symbol',
      'WeakMap',
    ],
    transformIgnorePatterns: [
      '/node_modules/',
      '<rootDir>/dist/',
      '<rootDir>/__tests__/fixtures/',
      // Our Babel config loads the plugin from dist/, which does not exist until the set-up has run.
      '<rootDir>/__tests__/support/global-setup/',
    ],
    ...selection,
  };
}

module.exports = {
  maxWorkers: 2,
  testTimeout: 120_000,
  projects: [
    project('unit', 'bundles', {
      testMatch: ['**/*.test.js'],
      testPathIgnorePatterns: ['/__tests__/(?:typecheck|package|frameworks)/'],
    }),
    // These are unit tests too, but they are the only ones that have to wait for the package's declarations.
    project('unit', 'declarations', { testMatch: ['**/__tests__/typecheck/**/*.test.js'] }),
    project('package', 'pack', { testMatch: ['**/__tests__/package/*.test.js'] }),
    project('frameworks', 'pack', { testMatch: ['**/__tests__/frameworks/*.test.js'] }),
  ],
};
