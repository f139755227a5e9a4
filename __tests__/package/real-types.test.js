import { cli, scratchFolder } from '../support/folder';
import { sourceOf } from '../support/real-projects.cjs';
import { tsconfig, vec } from '../support/type-projects';

// These settings are stricter than the packages' own, so that there are errors to compare.
const settings = tsconfig({
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedParameters: true,
  lib: ['esnext', 'dom'],
});

const folders = Array.from({ length: 4 }, scratchFolder);

test.each(['rxjs', 'zod'])('%s, with every file marked, gets the diagnostics that tsc gives it unmarked', (name) => {
  const project = (firstLine) =>
    folders
      .shift()
      .linkPackages()
      .write({ ...sourceOf(name, firstLine), 'src/vec.ts': vec, 'tsconfig.json': settings });
  const expected = project('').spawn('node', 'node_modules/typescript/bin/tsc', '--noEmit');
  expect(expected.stdout.match(/error TS/g).length).toBeGreaterThan(20);
  expect(project("'use proto';").spawn('node', cli, 'check')).toEqual(expected);
});
