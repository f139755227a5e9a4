// `npm run build` builds dist/ from scratch, as it is published.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeBundles } from './build/bundles.mjs';
import { emitDeclarations, writeEntryDeclarations } from './build/declarations.mjs';
import { root } from './build/sources.mjs';

const dist = join(root, 'dist');

rmSync(dist, { recursive: true, force: true });
await Promise.all([writeBundles(dist), emitDeclarations(join(dist, 'types'))]);
writeEntryDeclarations(dist);
