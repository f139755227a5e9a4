import { Folder, root } from '../support/folder';
import { expectChecksToPass } from '../support/programs';
import { compareWithTwin } from '../support/twin';

test('random programs on overloading operands do under each output what their plain twin does', () => {
  const outputs = ['speed', 'size', 'followed'];
  expectChecksToPass(compareWithTwin(new Folder(root), 60, { outputs }), 1);
});
