import { Folder, root } from '../support/folder';
import { compareWithTwin } from '../support/twin';

test('random programs on overloading operands do under each output what their plain twin does', () => {
  const outputs = ['speed', 'size', 'followed'];
  expect(compareWithTwin(new Folder(root), 60, { outputs })).toMatch(/^\d+ programs agree\.\n$/);
});
