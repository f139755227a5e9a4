import { Folder, root } from '../support/folder';
import { seeded } from '../support/seeded';

test.each([
  ['generated code', []],
  ['closures', ['--disallow-code-generation-from-strings']],
])('on %s, compile and both array kernels give the answers of the interpreter', (_name, flags) => {
  const output = new Folder(root).run(
    'node',
    ...flags,
    '__tests__/programs/back-ends.cjs',
    JSON.stringify(seeded(250)),
  );
  expect(output).toBe('All back ends agree.\n');
});

test.each([
  ['generated code', []],
  ['closures', ['--disallow-code-generation-from-strings']],
])('on %s, shared subtrees give the results and the effects that they gave in 0.1.0', (_name, flags) => {
  const program = '__tests__/programs/shared-graphs.cjs';
  expect(new Folder(root).run('node', ...flags, program, JSON.stringify(seeded(150)))).toBe('All back ends agree.\n');
});
