import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../support/lower';

const folder = join(__dirname, '../fixtures/lowered');

// `node scripts/freeze-output.mjs` writes the file for the current version. Once released, it never changes.
describe.each(readdirSync(folder))('code lowered by %s', (file) => {
  const { cases, imports } = load(readFileSync(join(folder, file), 'utf8'));

  test('finds all that it may import', () => {
    expect(Object.keys(require('proto-ops/lowered'))).toEqual(expect.arrayContaining(imports));
  });

  test.each(cases)('still runs: %s', async (_name, run, expected) => {
    expect(JSON.parse(JSON.stringify(await run()))).toEqual(expected);
  });
});
