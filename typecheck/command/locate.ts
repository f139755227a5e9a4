import { createRequire } from 'node:module';
import { join } from 'node:path';
import { SourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';

/** The classic compiler that this package brings along. */
export function ownTypeScript(): TypeScript {
  return createRequire(import.meta.url)('typescript') as TypeScript;
}

export interface Installed {
  /** Whether it is the native compiler, which has no classic API. */
  readonly isNative: boolean;
  readonly require: NodeJS.Require;
}

/** The TypeScript of the project in `folder`, or this package's own if it has none. */
export function locateTypeScript(folder: string): Installed {
  let require = createRequire(join(folder, 'index.js'));
  let version: string;
  try {
    ({ version } = require('typescript/package.json') as { version: string });
  } catch {
    require = createRequire(import.meta.url);
    return { isNative: false, require };
  }
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major === 6 || (major === 5 && minor >= 9) || (major === 7 && minor >= 1))
    return { isNative: major === 7, require };
  throw new SourceError(
    `this project has TypeScript ${version}, and check needs 5.9, 6 or 7.1. Run npm install -D typescript@6.`,
  );
}
