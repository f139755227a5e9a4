import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, root } from '../support/folder';

/** The scripts are ES modules, which Jest does not load here, so a process of its own evaluates the expression. */
function evaluateWithFaultPoints(expression) {
  const program = `import { findFaultPoints } from './scripts/build/fault-points.mjs';
    console.log(JSON.stringify(${expression}));`;
  return JSON.parse(new Folder(root).run('node', '--input-type=module', '--eval', program));
}

function pointsThatTestsName() {
  const tests = join(root, '__tests__');
  const files = readdirSync(tests, { recursive: true }).filter((file) => file.endsWith('.js'));
  const names = files.flatMap(
    (file) => readFileSync(join(tests, file), 'utf8').match(/(?<=\bfault\(\s*')[^']+/g) ?? [],
  );
  return [...new Set(names)];
}

test('each fault point that a test names is in the source exactly once, and the source has no others', () => {
  const inSource = evaluateWithFaultPoints('findFaultPoints().map(({ name }) => name)');
  expect(inSource.length).toBeGreaterThan(0);
  expect(inSource.sort()).toEqual(pointsThatTestsName().sort());
});
