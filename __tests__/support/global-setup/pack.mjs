import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../../scripts/build/sources.mjs';
import { runScript } from './run-script.mjs';

/** Builds the package as it is published, and packs it once for all the tests that install it. */
export default function buildAndPack() {
  runScript('build.mjs');

  // `npm pack` would run `prepare`, and so build a second time. Packing a copy that has no scripts avoids that.
  const copy = mkdtempSync(join(tmpdir(), 'proto-ops-'));
  process.on('exit', () => rmSync(copy, { recursive: true, force: true }));
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'README.md', 'LICENSE']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));

  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' }).trim();
  process.env.PROTO_OPS_TARBALL = join(copy, tarball);
}
