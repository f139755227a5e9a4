// To plain TypeScript, `price * 2` is a number even if `price` is a Decimal, so type-aware rules would reason from
// wrong types. This parser wraps typescript-eslint's. Rules still get the syntax tree of the user's own text, but the
// types come from our checker's virtual files, in which overloaded operators have their real types.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as ts from 'typescript';
import { fingerprint } from '../../macro/fingerprint';
import { VirtualProgram } from '../../typecheck/virtual-program';
import type { Range } from '../../typecheck/virtual/virtual-file';

/** typescript-eslint's "parser services", through which rules get at types. */
interface ParserServices {
  /** It is missing if the project does not use type-aware rules. */
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: unknown): ts.Node | undefined };
}

interface Parser {
  readonly meta?: object;
  parseForESLint(code: string, options: { filePath: string }): { services?: ParserServices };
}

/** Where the types show overloaded operators, in each file that is being linted. The processor reads and clears it. */
export const overloadedRangesByFile = new Map<string, readonly Range[]>();

/**
 * Returns a `require` that resolves from inside the project's typescript-eslint, so that we load the same parser and
 * the same TypeScript as it does. A project may depend on the parser directly, or through the package
 * `typescript-eslint`.
 */
function requireFromTypeScriptEslint(): NodeJS.Require | undefined {
  for (const start of [join(process.cwd(), 'index.js'), import.meta.url]) {
    for (const name of ['typescript-eslint', '@typescript-eslint/parser']) {
      try {
        return createRequire(createRequire(start).resolve(name));
      } catch {
        // It is not installed there, so try the next place.
      }
    }
  }
  return undefined;
}

/**
 * Returns services that use another program. Replacing `program` is not enough, because the services also have methods
 * such as `getTypeAtLocation`, which take ESLint's nodes and are bound to the original program's checker.
 */
function withProgram(services: ParserServices, program: ts.Program): ParserServices {
  const checker = program.getTypeChecker();
  const toTypeScriptNode = (value: unknown): unknown => services.esTreeNodeToTSNodeMap.get(value) ?? value;
  const reboundMethods = Object.entries(services)
    .filter(([name, value]) => typeof value === 'function' && name in checker)
    .map(([name]) => [
      name,
      (...args: unknown[]) => Reflect.apply(Reflect.get(checker, name), checker, args.map(toTypeScriptNode)),
    ]);
  return { ...services, ...Object.fromEntries(reboundMethods), program };
}

/** Returns `undefined` if typescript-eslint is not installed. */
export function createTypeAwareParser(): Parser | undefined {
  const require = requireFromTypeScriptEslint();
  if (!require) return undefined;

  const virtualPrograms = new WeakMap<ts.Program, VirtualProgram>();
  // typescript-eslint makes a new program after each fix or edit. Ours can then reuse the work of the one before it.
  let latest: VirtualProgram | undefined;
  const virtualProgramFor = (original: ts.Program): VirtualProgram => {
    const known = virtualPrograms.get(original);
    if (known) return known;
    latest = new VirtualProgram(require('typescript'), original, latest);
    virtualPrograms.set(original, latest);
    return latest;
  };

  return {
    // ESLint puts `meta` into its cache key.
    meta: { name: 'proto-ops/typescript-eslint', version: fingerprint },
    parseForESLint(code, options) {
      const innerParser: Parser = require('@typescript-eslint/parser');
      const result = innerParser.parseForESLint(code, options);
      const { services } = result;
      if (!services?.program) return result;

      const virtual = virtualProgramFor(services.program);
      overloadedRangesByFile.set(options.filePath, virtual.overloadedIn(options.filePath));
      // The program is the original one if no file in the project had to be rewritten.
      if (virtual.program === services.program) return result;
      return { ...result, services: withProgram(services, virtual.program) };
    },
  };
}
