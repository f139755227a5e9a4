import type * as t from '@babel/types';
import type * as lowered from '../../runtime/lowered/index';
import * as js from './syntax';

export const loweredModule = 'proto-ops/lowered';
export type RuntimeName = keyof typeof lowered;

/** Comments that speak of the statement after them, and so must stay with it. */
const statementHint = /istanbul|[cv]8 ignore|@ts-|eslint-disable-next|__NO_SIDE_EFFECTS__|__PURE__/;

export interface Declaration {
  readonly parameters: readonly string[];
  readonly result: js.Expression;
  /** Whether to give `false` if `result` throws. */
  readonly catches?: boolean;
  /** Metro needs every function to have one. */
  readonly loc: t.SourceLocation | null | undefined;
}

/** What a lowered file gains at its top level: one import of the runtime, and its dispatchers. */
export class ModuleHeader {
  /** The names of the dispatchers that the whole file shares, by what each does. */
  readonly dispatchers = new Map<string, string>();
  readonly #imports = new Map<RuntimeName, string>();
  readonly #functions: t.FunctionDeclaration[] = [];

  constructor(
    private readonly naming: { readonly freshPrefix: string; freshName(name: string): string },
    private readonly usesImports: boolean,
  ) {}

  runtime(name: RuntimeName, localName = name.replace('$', '')): t.Identifier {
    if (!this.#imports.has(name)) this.#imports.set(name, this.naming.freshName(localName));
    return js.identifier(this.#imports.get(name)!);
  }

  /** Declares a function at the end of the file, and returns its name. */
  declare(role: string, { parameters, result, catches, loc }: Declaration): string {
    const name = `${this.naming.freshPrefix}${role}${this.#functions.length}`;
    const body = js.block([js.returns(result)]);
    const handler: t.CatchClause = {
      type: 'CatchClause',
      param: null,
      body: js.block([js.returns(js.boolean(false))]),
    };
    this.#functions.push({
      type: 'FunctionDeclaration',
      id: js.identifier(name),
      params: parameters.map(js.identifier),
      body: catches ? js.block([{ type: 'TryStatement', block: body, handler }]) : body,
      generator: false,
      async: false,
      loc,
      leadingComments: [{ type: 'CommentBlock', value: ' istanbul ignore next ' }],
    });
    return name;
  }

  /** Changes the body in place, as babel-plugin-macros is in the middle of traversing it. */
  addTo({ body }: t.Program, statements: t.Statement[]): void {
    const added = this.#imports.size > 0 ? [this.#importStatement(), ...statements] : statements;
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
    const source = js.string(loweredModule);
    const names = [...this.#imports].map((pair) => pair.map(js.identifier) as [t.Identifier, t.Identifier]);
    if (this.usesImports) {
      const specifiers = names.map(([imported, local]) => ({ type: 'ImportSpecifier' as const, imported, local }));
      return { type: 'ImportDeclaration', specifiers, source };
    }
    const properties = names.map(([key, value]): t.ObjectProperty => {
      return { type: 'ObjectProperty', key, value, computed: false, shorthand: key.name === value.name };
    });
    const init = js.call(js.identifier('require'), [source]);
    return {
      type: 'VariableDeclaration',
      kind: 'const',
      declarations: [{ type: 'VariableDeclarator', id: { type: 'ObjectPattern', properties }, init }],
    };
  }
}
