// Kysely asks an expression for its node before the dialect is known, and tells it nothing later. So the node holds
// PostgreSQL's text and a marker, and a hook in Kysely's compiler puts another dialect's text in its place.
import {
  DefaultQueryCompiler,
  isExpression,
  MssqlQueryCompiler,
  MysqlQueryCompiler,
  OperationNodeTransformer,
  PostgresQueryCompiler,
  RawNode,
  sql,
  SqliteQueryCompiler,
  ValueNode,
  type OperationNode,
  type QueryId,
} from 'kysely';
import { ProtoError, type Expr } from '../../runtime/index';
import { sharedBetweenCopies } from '../../runtime/state/singletons';
import { isColumn } from './column';
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { separateResults } from './kysely-results';
import type { Leaf } from './term';
import { translate, type Statement } from './translate';

const dialects = { postgres, mysql, sqlite, sqlServer };
type DialectName = keyof typeof dialects;

const respell = Symbol.for('proto-ops.sql.respell');

/** Gives the node for a dialect, from the children of PostgreSQL's as Kysely's plugins have left them. */
type Respell = (dialect: DialectName, children: readonly OperationNode[], isResult: boolean) => RawNode;

/** The compiler that is running, if it has the hook. */
const running = sharedBetweenCopies('sql.compiler', {} as { name?: string; isKnown?: boolean; hasMarker?: boolean });

function nodeOf({ value }: Leaf): OperationNode {
  if (isColumn(value)) return sql.id(...value.table.split('.'), value.name).toOperationNode();
  return isExpression(value) ? value.toOperationNode() : ValueNode.create(value);
}

const isSame = (a: Statement, b: Statement): boolean =>
  a.texts.join('?') === b.texts.join('?') && a.leaves.every(({ value }, index) => value === b.leaves[index]!.value);

export function operationNodeOf(tree: Expr, isSelected: boolean): RawNode {
  const statementFor = (dialect: Dialect, isResult = false): Statement =>
    translate(tree, dialect, isResult ? 'result' : isSelected ? 'value' : 'any');
  const standard = statementFor(postgres);

  const forDialect: Respell = (name, children, isResult) => {
    const places = new Map(standard.leaves.map(({ terminal }, index) => [terminal, index]));
    const { texts, leaves } = statementFor(dialects[name], isResult);
    const reuse = (leaf: Leaf): OperationNode => {
      const index = places.get(leaf.terminal) ?? -1;
      return index >= 0 && standard.leaves[index]!.value === leaf.value ? children[index]! : nodeOf(leaf);
    };
    return RawNode.create(texts, leaves.map(reuse));
  };

  // What is spelled alike for PostgreSQL and SQLite is standard, though MySQL takes `||` for OR.
  const isPortable = (): boolean => {
    try {
      return !standard.texts.some((text) => /\|\||LIKE/.test(text)) && isSame(standard, statementFor(sqlite));
    } catch {
      return false;
    }
  };
  const marker = Object.defineProperty({ kind: 'OperatorNode', [respell]: forDialect }, 'operator', {
    get(): string {
      running.hasMarker = true;
      if (running.isKnown || isPortable()) return '';
      throw unsupported(
        { name: running.name ?? 'A compiler from another copy of Kysely' },
        `be given \`${String(tree).slice(0, 80)}\`, as its dialect is not known`,
        "Extend one of Kysely's four compilers. If Kysely is loaded both as an ES module and as CommonJS, load proto-ops/sql both ways too.",
      );
    },
  }) as OperationNode;
  return RawNode.create(['', ...standard.texts], [marker, ...standard.leaves.map(nodeOf)]);
}

const respellOf = (node: OperationNode): Respell | undefined =>
  RawNode.is(node) ? (node.parameters[0] as { [respell]?: Respell } | undefined)?.[respell] : undefined;

class Respelling extends OperationNodeTransformer {
  constructor(
    private readonly dialect: DialectName,
    private readonly results?: ReadonlySet<OperationNode>,
  ) {
    super();
  }

  protected override transformRaw(node: RawNode, queryId?: QueryId): RawNode {
    const transformed = super.transformRaw(node, queryId);
    return respellOf(node)?.(this.dialect, transformed.parameters.slice(1), !!this.results?.has(node)) ?? transformed;
  }
}

function dialectOf(compiler: DefaultQueryCompiler): DialectName | undefined {
  if (compiler instanceof PostgresQueryCompiler) return 'postgres';
  if (compiler instanceof MysqlQueryCompiler) return 'mysql';
  if (compiler instanceof SqliteQueryCompiler) return 'sqlite';
  return compiler instanceof MssqlQueryCompiler ? 'sqlServer' : undefined;
}

/** A query with no expression of ours in it is compiled exactly as before. */
export function hookCompilers(): void {
  const { prototype } = DefaultQueryCompiler;
  const { compileQuery } = prototype;
  if (typeof compileQuery !== 'function' || !('transformRaw' in OperationNodeTransformer.prototype))
    throw new ProtoError(
      'unsupported-version',
      'proto-ops/sql supports Kysely 0.28 and 0.29. This one compiles queries in another way, so install one of those.',
    );
  if (respell in prototype) return;
  Object.defineProperty(prototype, respell, { value: true });
  prototype.compileQuery = function (node, queryId) {
    const dialect = dialectOf(this);
    Object.assign(running, { name: this.constructor.name, isKnown: !!dialect, hasMarker: false });
    try {
      const compiled = compileQuery.call(this, node, queryId);
      if (!running.hasMarker || !dialect || dialect === 'postgres') return compiled;
      const [statement, results] = dialect === 'sqlite' ? separateResults(node, (one) => !!respellOf(one)) : [node];
      return compileQuery.call(this, new Respelling(dialect, results).transformNode(statement, queryId), queryId);
    } finally {
      Object.assign(running, { name: undefined, isKnown: false });
    }
  };
}
