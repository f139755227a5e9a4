import { cli, Folder, root } from '../support/folder';

test.each(['temporal-polyfill', '@js-temporal/polyfill'])("the operators equal %s's methods", (polyfill) => {
  expect(new Folder(root).run('node', cli, 'run', '__tests__/programs/temporal-cases.mjs', polyfill)).toBe(
    'Temporal agrees.\n',
  );
});
