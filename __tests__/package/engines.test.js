import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { cases, prelude } from '../fixtures/scope-cases';
import { root, scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { lower } from '../support/lower';
import { copyPrograms, expectChecksToPass, runProgram } from '../support/programs';

const folder = scratchFolder();
beforeAll(() => install(folder, tarball, 'bun'), 300_000);

describe.each([
  ['V8', () => 'node'],
  ['JavaScriptCore', () => bin(folder, 'bun')],
  ['SpiderMonkey', () => process.env.SPIDERMONKEY ?? 'js102'],
])('on %s', (_name, command) => {
  test.each(['speed', 'size'])("the scope cases pass with output: '%s', also once they are optimised", (output) => {
    const runs = cases
      .flatMap(([, body]) => [body, `for (;;) { ${body} }`])
      .map((body) => `async function () { 'use proto'; ${body} }`);
    const source = `'use strict'; ${prelude}
      (async () => {
        const results = [];
        for (const run of [${runs}]) {
          for (let round = 0; round < 300; round++) await run();
          log.length = 0;
          results.push(JSON.stringify(await run()));
        }
        console.log('[' + results + ']');
      })();`;
    const contents = lower(source, { sourceType: 'script', output });
    buildSync({
      stdin: { contents, resolveDir: folder.path },
      bundle: true,
      minify: true,
      outfile: folder.file('cases.js'),
    });
    expect(JSON.parse(folder.run(command(), 'cases.js'))).toEqual(
      cases.flatMap(([, , expected]) => [expected, expected]),
    );
  });
});

test("on JavaScriptCore, arrays give NumPy's answers", () => {
  copyPrograms(folder);
  const args = [join(root, '__tests__/fixtures/numpy/cases.jsonl')];
  expectChecksToPass(runProgram('numpy-cases.cjs', { folder, engine: bin(folder, 'bun'), args }), 700);
});
