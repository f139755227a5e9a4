// Each of these checks a whole project, which is too slow for the unit suite.
import { cli, Folder, root, scratchFolder } from '../support/folder';
import { programs } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder().linkPackages();
const clean = { status: 0, stdout: '', stderr: '' };

test('the examples type-check, with nothing to silence them', () => {
  const checkout = new Folder(root);
  expect(checkout.spawn('node', cli, 'check', '-p', 'examples')).toEqual(clean);
  expect(
    checkout.spawn(
      'git',
      'grep',
      '-E',
      String.raw`@ts-(ignore|nocheck|expect)|(:|as|<) ?any\b`,
      '--',
      'examples/*.ts',
      ':!examples/playground',
    ).stdout,
  ).toBe('');
});

test("the docs' samples type-check", () => {
  const files = Object.fromEntries(
    programs.map(({ page, line, language, code }) => [`${page.replace(/\W/g, '-')}-${line}.${language}`, code]),
  );
  expect(Object.values(files).join()).not.toMatch(/@ts-(ignore|nocheck)|(:|as|<) ?any\b/);
  // Readers paste the samples into projects made by create-vite, whose templates set these options.
  const templateOptions = { erasableSyntaxOnly: true, verbatimModuleSyntax: true, moduleDetection: 'force' };
  folder.write({ ...files, 'tsconfig.json': tsconfig({ types: ['node'], ...templateOptions }) });
  expect(folder.spawn('node', cli, 'check')).toEqual(clean);
});
