const common = {
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/', '<rootDir>/__tests__/fixtures/'],
  // macro/package.json and its like are not packages.
  roots: ['<rootDir>/__tests__'],
};

module.exports = {
  maxWorkers: 2,
  testTimeout: 120_000,
  projects: [
    {
      ...common,
      displayName: 'unit',
      testMatch: ['**/*.test.js'],
      testPathIgnorePatterns: ['/__tests__/(?:package|frameworks)/'],
    },
    ...['package', 'frameworks'].map((name) => ({
      ...common,
      displayName: name,
      testMatch: [`**/__tests__/${name}/*.test.js`],
      globalSetup: '<rootDir>/__tests__/support/pack.js',
    })),
  ],
};
