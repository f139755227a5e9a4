import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, root, withHooks } from '../support/folder';

const expectedFolder = join(__dirname, '../fixtures/boost/example-output');
const example = (name) => new Folder(root).spawn('node', ...withHooks, `examples/${name}.ts`);
const throughNpm = (name) => new Folder(root).spawn('npm', 'run', '--silent', 'example', '--', name);

// The C++ future-group only compiles, and prints nothing.
const names = readdirSync(expectedFolder)
  .map((file) => file.replace('.txt', ''))
  .filter((name) => name !== 'future-group');

test.each(names)('%s prints what the C++ program prints', (name) => {
  expect(example(name)).toEqual({
    status: 0,
    stderr: '',
    stdout: readFileSync(join(expectedFolder, `${name}.txt`), 'utf8'),
  });
});

test('future-group waits for all with &&, and for the first with ||', () => {
  expect(throughNpm('future-group').stdout).toBe('a\na b c\na c\nb a c\n');
});

test('an unknown name lists the examples', () => {
  expect(throughNpm('nothing')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no example 'nothing'[^]*calc1, calc2/),
  });
});

test('gradient finds the wave that it was given', () => {
  expect(example('gradient').stdout).toMatch(
    /^(?:d\/d \w+: (\S+), by finite differences: \1\n){3}height 2.000, decay 0.500, rate 3.000\n$/,
  );
});

test('heat prints what NumPy computes', () => {
  expect(example('heat').stdout).toMatch(/^hottest 95.156, mean 12.551\n[^]*\[16, 83, 89, 26, 19, 43\]/);
});

test('k-means finds the middles that it was given', () => {
  expect(example('k-means').stdout.replace(/\s/g, '')).toBe('array([[5,1],[2,6],[0,0]])array([200,200,200])');
});
