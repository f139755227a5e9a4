import { cli, scratchFolder } from '../support/folder';
import { doubtfulCode, expectedWarnings, tsconfig } from '../support/type-projects';

const folder = scratchFolder().linkPackages().write({ 'tsconfig.json': tsconfig(), 'a.ts': doubtfulCode });

test('probable mistakes get a warning that names the fix, and the exit code stays 0', () => {
  const { status, stdout } = folder.spawn('node', cli, 'check');
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => /^a\.ts\((\d+),\d+\): warning TS(\d+)/.exec(line)?.slice(1).map(Number) ?? line),
  ).toEqual(expectedWarnings);
  for (const fix of [
    'Join with +',
    'use coalesce(a, b)',
    'a = a || b',
    'compare with null',
    'compare with undefined',
    'm[[i, j]]',
    'Use ==',
    "write '!'",
    'declare it as copy(',
  ])
    expect(stdout).toContain(fix);
  expect(status).toBe(0);
});

test('a flag makes them fail', () => {
  expect(folder.spawn('node', cli, 'check', '--failOnWarnings').status).toBe(2);
});
