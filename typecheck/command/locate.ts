// Finds the compiler. TypeScript 5.9 and 6 are "classic": they are written in JavaScript, and have the API that the
// checker is built on. TypeScript 7 is "native": it runs in a process of its own, behind a different API.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { SourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';

export interface Installation {
  readonly isNative: boolean;
  /** Resolves 'typescript' to this installation. Loading the compiler is slow, so that is left to the caller. */
  readonly require: NodeJS.Require;
}

/** The TypeScript of the project in `folder`, or this package's own if the project has none. */
export function locateTypeScript(folder: string): Installation {
  const require = createRequire(join(folder, 'index.js'));
  let version: string;
  try {
    version = require('typescript/package.json').version;
  } catch {
    return { isNative: false, require: createRequire(import.meta.url) };
  }

  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major === 6 || (major === 5 && minor >= 9)) return { isNative: false, require };
  if (major === 7 && minor >= 1) return { isNative: true, require };
  throw new SourceError(
    `this project has TypeScript ${version}, and check needs 5.9, 6 or 7.1. Run npm install -D typescript@6.`,
  );
}

/** The classic compiler that this package depends on. */
export function ownTypeScript(): TypeScript {
  return createRequire(import.meta.url)('typescript');
}

/** The project's compiler if that is a classic one, and otherwise this package's own. */
export function classicTypeScript({ isNative, require }: Installation): TypeScript {
  return isNative ? ownTypeScript() : require('typescript');
}
