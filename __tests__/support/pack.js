import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, root } from './folder';

/** Packs the built package once, for every test that installs it. */
export default function pack() {
  const folder = new Folder();
  // Packing a copy keeps `prepare` from rebuilding dist/ under the feet of other tests.
  const { files, ...manifest } = require('../../package.json');
  for (const name of [...files, 'README.md', 'LICENSE'])
    cpSync(join(root, name), folder.file(name), { recursive: true });
  folder.write({ 'package.json': { ...manifest, files, scripts: {} } });
  process.env.PROTO_OPS_TARBALL = folder.file(folder.run('npm', 'pack', '--silent').trim());
  process.on('exit', () => folder.remove());
}
