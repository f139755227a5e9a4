import type * as t from '@babel/types';
import { localVariables } from '../../runtime/dispatch/fast-paths';
import type * as lowered from '../../runtime/lowered/current';
import { deepCopy, type ChildKeys } from './copies';
import type { FreshNames } from './fresh-names';
import * as js from './syntax';

export const loweredModule = 'proto-ops/lowered';
export type RuntimeName = keyof typeof lowered;

/** Comments that speak of the statement after them, and so must stay with it. */
const statementHint = /istanbul|[cv]8 ignore|@ts-|eslint-disable-next|__NO_SIDE_EFFECTS__|__PURE__/;

export interface BabelApi {
  readonly types: { readonly VISITOR_KEYS: ChildKeys };
  readonly template: { readonly expression: { ast(source: string): t.Expression } };
}

/** Short cuts are the same from file to file, and parsing is slow. */
const parsed = new Map<string, t.FunctionExpression>();

/** What a lowered file gains at its top level: the imports of the runtime and of adapters, and its short cuts. */
export class ModuleHeader {
  /** The names of the short cuts that the whole file shares, by what each does. */
  readonly shortCuts = new Map<string, string>();
  readonly #imports = new Map<RuntimeName, string>();
  readonly #functions: t.FunctionDeclaration[] = [];

  constructor(
    private readonly babel: BabelApi,
    readonly fresh: FreshNames,
    private readonly usesImports: boolean,
    private readonly adapters: readonly string[],
  ) {}

  runtime(name: RuntimeName): t.Identifier {
    if (!this.#imports.has(name)) this.#imports.set(name, this.fresh.forImport(name.replace('$', '')));
    return js.identifier(this.#imports.get(name)!);
  }

  /**
   * Declares a function at the end of the file, and returns its name. `source` is its parameters and body, in which
   * a name is a variable of its own, another short cut, or else the runtime's. Metro needs it to have a `loc`.
   */
  declare(role: string, source: string, loc: t.SourceLocation | null | undefined): string {
    const name = this.fresh.next(role);
    if (!parsed.has(source)) parsed.set(source, this.babel.template.expression.ast(`function ${source}`) as never);
    const { params, body } = parsed.get(source)!;
    const own = new Set([
      ...Object.values(localVariables),
      ...params.map((parameter) => (parameter as t.Identifier).name),
    ]);
    const properties = new Set<t.Node>();
    const link = (node: t.Node): t.Node => {
      if (node.type === 'MemberExpression' && !node.computed) properties.add(node.property);
      const isFree = node.type === 'Identifier' && !properties.has(node) && !own.has(node.name);
      return isFree && !node.name.startsWith('_') ? this.runtime(node.name as RuntimeName) : node;
    };
    this.#functions.push({
      type: 'FunctionDeclaration',
      id: js.identifier(name),
      params: params.map((parameter) => ({ ...parameter })),
      body: deepCopy(this.babel.types.VISITOR_KEYS, body, link),
      generator: false,
      async: false,
      loc,
      leadingComments: [{ type: 'CommentBlock', value: ' istanbul ignore next ' }],
    });
    return name;
  }

  /** Changes the body in place, as babel-plugin-macros is in the middle of traversing it. */
  addTo({ body }: t.Program, statements: t.Statement[]): void {
    const imports =
      this.#imports.size > 0 ? [this.#importStatement(), ...this.adapters.map((name) => this.#loading(name))] : [];
    const added = [...imports, ...statements];
    const [first] = body;
    if (added[0] && first?.leadingComments) {
      // Licences and pragmas stay at the top of the file.
      added[0].leadingComments = first.leadingComments.filter(({ value }) => !statementHint.test(value));
      first.leadingComments = first.leadingComments.filter(({ value }) => statementHint.test(value));
    }
    body.unshift(...added);
    for (const declaration of this.#functions) body.push(declaration);
  }

  #loading(name: string): t.Statement {
    return this.usesImports
      ? { type: 'ImportDeclaration', specifiers: [], source: js.string(name) }
      : { type: 'ExpressionStatement', expression: js.call(js.identifier('require'), [js.string(name)]) };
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
