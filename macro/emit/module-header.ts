import type * as t from '@babel/types';
import type * as lowered from '../../runtime/lowered';
import { block, call, identifier, member, string } from './syntax';

export const loweredModule = 'proto-ops/lowered';
export type RuntimeName = keyof typeof lowered;

/** Comments that speak of the statement after them, and so must stay with it. */
const statementHint = /istanbul|[cv]8 ignore|@ts-|eslint-disable-next|__NO_SIDE_EFFECTS__|__PURE__/;

/** What a lowered file gains at its top level: one import of the runtime, and the functions of outlined call sites. */
export class ModuleHeader {
  #isNeeded = false;
  #mayRunEarly = false;
  readonly #constants = new Set<RuntimeName>();
  readonly #functions: t.FunctionDeclaration[] = [];

  constructor(
    private readonly prefix: string,
    private readonly usesImports: boolean,
  ) {}

  runtime(name: RuntimeName): t.Expression {
    this.#isNeeded = true;
    if (this.#mayRunEarly) return this.#fromNamespace(name);
    this.#constants.add(name);
    return identifier(this.prefix + name);
  }

  /** Lowers code that an import cycle could run before the file's constants are set. */
  whileEarly<Result>(lower: () => Result): Result {
    this.#mayRunEarly = true;
    const result = lower();
    this.#mayRunEarly = false;
    return result;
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
    const added = this.#isNeeded ? [...this.#importStatements(), ...statements] : statements;
    const [first] = body;
    if (added[0] && first?.leadingComments) {
      // Licences and pragmas stay at the top of the file.
      added[0].leadingComments = first.leadingComments.filter(({ value }) => !statementHint.test(value));
      first.leadingComments = first.leadingComments.filter(({ value }) => statementHint.test(value));
    }
    body.unshift(...added);
    for (const declaration of this.#functions) body.push(declaration);
  }

  /** Constants, which engines fold into the code as they do not fold imports. */
  #importStatements(): t.Statement[] {
    const source = string(loweredModule);
    const constant = (id: t.Identifier, init: t.Expression): t.VariableDeclarator => ({
      type: 'VariableDeclarator',
      id,
      init,
    });
    const constants = [...this.#constants]
      .sort()
      .map((name) => constant(identifier(this.prefix + name), this.#fromNamespace(name)));
    if (!this.usesImports) constants.unshift(constant(this.#namespace(), call(identifier('require'), [source])));
    const declarations: t.Statement[] =
      constants.length > 0 ? [{ type: 'VariableDeclaration', kind: 'const', declarations: constants }] : [];
    if (!this.usesImports) return declarations;
    return [
      {
        type: 'ImportDeclaration',
        specifiers: [{ type: 'ImportNamespaceSpecifier', local: this.#namespace() }],
        source,
      },
      ...declarations,
    ];
  }

  #namespace(): t.Identifier {
    return identifier(`${this.prefix}runtime`);
  }

  #fromNamespace(name: RuntimeName): t.Expression {
    return member(this.#namespace(), identifier(name), false);
  }
}
