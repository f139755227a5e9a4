import { gzipSync } from 'node:zlib';
import { buildSync, transformSync } from 'esbuild';
import { op } from 'proto-ops';
import { root } from '../support/folder';
import { load, lower } from '../support/lower';
import { readmeExample } from '../support/samples';

function gzippedBundle(external) {
  const contents = lower(transformSync(readmeExample.code, { loader: 'ts' }).code);
  const options = { bundle: true, minify: true, format: 'esm', write: false, external };
  return gzipSync(buildSync({ stdin: { contents, resolveDir: root }, ...options }).outputFiles[0].contents).length;
}

test("the README's first example brings under 10 kB of the runtime, minified and gzipped", () => {
  const runtime = gzippedBundle([]) - gzippedBundle(['proto-ops']);
  expect(runtime).toBeGreaterThan(1000);
  expect(runtime).toBeLessThan(10_000);
});

test('a bundle that uses the keys of fast paths keeps their values', () => {
  const contents = "import { keys } from 'proto-ops/lowered'; export const key = keys.rightPlus;";
  const options = { bundle: true, minify: true, format: 'cjs', write: false };
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: root }, ...options }).outputFiles;
  expect(load(text).key).toBe(op.right.plus);
});
