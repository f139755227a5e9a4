import type * as t from '@babel/types';
import type * as lowered from '../../runtime/lowered';
import { block, call, identifier, string } from './syntax';

export const loweredModule = 'proto-ops/lowered';
export type RuntimeName = keyof typeof lowered;

/** Comments that speak of the statement after them, and so must stay with it. */
const statementHint = /istanbul|[cv]8 ignore|@ts-|eslint-disable-next|__NO_SIDE_EFFECTS__|__PURE__/;

/** What a lowered file gains at its top level: one import of the runtime, and the functions of outlined call sites. */
export class ModuleHeader {
  readonly #imported = new Set<RuntimeName>();
  readonly #functions: t.FunctionDeclaration[] = [];

  constructor(
    private readonly prefix: string,
    private readonly usesImports: boolean,
  ) {}

  runtime(name: RuntimeName): t.Identifier {
    this.#imported.add(name);
    return identifier(this.prefix + name);
  }

  /** Declares a function for one call site, which gives that site inline caches of its own. */
  declare(role: string, parameters: readonly string[], body: t.Statement[]): t.Identifier {
    const name = `${this.prefix}${role}${this.#functions.length}`;
    this.#functions.push({
      type: 'FunctionDeclaration',
      id: identifier(name),
      params: parameters.map(identifier),
      body: block(body),
      generator: false,
      async: false,
    });
    return identifier(name);
  }

  /** Changes the body in place, as babel-plugin-macros is in the middle of traversing it. */
  addTo({ body }: t.Program, statements: t.Statement[]): void {
    const added = this.#imported.size > 0 ? [this.#importStatement(), ...statements] : statements;
    const [first] = body;
    if (added[0] && first?.leadingComments) {
      // Licences and pragmas stay at the top of the file.
      added[0].leadingComments = first.leadingComments.filter(({ value }) => !statementHint.test(value));
      first.leadingComments = first.leadingComments.filter(({ value }) => statementHint.test(value));
    }
    body.unshift(...added);
    for (const declaration of this.#functions) body.push(declaration);
  }

  #importStatement(): t.Statement {
    const pairs = [...this.#imported].sort().map((name) => [identifier(name), identifier(this.prefix + name)] as const);
    if (this.usesImports) {
      const specifiers = pairs.map(([imported, local]): t.ImportSpecifier => ({
        type: 'ImportSpecifier',
        imported,
        local,
      }));
      return { type: 'ImportDeclaration', specifiers, source: string(loweredModule) };
    }
    const properties = pairs.map(([key, value]): t.ObjectProperty => ({
      type: 'ObjectProperty',
      key,
      value,
      computed: false,
      shorthand: false,
    }));
    const init = call(identifier('require'), [string(loweredModule)]);
    return {
      type: 'VariableDeclaration',
      kind: 'const',
      declarations: [{ type: 'VariableDeclarator', id: { type: 'ObjectPattern', properties }, init }],
    };
  }
}
