import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, installWithNode24, tarball } from '../support/install';

const head = "'use proto';\nimport Decimal from 'decimal.js';\nimport 'proto-ops/guard';";
const sum = (k) => `String(new Decimal(10) + new Decimal(${k}))`;

const frameworks = {
  SvelteKit: {
    packages: ['@sveltejs/kit@3', '@sveltejs/vite-plugin-svelte@7', 'svelte@5'],
    plugin: ["import { sveltekit } from '@sveltejs/kit/vite';", 'sveltekit()'],
    build: ['vite', 'build'],
    files: {
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/+page.server.ts': `${head} export const load = () => ({ served: ${sum(5)} });`,
      'src/routes/+page.svelte': `<script lang="ts">${head}
        let { data } = $props(), count = $state(0);
        const total = $derived(${sum('count')});
        </script><button onclick={() => count++}>{data.served} {total}</button>`,
    },
  },
  'React Router': {
    packages: ['@react-router/dev@8', '@react-router/node@8', 'react-router@8', 'react@19', 'react-dom@19', 'isbot@5'],
    plugin: ["import { reactRouter } from '@react-router/dev/vite';", 'reactRouter()'],
    build: ['react-router', 'build'],
    files: {
      'app/routes.ts': "import { index } from '@react-router/dev/routes'; export default [index('home.tsx')];",
      'app/root.tsx': `import { Outlet, Scripts } from 'react-router';
        export default function Root() { return <html><head /><body><Outlet /><Scripts /></body></html>; }`,
      'app/home.tsx': `${head} import { useState } from 'react'; import { secret } from './secret.server';
        export const loader = () => ({ served: ${sum('secret')} });
        export default function Home({ loaderData }) {
          const [count, setCount] = useState(0);
          return <button onClick={() => setCount(count + 1)}>{loaderData.served} {${sum('count')}}</button>;
        }`,
      'app/secret.server.ts': 'export const secret = 5;',
    },
  },
};

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

describe.each(Object.entries(frameworks))('%s', (_name, { packages, plugin: [imports, theirs], build, files }) => {
  const folder = scratchFolder();
  const ours = "protoOps({ adapters: ['decimal'] })";
  const configure = (...plugins) =>
    folder.write({
      'vite.config.mjs': `${imports} import protoOps from 'proto-ops/vite'; export default { plugins: [${plugins}] };`,
    });

  beforeAll(() => {
    installWithNode24(folder, tarball, 'vite', 'decimal.js', 'typescript@6.0', ...packages);
    folder.run('npm', 'pkg', 'set', 'type=module');
    folder.write(files);
  }, 400_000);

  async function visit(use, ...args) {
    const server = await serve(folder, bin(folder, 'vite'), ...args);
    const tab = await browser.newPage();
    try {
      await use(await tab.goto(server.url, { waitUntil: 'networkidle' }), tab, server);
    } finally {
      await tab.close();
      await server.stop();
    }
  }

  async function works(response, tab) {
    expect((await response.text()).replace(/<!--.*?-->/g, '')).toContain('15 10</button>');
    // A click before the page has hydrated does nothing.
    for (let tries = 0; tries < 30 && (await tab.textContent('button')) === '15 10'; tries++) {
      await tab.click('button');
      await tab.waitForTimeout(500);
    }
    expect(await tab.textContent('button')).toMatch(/^15 1[12]$/);
  }

  test('the dev server renders and hydrates', () => configure(theirs, ours) && visit(works));

  test.each(['first', 'last'])('so does a build, with the plugin %s', async (place) => {
    configure(...(place === 'first' ? [ours, theirs] : [theirs, ours]));
    folder.run(bin(folder, build[0]), build[1]);
    await visit(works, 'preview');
  });

  test('leaving the plugin out is loud', () =>
    configure(theirs) &&
    visit(async (response, _tab, server) => {
      expect([response.status(), (await response.text()) + server.log()]).toEqual([
        500,
        expect.stringContaining('skipped the build step'),
      ]);
    }));
});
