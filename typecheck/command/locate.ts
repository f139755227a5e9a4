// Finds the compiler. TypeScript 5.9 and 6 are "classic": they are written in JavaScript, and have the API that the
// checker is built on. TypeScript 7.1 is "native": it runs in a process of its own, behind a different API. The checker
// cannot drive any other version, so the classic compiler that this package depends on stands in for those.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { TypeScript } from '../typescript';

/** The TypeScript that a project has installed. */
export interface Installation {
  /** An `'older'` or a `'newer'` one has neither of the two APIs. */
  readonly kind: 'older' | 'classic' | 'native' | 'newer';
  readonly version: string;
  /** Resolves 'typescript' to this installation. Loading the compiler is slow, so that is left to the caller. */
  readonly require: NodeJS.Require;
  /** The path of the script behind its `tsc` command. */
  readonly tscPath: string;
}

interface Manifest {
  readonly version: string;
  readonly bin?: { readonly tsc?: string };
  readonly exports?: Readonly<Record<string, unknown>>;
}

const manifestName = 'typescript/package.json';

/** Returns `undefined` if the project in `folder` has no TypeScript. */
export function locateTypeScript(folder: string): Installation | undefined {
  const require = createRequire(join(folder, 'index.js'));
  let manifest: Manifest;
  try {
    manifest = require(manifestName);
  } catch {
    return undefined;
  }
  const tscPath = join(dirname(require.resolve(manifestName)), manifest.bin?.tsc ?? 'bin/tsc');
  return { kind: kindOf(manifest), version: manifest.version, require, tscPath };
}

function kindOf({ version, exports }: Manifest): Installation['kind'] {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major === 6 || (major === 5 && minor >= 9)) return 'classic';
  if (major < 6) return 'older';
  // Version 7.0 and the early previews of 7.1 have only an unstable API, under other names.
  return major === 7 && exports?.['./sync'] ? 'native' : 'newer';
}

/** The classic compiler that this package depends on. */
export function ownTypeScript(): TypeScript {
  return createRequire(import.meta.url)('typescript');
}

/** The project's compiler if that is a classic one, and otherwise this package's own. */
export function classicTypeScript(installation: Installation | undefined): TypeScript {
  return installation?.kind === 'classic' ? installation.require('typescript') : ownTypeScript();
}
