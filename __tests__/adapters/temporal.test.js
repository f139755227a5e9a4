import { cli, Folder, root } from '../support/folder';

test.each([['temporal-polyfill'], ['@js-temporal/polyfill', 'temporal-polyfill/full']])(
  "the operators equal %s's methods",
  (...polyfills) => {
    expect(new Folder(root).run('node', cli, 'run', '__tests__/programs/temporal-cases.mjs', ...polyfills)).toBe(
      'Temporal agrees.\n',
    );
  },
);
