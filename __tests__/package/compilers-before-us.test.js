// tsx, ts-node and tsc, as docs/using/setup.md gives them.
import { scratchFolder } from '../support/folder';
import { install, tarball } from '../support/install';
import { money } from '../support/money';
import { readPage } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder();
const commands = /## tsx, ts-node and tsc[^]*?```sh\n([^]*?)\n```/.exec(readPage('docs/using/setup.md'))[1].split('\n');
const main = `'use proto';
import 'proto-ops/guard';
import { proto } from 'proto-ops/macro';
import { a, b } from './money.js';
console.log(String(a + b), String(proto(b * 2)));`;
const shell = (line) => folder.spawn('sh', '-c', line);

beforeAll(() => install(folder, tarball, 'tsx@4', 'ts-node@10', 'typescript@5.9', '@types/node'), 300_000);

describe.each(['commonjs', 'module'])('in a project of type %s', (type) => {
  beforeAll(() => {
    const options = { module: 'nodenext', moduleResolution: 'nodenext', types: ['node'] };
    folder.write({
      'package.json': { type },
      'tsconfig.json': tsconfig(options, { files: ['main.ts'] }),
      'main.ts': main,
      'money.ts': money,
    });
  });
  const right = { status: 0, stdout: '3c 4c\n', stderr: '' };

  test.each(commands)('%s', (line) => expect(shell(line)).toEqual(right));

  test.each([
    'node --import tsx --import proto-ops/register main.ts',
    'npx tsx --import proto-ops/register main.ts',
    'node --require ts-node/register/transpile-only --require proto-ops/register main.ts',
  ])('the other order works too: %s', (line) => expect(shell(line)).toEqual(right));

  test.each(['npx tsx main.ts', 'node out/main.js'])('%s, without the hooks, is loud', (line) => {
    expect(shell(line)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('skipped the build step'),
    });
  });
});
