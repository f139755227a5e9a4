import type * as t from '@babel/types';
import { localVariables } from '../../runtime/dispatch/fast-paths';
import type * as lowered from '../../runtime/lowered/current';
import { deepCopy, type ChildKeys } from './copies';
import type { FreshNames } from './fresh-names';
import * as js from './syntax';

export const loweredModule = 'proto-ops/lowered';

/** A name that newly lowered code may import. */
export type RuntimeName = keyof typeof lowered;

/** Comments that apply to the statement after them, and so must stay with it when imports are put in front. */
const statementHint = /istanbul|[cv]8 ignore|@ts-|eslint-disable-next|__NO_SIDE_EFFECTS__|__PURE__/;

export interface BabelApi {
  readonly types: { readonly VISITOR_KEYS: ChildKeys };
  readonly template: { readonly expression: { ast(source: string): t.Expression } };
}

/** Fast paths have the same text from file to file, and parsing is slow, so each text is parsed once. */
const parsedFunctions = new Map<string, t.FunctionExpression>();

/** Collects what a lowered file gains at its top level: imports of the runtime and of adapters, and its fast paths. */
export class ModuleHeader {
  /** The names of the fast paths that the whole file shares, by their role. */
  readonly fastPaths = new Map<string, string>();
  readonly #localNames = new Map<RuntimeName, string>();
  readonly #functions: t.FunctionDeclaration[] = [];

  constructor(
    private readonly babel: BabelApi,
    readonly fresh: FreshNames,
    /** Whether to write `import`. If not, the file gets `require`. */
    private readonly usesImports: boolean,
    private readonly adapters: readonly string[],
  ) {}

  /** A reference to an export of the runtime, which the file will then import. */
  runtime(name: RuntimeName): t.Identifier {
    const localName = this.#localNames.get(name) ?? this.fresh.forImport(name.replace('$', ''));
    this.#localNames.set(name, localName);
    return js.identifier(localName);
  }

  /**
   * Declares a function at the end of the file, and returns its name. `source` is the text of its parameters and body.
   * `loc` is the place that first needs it: Metro fails on a function that has no location.
   */
  declare(role: string, source: string, loc: t.SourceLocation | null | undefined): string {
    const name = this.fresh.next(role);
    const parsed = this.#parse(source);
    this.#functions.push({
      type: 'FunctionDeclaration',
      id: js.identifier(name),
      params: parsed.params.map((parameter) => ({ ...parameter })),
      body: this.#linkedBody(parsed),
      generator: false,
      async: false,
      loc,
      leadingComments: [{ type: 'CommentBlock', value: ' istanbul ignore next ' }],
    });
    return name;
  }

  /**
   * Puts the imports and `statements` at the start of the program, and the fast paths at its end. The body is changed
   * in place, because babel-plugin-macros is in the middle of traversing it.
   */
  addTo({ body }: t.Program, statements: t.Statement[]): void {
    const added = [...this.#imports(), ...statements];
    const [first] = body;
    if (added[0] && first?.leadingComments) {
      // Licences and pragmas stay at the top of the file.
      added[0].leadingComments = first.leadingComments.filter(({ value }) => !statementHint.test(value));
      first.leadingComments = first.leadingComments.filter(({ value }) => statementHint.test(value));
    }
    body.unshift(...added);
    for (const declaration of this.#functions) body.push(declaration);
  }

  #parse(source: string): t.FunctionExpression {
    const parsed =
      parsedFunctions.get(source) ?? (this.babel.template.expression.ast(`function ${source}`) as t.FunctionExpression);
    parsedFunctions.set(source, parsed);
    return parsed;
  }

  /**
   * A copy of the body in which each free name refers to an import from the runtime. A name that starts with `_` is
   * another fast path, and is left as it is.
   */
  #linkedBody({ params, body }: t.FunctionExpression): t.BlockStatement {
    const parameters = params.filter((one) => one.type === 'Identifier').map(({ name }) => name);
    const locals = new Set<string>([...Object.values(localVariables), ...parameters]);
    const propertyNames = new Set<t.Node>();
    const link = (node: t.Node): t.Node => {
      if (node.type === 'MemberExpression' && !node.computed) propertyNames.add(node.property);
      const isFree = node.type === 'Identifier' && !propertyNames.has(node) && !locals.has(node.name);
      return isFree && !node.name.startsWith('_') ? this.runtime(node.name as RuntimeName) : node;
    };
    return deepCopy(this.babel.types.VISITOR_KEYS, body, link);
  }

  /** A file in which no operator needed the runtime gets no imports, not even those of adapters. */
  #imports(): t.Statement[] {
    if (this.#localNames.size === 0) return [];
    return [this.#runtimeImport(), ...this.adapters.map((name) => this.#bareImport(name))];
  }

  #bareImport(name: string): t.Statement {
    if (this.usesImports) return { type: 'ImportDeclaration', specifiers: [], source: js.string(name) };
    return js.statement(js.call(js.identifier('require'), [js.string(name)]));
  }

  #runtimeImport(): t.Statement {
    const source = js.string(loweredModule);
    const names = [...this.#localNames].map(([imported, local]) => ({
      imported: js.identifier(imported),
      local: js.identifier(local),
    }));
    if (this.usesImports) {
      const specifiers = names.map((pair): t.ImportSpecifier => ({ type: 'ImportSpecifier', ...pair }));
      return { type: 'ImportDeclaration', specifiers, source };
    }
    const properties = names.map(({ imported, local }): t.ObjectProperty => {
      const shorthand = imported.name === local.name;
      return { type: 'ObjectProperty', key: imported, value: local, computed: false, shorthand };
    });
    const init = js.call(js.identifier('require'), [source]);
    return {
      type: 'VariableDeclaration',
      kind: 'const',
      declarations: [{ type: 'VariableDeclarator', id: { type: 'ObjectPattern', properties }, init }],
    };
  }
}
