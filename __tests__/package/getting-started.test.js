// Follows the instructions for newcomers as they are written, by running the commands and writing the files of a page.
import { copyFileSync, cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { launchBrowser, serve } from '../support/browser';
import { Folder, root, scratchFolder } from '../support/folder';
import { bin, tarball } from '../support/install';
import { blocksOf, readmeExample, readPage, setUpFiles } from '../support/samples';

const page = 'docs/using/getting-started.md';
const pack = 'npm ci\nnpm pack --pack-destination ..\n';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A reader at a terminal. Their first step is to pack a clone, which the suite's set-up has done for them. */
class Reader {
  #home = scratchFolder();
  folder = this.#home;
  /** The standard output of the commands so far. */
  output = '';

  constructor() {
    copyFileSync(tarball, this.#home.file(basename(tarball)));
  }

  follow(blocks) {
    for (const { language, code, file } of blocks) {
      if (file) this.folder.write({ [file]: code });
      else if (language === 'sh') for (const line of code.trimEnd().split('\n')) this.#type(line);
    }
  }

  #type(line) {
    // The page tells its reader to answer yes when npm asks whether to install create-vite.
    this.folder.env.npm_config_yes = 'true';
    if (line.startsWith('cd ')) this.folder = new Folder(this.folder.file(line.slice('cd '.length)));
    else this.output += this.folder.run('sh', '-c', line);
  }

  /** Runs an npm script while a file has a mistake in it. */
  runWithEdit(script, file, from, to) {
    const original = readFileSync(this.folder.file(file), 'utf8');
    expect(original).toContain(from);
    this.folder.write({ [file]: original.replace(from, to) });
    const result = this.folder.spawn('npm', 'run', '--silent', script);
    this.folder.write({ [file]: original });
    return result;
  }

  /** Opens the built app in a browser. */
  async preview(use) {
    const server = await serve(this.folder, bin(this.folder, 'vite'), 'preview');
    const tab = await browser.newPage();
    try {
      await tab.goto(server.url);
      await use(tab);
    } finally {
      await tab.close();
      await server.stop();
    }
  }
}

const [packing, ...steps] = blocksOf(page);
const [typeError, jestDiff] = steps.filter(({ language }) => language === 'text').map(({ code }) => code);
const withoutIndents = (text) => text.replace(/^ +/gm, '');

describe('the README', () => {
  const reader = new Reader();

  test('gives the commands that install, run and check its first example', () => {
    const [installing, running] = blocksOf('README.md').filter(({ language }) => language === 'sh');
    reader.follow([{ ...installing, code: installing.code.replace(pack, 'mkdir clone\ncd clone\n') }]);
    reader.output = '';
    reader.follow([{ ...readmeExample, file: 'example.ts' }, running]);
    expect(reader.output).toBe(readmeExample.output);
  });
});

describe('the getting-started page', () => {
  const reader = new Reader();
  beforeAll(() => reader.follow(steps), 300_000);

  test('starts by packing a clone', () => {
    expect(packing.code).toBe(`${pack}cd ..\n`);
  });

  test('builds a page that shows the total', () =>
    reader.preview(async (tab) => {
      const total = await tab.textContent('#app');
      expect(total).toBe('Total: $42.40');
      expect(readPage(page)).toContain(`"${total}"`);
    }));

  test("stops the build at a type error, and leaves tsc as the template's own", () => {
    const { status, stdout, stderr } = reader.runWithEdit('build', 'src/money.ts', '+ shipping', '* shipping');
    expect([status, stdout]).toEqual([2, typeError]);
    const version = /[\d.]+/.exec(reader.folder.run('npx', 'tsc', '--version'))[0];
    expect(stderr).toMatch(new RegExp(`its own TypeScript 6.* this project's TypeScript ${version}`));
  });

  test('shows the difference when a test fails', () => {
    const { status, stderr } = reader.runWithEdit('test', 'src/money.test.ts', '4240', '4000');
    expect([status, stderr]).toEqual([1, expect.stringContaining('1 failed, 1 passed, 2 total')]);
    expect(withoutIndents(stderr)).toContain(withoutIndents(jestDiff));
  });

  test("works with plugins: ['macros'] in place of our Babel plugin", () => {
    const { folder } = reader;
    folder.run('npm', 'install', '--save-dev', 'babel-plugin-macros');
    folder.write(setUpFiles('docs/using/setup.md#babel-plugin-macros', 'babel.config.cjs', 'prices.test.js'));
    expect(folder.spawn('npm', 'test')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('3 passed, 3 total'),
    });
  });
});

describe("the getting-started page, with React's template", () => {
  const reader = new Reader();
  const notForReact = ['vite.config.ts', 'src/main.ts'];

  beforeAll(() => {
    // The step for Jest is the same for both templates, and its install is slow.
    const [create, ...rest] = steps.filter(({ file, section }) => !notForReact.includes(file) && !/jest/.test(section));
    reader.follow([{ ...create, code: create.code.replace('vanilla-ts', 'react-ts') }]);
    const config = readFileSync(reader.folder.file('vite.config.ts'), 'utf8');
    reader.folder.write({
      'vite.config.ts': `import protoOps from 'proto-ops/vite'\n${config.replace('[react()]', '[react(), protoOps()]')}`,
      'src/App.tsx': `import { Money, total } from './money.ts';
        export default function App() { return <p>{String(total(new Money(1250), 3, new Money(490)))}</p>; }`,
    });
    reader.follow(rest);
  }, 300_000);

  test('builds a page that shows the total', () =>
    reader.preview(async (tab) => expect(await tab.textContent('p')).toBe('$42.40')));

  test('stops the build at a type error', () => {
    const { status, stdout } = reader.runWithEdit('build', 'src/money.ts', '+ shipping', '* shipping');
    expect([status, stdout]).toEqual([2, typeError]);
  });
});

describe('the starter', () => {
  const reader = new Reader();
  const [copying, ...commands] = blocksOf('examples/starter/README.md');

  beforeAll(() => {
    const filter = (path) => !/^(?:node_modules|dist|package-lock\.json)$/.test(basename(path));
    cpSync(join(root, 'examples/starter'), reader.folder.file('my-app'), { recursive: true, filter });
    reader.follow(commands);
  }, 300_000);

  test('is copied to the folder that has the packed file', () => {
    expect(copying.code).toBe(`${pack}cp -R examples/starter ../my-app\ncd ..\n`);
  });

  test('builds a page whose total follows the quantity', () =>
    reader.preview(async (tab) => {
      const totals = [await tab.textContent('output')];
      for (const quantity of ['4', '']) {
        await tab.fill('input', quantity);
        totals.push(await tab.textContent('output'));
      }
      expect(totals).toEqual(['$42.40', '$50.00', 'Enter a whole number of bags.']);
    }));

  test('has tests that notice a mistake', () => {
    const { status, stderr } = reader.runWithEdit('test', 'src/money.ts', 'cents >= other', 'cents > other');
    expect([status, stderr]).toEqual([1, expect.stringContaining('1 failed, 3 passed, 4 total')]);
  });
});
