import { readFileSync } from 'node:fs';
import { load, lower } from '../support/lower';

const sourceOf = (name) => readFileSync(require.resolve(name), 'utf8');

function bothVersions(name, marker) {
  const source = sourceOf(name);
  const lowered = lower(`'${marker}';\n${source}`, { sourceType: 'script', compact: true });
  expect(lowered.match(/callee\(/g).length).toBeGreaterThan(300);
  return [load(source), load(lowered)];
}

const markers = ['use proto', 'use proto staged'];

test.each(markers)('acorn, under %j, parses as the original does', (marker) => {
  const work = (acorn) => {
    const trees = ['acorn', 'decimal.js'].map((name) =>
      JSON.stringify(acorn.parse(sourceOf(name), { ecmaVersion: 'latest', locations: true })),
    );
    const errors = ['let a; let a;', '/(?<n>a)(?<n>b)/u', 'class { #x }', '"\\u{110000}"'].map((source) => {
      try {
        return acorn.parse(source, { ecmaVersion: 'latest' });
      } catch (error) {
        return error.message;
      }
    });
    return [...trees, ...errors].join('\n');
  };
  const [original, lowered] = bothVersions('acorn', marker).map(work);
  expect(original.length).toBeGreaterThan(1e6);
  expect(lowered === original).toBe(true);
});

test.each(markers)('decimal.js, under %j, computes as the original does', (marker) => {
  const work = (Decimal) => {
    Decimal.set({ precision: 60 });
    return ['0.1', '2', '-7.25', '123456789.987654321', '1e-30'].flatMap((text) => {
      const x = new Decimal(text);
      const results = [x.abs().sqrt(), x.abs().ln(), x.sin(), x.atan(), x.pow(13), x.div(7), x.mod('0.3'), x.cbrt()];
      return [...results.map(String), x.toHex(20), x.toFraction(1000).join('/')];
    });
  };
  const [original, lowered] = bothVersions('decimal.js', marker).map(work);
  expect(original[10]).toMatch(/^1\.41421356237309504880/);
  expect(lowered).toEqual(original);
});
