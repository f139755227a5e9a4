import { gzipSync } from 'node:zlib';
import { buildSync, transformSync } from 'esbuild';
import { root } from '../support/folder';
import { lower } from '../support/lower';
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
