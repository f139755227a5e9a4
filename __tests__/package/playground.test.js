import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, serve } from '../support/browser';
import { cli, Folder, root } from '../support/folder';

const checkout = new Folder(root);
let server, browser, page;

beforeAll(async () => {
  [server, browser] = await Promise.all([serve(checkout, 'npm', 'run', 'playground', '--'), launchBrowser()]);
  page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
  page.setDefaultTimeout(60_000);
  await page.goto(server.url);
});

afterAll(() => Promise.all([server?.stop(), browser?.close()]));

const shows = (id, text) => page.locator(id).filter({ hasText: text }).waitFor();
const labels = () => page.locator('#tree text').allTextContents();

async function write(text) {
  await page.getByLabel('Source').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(`'use proto';\nimport { lit } from 'proto-ops';\n${text}`);
}

test('it opens on an example, with its tree and result', async () => {
  await shows('#result', '= 4');
  expect(await labels()).toContain('power');
});

test('a shader is drawn in colour, and moves', async () => {
  await page.selectOption('#examples', 'shader');
  const canvas = page.locator('#tree canvas');
  const pixels = () => canvas.evaluate((own) => [...own.getContext('2d').getImageData(0, 128, 256, 1).data]);
  const first = await pixels();
  expect(new Set(first).size).toBeGreaterThan(50);
  await page.waitForFunction(
    (old) =>
      String(globalThis.document.querySelector('#tree canvas').getContext('2d').getImageData(0, 128, 256, 1).data) !==
      old,
    String(first),
  );
  // SCREENSHOT=docs/playground.png renews the README's picture.
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
});

test.each(['mandelbrot', 'ray-marcher'])(
  'the %s is the same picture on the processor and as a shader',
  async (name) => {
    await page.selectOption('#examples', 'tree');
    await shows('#result', '= 4');
    await page.selectOption('#examples', name);
    await shows('#output', 'Right: as a shader');
    const halfAt = (x) =>
      page
        .locator('#tree canvas')
        .evaluate((own, at) => [...own.getContext('2d').getImageData(at, 0, 256, 256).data], x);
    const [left, right] = [await halfAt(0), await halfAt(264)];
    expect(new Set(left).size).toBeGreaterThan(50);
    // A shader's floats are singles, so a few points at an edge fall on its other side.
    expect(left.filter((value, index) => Math.abs(value - right[index]) > 3).length).toBeLessThan(left.length / 500);
    if (process.env.PICTURES) await page.screenshot({ path: `${process.env.PICTURES}/${name}.png` });
  },
);

test('the heat example prints rows and columns, and draws its plate', async () => {
  await page.selectOption('#examples', 'heat');
  await shows('#output', /hottest[^]*array\(\[\[/);
  const brightness = (x, y) =>
    page.locator('#tree canvas').evaluate((own, at) => own.getContext('2d').getImageData(...at, 1, 1).data[1], [x, y]);
  // The middle of the disc, and a corner.
  expect([(await brightness(83, 96)) > 240, (await brightness(2, 253)) < 20]).toEqual([true, true]);
});

test('the solver runs in the page', async () => {
  await page.selectOption('#examples', 'linear-program');
  await shows('#output', 'doors 2, windows 6: 36');
});

test('typing shows the lowered code, the tree and the result', async () => {
  await write('lit(2) * 3');
  await shows('#result', '= 6');
  await page.keyboard.type(' + 1');
  await shows('#result', '= 7');
  expect(await labels()).toEqual(['plus', 'multiplies', '2', '3', '1']);
  expect(await page.textContent('#lowered')).toContain('plus(multiplies(');
});

test('the lowered code is shown for size first, and for speed on request', async () => {
  await write('const add = (a: number, b: number) => a + b;\nadd(lit(1).value, 2)');
  await shows('#lowered', '=> plus(a, b)');
  await page.selectOption('#form', 'speed');
  await shows('#lowered', 'typeof a === "number"');
});

test.each([
  ['a syntax error', 'const fine = 1;\nconst = 2;', 'Line 4: Unexpected token', '='],
  ['a run-time error', 'const x = lit(1);\nif (x > 0) x;', 'Line 4: ProtoError: The tree', '>'],
])('%s is shown in place', async (_name, source, message, marked) => {
  await write(source);
  await shows('#error', message);
  expect(await page.textContent('.cm-lintRange-error')).toBe(marked);
});

test.each(['for (;;) console.log(1);', 'setTimeout(() => { for (;;); });'])('it recovers from %s', async (loop) => {
  await write(loop);
  await shows('#error', 'endless loop');
  await write('-lit(5)');
  await shows('#result', '= -5');
  expect([await page.textContent('#error'), await page.locator('.cm-lintRange-error').count()]).toEqual(['', 0]);
});

test("users' text stays text", async () => {
  await write('console.log("<b>out</b>");\nsetTimeout(() => { throw "<b>error</b>"; });\nlit("<b>x</b>") + 1');
  await shows('#error', '<b>error</b>');
  expect([await page.locator('b').count(), await page.textContent('#output'), (await labels())[1]]).toEqual([
    0,
    '<b>out</b>\n',
    '"<b>x</b>"',
  ]);
});

test('every example can be chosen, and runs', async () => {
  const names = await page.locator('#examples option').allTextContents();
  expect(names).toEqual(
    expect.arrayContaining(readdirSync(join(root, 'examples')).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? [])),
  );
  for (const name of names.slice(1)) {
    await page.evaluate(() =>
      ['tree', 'error'].forEach((id) => globalThis.document.getElementById(id).replaceChildren()),
    );
    await page.selectOption('#examples', name);
    await page.locator('#tree > *, #error:not(:empty)').waitFor();
    expect([name, await page.textContent('#error')]).toEqual([name, '']);
  }
});

test('its source type-checks', () => {
  expect(checkout.run('node', cli, 'check', '-p', 'examples/playground')).toBe('');
});
