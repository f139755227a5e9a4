import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as ts from 'typescript';
import { fingerprint } from '../../macro/fingerprint';
import type { TypeScript } from '../../typecheck/typescript';
import type { Range } from '../../typecheck/virtual/virtual-file';
import { VirtualProgram } from '../../typecheck/virtual-program';

interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: unknown): ts.Node };
}

interface Parser {
  readonly meta?: object;
  parseForESLint(code: string, options: { filePath: string }): { services?: Services };
}

/** Where the files that are being linted have overloaded operators. */
export const overloadedRanges = new Map<string, readonly Range[]>();

/** The project's typescript-eslint, which may be its direct dependency or come with the package of that name. */
function locateParser(): NodeJS.Require | undefined {
  for (const start of [join(process.cwd(), 'index.js'), import.meta.url]) {
    for (const name of ['typescript-eslint', '@typescript-eslint/parser']) {
      try {
        return createRequire(createRequire(start).resolve(name));
      } catch {
        // Try the next.
      }
    }
  }
  return undefined;
}

/** The services' shortcuts take ESLint's nodes, and have the first checker built in. */
function withProgram(services: Services, program: ts.Program): Services {
  const checker = program.getTypeChecker() as unknown as Record<string, (...args: unknown[]) => unknown>;
  const shortcuts = Object.entries(services)
    .filter(([name, value]) => typeof value === 'function' && name in checker)
    .map(([name]) => {
      const convert = (value: unknown): unknown => services.esTreeNodeToTSNodeMap.get(value) ?? value;
      return [name, (...args: unknown[]) => checker[name]!(...args.map(convert))];
    });
  return { ...services, ...Object.fromEntries(shortcuts), program };
}

/** typescript-eslint's parser, giving rules the source's syntax and the views' types. Nothing if it is not installed. */
export function parserWithViews(): Parser | undefined {
  const require = locateParser();
  if (!require) return undefined;
  const viewed = new WeakMap<ts.Program, VirtualProgram>();
  let latest: VirtualProgram | undefined;
  return {
    meta: { name: 'proto-ops/typescript-eslint', version: fingerprint },
    parseForESLint(code, options) {
      const result = (require('@typescript-eslint/parser') as Parser).parseForESLint(code, options);
      const program = result.services?.program;
      if (!program) return result;
      if (!viewed.has(program))
        viewed.set(program, (latest = new VirtualProgram(require('typescript') as TypeScript, program, latest)));
      const own = viewed.get(program)!;
      overloadedRanges.set(options.filePath, own.overloadedIn(options.filePath));
      return own.program === program ? result : { ...result, services: withProgram(result.services!, own.program) };
    },
  };
}
