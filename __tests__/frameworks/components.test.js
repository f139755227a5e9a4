import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { money } from '../support/money';
import { setUpFiles } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const vue = (factor) => `<script lang="ts">
'use proto';
import { a, b, type Money } from './money';
export const shared: Money = a + b;
</script>
<script setup lang="ts">
import { computed, ref } from 'vue';
import { terminal } from 'proto-ops';
import { proto, native as plain } from 'proto-ops/macro';
import Plain from './Plain.vue';
const { step = 1 } = defineProps<{ step?: number }>();
const count = ref(1), slot = terminal(1);
let out: Money, tree;
proto: { out = a + b * ${factor}; tree = (slot = 5); }
function twice(m: Money) { 'use proto'; return m * 2; }
const total = computed(() => proto(b * count.value));
</script>
<template>
  <button id="vue" :title="String(proto(a < b && a == a * 1 ? String('yes').concat(&quot;!&quot;) : 'no'))" @click="count = proto(count + step)">
    {{ String(shared) }} {{ String(out) }} {{ String(tree) }} {{ String(twice(b)) }} {{ String(total) }} {{ proto(a * count + b).cents }}
    <i v-for="m in proto([a + a, plain(1 + 1)])">{{ String(m) }}</i> proto(text) <Plain :k="count" />
  </button>
</template>`;

const svelte = (factor) => `<script module lang="ts">
  import { proto } from 'proto-ops/macro';
  import { a, b, type Money } from './money';
  export const shared: Money = proto(a + b);
</script>
<script lang="ts">
  import { terminal } from 'proto-ops';
  import Legacy from './Legacy.svelte';
  let { step = 1 }: { step?: number } = $props();
  let count = $state(1);
  const slot = terminal(1), parts: unknown[] = [];
  proto: { parts.push(a + b * ${factor}, (slot = 5)); }
  function twice(m: Money) { 'use proto'; return m * 2; }
  const total = $derived(proto(b * count));
</script>
<button id="svelte" title={proto(a < b && a == a * 1 ? 'yes'.concat("!") : 'no')} onclick={() => proto(count += step)}>
  {shared} {parts.join(' ')} {twice(b)} {total} {proto(a * count + b).cents}
  {#each proto([a + a, 2]) as m}<i>{m}</i>{/each} proto(text) <Legacy k={count} />
</button>
<style>i { color: red; }</style>`;

const shown = (count, factor) =>
  `3c ${1 + 2 * factor}c 1 = 5 4c ${2 * count}c ${count + 2} 2c2 proto(text) ${count + 2}c`;

const page = (rendered) => `<link rel="icon" href="data:,">
<div id="v">${rendered.vue}</div><div id="s">${rendered.svelte}</div><p id="inline"></p><p id="worker"></p><p id="linked"></p>
<script type="module" src="/client.ts"></script>
<script type="module">
  'use proto';
  import { a, b } from '/money.ts';
  document.querySelector('#inline').textContent = a + b;
</script>`;

const app = {
  'money.ts': money,
  'App.vue': vue(10),
  'Plain.vue': `<script setup>
    'use proto';
    import { a, b } from './money';
    defineProps({ k: { type: Number, validator: (k) => [1, 2].includes(k) } });
    const sum = (k) => String(a * k + b);
    </script><template><b>{{ sum(k) }}</b></template>`,
  'App.svelte': svelte(10),
  // Each click shows only if Svelte sees the writes to a member of a variable, and of a store.
  'Legacy.svelte': `<script>
    'use proto';
    import { writable } from 'svelte/store';
    import { a, b } from './money';
    export let k;
    let cart = { prices: [a] };
    const store = writable({ extra: b * 0 });
    function add() { cart.prices[0] += a * 2; $store.extra += a * -1; }
    $: scaled = cart.prices[0] + $store.extra;
    $: sum = scaled + b * (k > 0 ? 1 : 2);
    </script><svelte:window on:keydown={add} />{sum}`,
  'linked/package.json': { name: 'linked', type: 'module', exports: './index.js' },
  'linked/index.js':
    "'use proto'; import { terminal } from 'proto-ops'; export const product = String(terminal(2) * 3);",
  'worker.ts': "import { a, b } from './money';\nproto: { postMessage(String(a + b * 2)); }",
  'linked/index.d.ts': 'export const product: string;',
  'client.ts': `import { createSSRApp } from 'vue'; import { hydrate } from 'svelte'; import Vue from './App.vue'; import Svelte from './App.svelte';
    createSSRApp(Vue).mount('#v');
    import('linked').then(({ product }) => (document.querySelector('#linked')!.textContent = product));
    hydrate(Svelte, { target: document.querySelector('#s')! });
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => (document.querySelector('#worker')!.textContent = data);`,
  'server.ts': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import { render } from 'svelte/server'; import Vue from './App.vue'; import Svelte from './App.svelte';
    renderToString(createSSRApp(Vue)).then((vue) => console.log(JSON.stringify({ vue, svelte: render(Svelte).body })));`,
};
const config = (
  plugin,
) => `import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte'; import protoOps from 'proto-ops/vite';
  export default { optimizeDeps: { include: ['linked'] }, plugins: [vue(), svelte({ configFile: false, compilerOptions: { warningFilter: ({ code }) => !code.endsWith('_deprecated') } }), ${plugin}] };`;

const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

describe.each([
  [8, '@vitejs/plugin-vue@6', '@sveltejs/vite-plugin-svelte@7'],
  [7, '@vitejs/plugin-vue@6', '@sveltejs/vite-plugin-svelte@6'],
  [6, '@vitejs/plugin-vue@5', '@sveltejs/vite-plugin-svelte@5'],
  [5, '@vitejs/plugin-vue@5', '@sveltejs/vite-plugin-svelte@4'],
])('Vue and Svelte on Vite %i', (major, ...plugins) => {
  const folder = scratchFolder();
  const vite = (...args) => folder.spawn(bin(folder, 'vite'), ...args);
  let rendered;

  beforeAll(() => {
    const checkers = major === 8 ? ['vue-tsc@3', 'svelte-check@4', 'typescript@6.0'] : [];
    install(folder, tarball, `vite@${major}`, 'vue@3', 'svelte@5', ...plugins, ...checkers);
    folder.write({ ...app, 'vite.config.mjs': config('protoOps()') });
    symlinkSync(folder.file('linked'), folder.file('node_modules/linked'));
    folder.run(bin(folder, 'vite'), 'build', '--ssr', 'server.ts', '--outDir', 'ssr');
    rendered = JSON.parse(folder.run('node', 'ssr/server.mjs'));
    folder.write({ 'index.html': page(rendered) });
  }, 300_000);

  /** Hydrates the page, clicks both buttons, and then runs `more`. */
  async function visit(args, more) {
    const server = await serve(folder, bin(folder, 'vite'), ...args);
    const tab = await browser.newPage();
    const shows = async (id, text) => {
      await tab
        .locator(id, { hasText: text })
        .waitFor({ timeout: 20_000 })
        .catch(() => {});
      const failures = server.log().match(/.*error[^]*/i) ?? [];
      expect([id, textOf(await tab.textContent(id)), ...problems, ...failures]).toEqual([id, text]);
    };
    const problems = [];
    tab.on('console', (message) => /error|warn/.test(message.type()) && problems.push(message.text()));
    tab.on('pageerror', (error) => problems.push(error.message));
    try {
      await tab.goto(server.url);
      await shows('#worker', '5c');
      await shows('#inline', '3c');
      await shows('#linked', '2 * 3');
      for (const id of ['#vue', '#svelte']) {
        await tab.click(id);
        if (id === '#svelte') await tab.keyboard.press('a');
        await shows(id, shown(2, 10));
        expect(await tab.getAttribute(id, 'title')).toBe('yes!');
      }
      await more?.(tab, shows);
      expect(server.log()).not.toMatch(/fail|error|warn|new dependenc|reloading/i);
    } finally {
      await Promise.all([server.stop(), tab.close()]);
    }
  }

  test('the server renders each kind of marker', () => {
    expect([textOf(rendered.vue), textOf(rendered.svelte)]).toEqual([shown(1, 10), shown(1, 10)]);
  });

  test('the dev server agrees, and hot-reloads', async () => {
    await visit([], async (tab, shows) => {
      await tab.evaluate('window.kept = true');
      folder.write({ 'App.vue': vue(20), 'App.svelte': svelte(20) });
      await shows('#vue', shown(1, 20));
      await shows('#svelte', shown(1, 20));
      expect(await tab.evaluate('window.kept')).toBe(true);
    }).finally(() => folder.write(app));
  });

  test('a build agrees, and maps to the components', async () => {
    expect(vite('build', '--sourcemap', '--minify', 'false')).toMatchObject({ status: 0, stderr: '' });
    await visit(['preview']);
    const name = readdirSync(folder.file('dist/assets')).find((file) => /^index.*\.js$/.test(file));
    const read = (file) => readFileSync(folder.file(`dist/assets/${file}`), 'utf8');
    const map = new TraceMap(read(`${name}.map`));
    const origins = read(name)
      .split('\n')
      .flatMap((text, index) => {
        const column = text.search(/(?<=function )twice/);
        return column < 0 ? [] : originalPositionFor(map, { line: index + 1, column });
      });
    expect(origins.map(({ source, line }) => `${source}:${line}`)).toEqual(['../../App.vue:15', '../../App.svelte:13']);
  });

  test.each(['Plain.vue', 'Legacy.svelte', 'worker.ts'])('excluding %s fails the build', (file) => {
    folder.write({ 'excluding.mjs': config(`protoOps({ exclude: [/node_modules/, /${file}/] })`) });
    const { status, stderr } = vite('build', '--config', 'excluding.mjs');
    expect([status, stderr]).toEqual([1, expect.stringMatching(`${file}: a proto marker .* 'exclude'`)]);
  });

  if (major !== 8) return;

  test('with no plugin, the app does not build', () => {
    folder.write({ 'without.mjs': config('') });
    expect(vite('build', '--config', 'without.mjs').status).toBe(1);
  });

  test('a marker in the template of an Options API component fails the build', () => {
    folder.write({
      'Options.vue':
        "<script>import { proto } from 'proto-ops/macro'; export default {};</script><template>{{ proto(a + 1) }}</template>",
    });
    expect(vite('build', '--ssr', 'Options.vue')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/only with <script setup>/),
    });
  });

  test('a marker in a classic script fails the build', () => {
    folder.write({ 'classic/index.html': '<script>proto: { a + b; }</script>' });
    const { status, stderr } = vite('build', 'classic', '--config', 'vite.config.mjs');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/index.html: a proto marker .* inline script/)]);
  });

  test('check finds the errors in scripts, and no others', () => {
    const wrong = (setup) =>
      `<p>x</p>\n<script ${setup} lang="ts">\nimport { a } from './money';\nproto: { const n: number = a * 2; a + 1; }\n</script>`;
    folder.write({
      'tsconfig.json': tsconfig(
        { noUnusedLocals: true, skipLibCheck: true, lib: ['esnext', 'dom'] },
        { include: ['*.ts', '*.vue', '*.svelte'] },
      ),
    });
    const check = () => folder.spawn('npx', 'proto-ops', 'check');
    expect(check()).toMatchObject({ status: 0, stdout: '' });
    folder.write({ 'Wrong.vue': wrong('setup'), 'Wrong.svelte': wrong('') });
    expect(check().stdout.match(/^\S+: error TS\d+/gm)).toEqual(
      ['svelte', 'vue'].flatMap((kind) => [`Wrong.${kind}(4,16): error TS2322`, `Wrong.${kind}(4,35): error TS2365`]),
    );
  });
});

describe('Astro', () => {
  const folder = scratchFolder();
  const expected = '3c 5c 4c 2c 4c';

  beforeAll(() => {
    install(folder, tarball, 'astro@5');
    folder.write({
      ...setUpFiles('docs/using/setup.md', 'astro.config.mjs'),
      'src/money.ts': money,
      'src/Sum.astro': "---\n'use proto';\nimport { a, b } from './money';\nconst sum = a + b;\n---\n{String(sum)}",
      'src/pages/[id].astro': `---
import { proto } from 'proto-ops/macro';
import Sum from '../Sum.astro';
import { a, b, type Money } from '../money';
export function getStaticPaths() { return [{ params: { id: String(proto(a + b)) } }]; }
let out: Money;
proto: { out = a + b * 2; }
function twice(m: Money) { 'use proto'; return m * 2; }
---
<p><Sum /> {String(out)} {String(twice(b))} {[a].map((m) => <i>{String(proto(m + m))}</i>)} <b></b></p>
<script>
  import { b } from '../money';
  proto: { document.querySelector('b')!.textContent = String(b + b); }
</script>`,
    });
  }, 300_000);

  test.each(['dev', 'preview'])('%s gives the right value for each kind of marker', async (command) => {
    if (command === 'preview') folder.run(bin(folder, 'astro'), 'build');
    const server = await serve(folder, bin(folder, 'astro'), command);
    try {
      const tab = await browser.newPage();
      await tab.goto(`${server.url}3c`);
      await tab.locator('p b', { hasText: 'c' }).waitFor();
      expect(textOf(await tab.locator('p:has(i + b)').textContent())).toBe(expected);
    } finally {
      await server.stop();
    }
  });

  test('excluding a component fails the build', () => {
    folder.write({
      'excluding.mjs':
        "import protoOps from 'proto-ops/vite'; export default { vite: { plugins: [protoOps({ exclude: [/node_modules/, /Sum/] })] } };",
    });
    const { status, stderr } = folder.spawn(bin(folder, 'astro'), 'build', '--config', 'excluding.mjs');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Sum.astro: a proto marker/)]);
  });
});
