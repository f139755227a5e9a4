import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, nodeBinary, tarball } from '../support/install';
import { setUpFiles } from '../support/samples';

const folder = scratchFolder();
const nuxt = (...args) => folder.spawn(bin(folder, 'nuxt'), ...args);

// Both files are imported only for their effects.
const prelude = (path) => `import Decimal from 'decimal.js'; import 'proto-ops/decimal'; import '${path}';`;
const dates = `import { defineOperators } from 'proto-ops';
  defineOperators(Date, { minus: (a: Date, b: Date) => (a.getTime() - b.getTime()) / 86_400_000 });`;
const days = '(new Date(2 * 86_400_000) as any) - (new Date(0) as any)';

const page = `<script setup lang="ts">
${prelude('../dates')}
import { proto } from 'proto-ops/macro';
const tenth = new Decimal('0.1'), count = ref(3), isLive = ref(false);
let sum: Decimal, days: number;
proto: { sum = tenth + tenth + tenth; days = ${days}; }
onMounted(() => (isLive.value = true));
</script>
<template><button :class="{ live: isLive }" @click="count += 3">{{ String(sum) }} {{ days }} {{ String(proto(tenth * count)) }}</button></template>`;

let browser;
afterAll(() => browser?.close());
beforeAll(async () => {
  // Nuxt needs a newer Node than the tests do.
  install(folder, tarball, `${nodeBinary}@24`, 'nuxt@4', 'decimal.js', 'vue-tsc@3', 'typescript@6.0');
  folder.env.PATH = `${folder.file(`node_modules/${nodeBinary}/bin`)}:${folder.env.PATH}`;
  folder.env.HOST = '127.0.0.1';
  folder.write({
    ...setUpFiles('docs/using/setup.md', 'nuxt.config.mjs'),
    'tsconfig.json': {
      files: [],
      references: ['app', 'server'].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
    },
    'app/dates.ts': dates,
    'app/pages/index.vue': page,
    'app/pages/other.vue': page,
    'server/dates.ts': dates.replace('minus', 'divides'),
    'server/api/sum.ts': `'use proto'; ${prelude('../dates')}
      export default defineEventHandler(() => [new Decimal('0.1') + new Decimal('0.2'), ${days.replace(' - ', ' / ')}].join(' '));`,
  });
  browser = await launchBrowser();
}, 300_000);

test.each(['dev', 'preview'])(
  '%s is right on the server, in a route and in the browser',
  async (command) => {
    if (command === 'preview') folder.run(bin(folder, 'nuxt'), 'build');
    const server = await serve(folder, bin(folder, 'nuxt'), command);
    try {
      const tab = await browser.newPage();
      await tab.goto(server.url);
      await tab.locator('button.live').click({ timeout: 60_000 });
      await tab.locator('button', { hasText: /^0.3 2 0.6$/ }).waitFor();
      const textAt = async (path) => (await fetch(server.url + path)).text();
      expect(await textAt('')).toContain('>0.3 2 0.3</button>');
      expect(await textAt('api/sum')).toBe('0.3 2');
    } finally {
      await server.stop();
    }
  },
  180_000,
);

test('check finds the one type error', () => {
  folder.write({
    'server/wrong.ts': `'use proto'; ${prelude('./dates')}\nexport const n: number = new Decimal(1) * 2;`,
  });
  expect(nuxt('prepare').status).toBe(0);
  const { stdout } = folder.spawn(bin(folder, 'proto-ops'), 'check', '--build');
  expect(stdout).toMatch(/^server\/wrong.ts\(2,14\): error TS2322: .*\n$/);
});

test('the Vite plugin alone names the module', () => {
  folder.write({
    'nuxt.config.mjs': "import protoOps from 'proto-ops/vite'; export default { vite: { plugins: [protoOps()] } };",
  });
  const { stdout, stderr } = nuxt('build');
  expect(stdout + stderr).toContain("modules: ['proto-ops/nuxt']");
});
