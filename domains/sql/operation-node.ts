// Hands our SQL to Kysely in the dialect of the query that it ends up in.
//
// Kysely calls `toOperationNode()` on an expression while the query is being put together, before the dialect is known,
// and never comes back to the expression. So our node holds PostgreSQL's text, preceded by a placeholder node that
// prints as nothing and that can translate the tree again. A hook in Kysely's compiler first compiles each query as
// usual. If it met a placeholder node and the dialect is not PostgreSQL, it replaces our nodes and compiles the query
// once more.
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
import { mysql, postgres, sqlite, sqlServer, unsupported } from './dialects';
import { separateResults } from './kysely-results';
import type { Leaf } from './term';
import { translate, type FlatSql, type Use } from './translate';

/** A dialect is passed by name, because the hook and the node may come from different copies of this package. */
const dialects = { postgres, mysql, sqlite, sqlServer };
type DialectName = keyof typeof dialects;

/**
 * On a placeholder node, this key holds its `Retranslate`. On Kysely's compiler, it shows that the hook is installed.
 */
const retranslateKey = Symbol.for('proto-ops.sql.respell');

/**
 * Gives an expression's node for another dialect. `children` are the leaves of its PostgreSQL node, as Kysely's plugins
 * have left them. `isResult` is set if only the driver reads the expression.
 */
type Retranslate = (dialect: DialectName, children: readonly OperationNode[], isResult: boolean) => RawNode;

interface PlaceholderNode extends OperationNode {
  readonly [retranslateKey]?: Retranslate;
}

/**
 * What the hook and the placeholder nodes tell each other. All copies of this package share it, so its names are fixed.
 */
interface RunningCompiler {
  /** The class of the compiler that is running. It is absent if that compiler has no hook. */
  name?: string;
  /** Whether the hook has recognised the compiler's dialect. */
  isKnown?: boolean;
  /** Whether the compiler has met a placeholder node in this query. */
  hasMarker?: boolean;
}

const runningCompiler = sharedBetweenCopies<RunningCompiler>('sql.compiler', {});

function leafNode({ value }: Leaf): OperationNode {
  if (isColumn(value)) return sql.id(...value.table.split('.'), value.name).toOperationNode();
  return isExpression(value) ? value.toOperationNode() : ValueNode.create(value);
}

function isSameSql(a: FlatSql, b: FlatSql): boolean {
  const hasSameText = a.texts.join('?') === b.texts.join('?');
  return hasSameText && a.leaves.every(({ value }, index) => value === b.leaves[index]?.value);
}

/**
 * Whether any database can be given PostgreSQL's text. SQL that is the same for PostgreSQL and SQLite counts as
 * standard, except for LIKE, and for `||`, which MySQL takes for OR.
 */
function isPortable(tree: Expr, use: Use, postgresSql: FlatSql): boolean {
  if (postgresSql.texts.some((text) => /\|\||LIKE/.test(text))) return false;
  try {
    return isSameSql(postgresSql, translate(tree, sqlite, use));
  } catch {
    return false;
  }
}

function retranslator(tree: Expr, use: Use, postgresSql: FlatSql): Retranslate {
  return (dialect, children, isResult) => {
    // A plugin may have changed a leaf, as by renaming a column. So each leaf that both dialects have keeps its node.
    const existing = new Map(
      postgresSql.leaves.map(({ terminal, value }, index) => [terminal, { value, node: children[index] }]),
    );
    const nodeFor = (leaf: Leaf): OperationNode => {
      const match = existing.get(leaf.terminal);
      return match?.node && match.value === leaf.value ? match.node : leafNode(leaf);
    };
    const { texts, leaves } = translate(tree, dialects[dialect], isResult ? 'result' : use);
    return RawNode.create(texts, leaves.map(nodeFor));
  };
}

/**
 * The placeholder is an `OperatorNode`, which Kysely compiles by printing its `operator`. That is a getter here, so it
 * runs in any compiler, even one without the hook, and can refuse to let the wrong dialect's text through.
 */
function placeholderNode(tree: Expr, use: Use, postgresSql: FlatSql): PlaceholderNode {
  const node: PlaceholderNode = { kind: 'OperatorNode', [retranslateKey]: retranslator(tree, use, postgresSql) };
  return Object.defineProperty(node, 'operator', {
    get(): string {
      runningCompiler.hasMarker = true;
      if (runningCompiler.isKnown || isPortable(tree, use, postgresSql)) return '';
      throw unsupported(
        { name: runningCompiler.name ?? 'A compiler from another copy of Kysely' },
        `be given \`${String(tree).slice(0, 80)}\`, as its dialect is not known`,
        "Extend one of Kysely's four compilers. If Kysely is loaded both as an ES module and as CommonJS, load proto-ops/sql both ways too.",
      );
    },
  });
}

/** The node that Kysely gets for a tree. */
export function operationNodeOf(tree: Expr, use: Use): RawNode {
  const postgresSql = translate(tree, postgres, use);
  const children = [placeholderNode(tree, use, postgresSql), ...postgresSql.leaves.map(leafNode)];
  return RawNode.create(['', ...postgresSql.texts], children);
}

/** The result is `undefined` unless the node came from `operationNodeOf`. */
function retranslatorOf(node: OperationNode): Retranslate | undefined {
  if (!RawNode.is(node)) return undefined;
  const firstChild: PlaceholderNode | undefined = node.parameters[0];
  return firstChild?.[retranslateKey];
}

const isOurNode = (node: OperationNode): boolean => retranslatorOf(node) !== undefined;

/** Replaces each of our nodes in a query with the one for a dialect. */
class DialectTransformer extends OperationNodeTransformer {
  constructor(
    private readonly dialect: DialectName,
    private readonly results: ReadonlySet<OperationNode> = new Set(),
  ) {
    super();
  }

  protected override transformRaw(node: RawNode, queryId?: QueryId): RawNode {
    const transformed = super.transformRaw(node, queryId);
    const retranslate = retranslatorOf(node);
    if (!retranslate) return transformed;
    return retranslate(this.dialect, transformed.parameters.slice(1), this.results.has(node));
  }
}

function inDialect<Query extends OperationNode>(query: Query, dialect: DialectName, queryId: QueryId): Query {
  if (dialect !== 'sqlite') return new DialectTransformer(dialect).transformNode(query, queryId);
  const { statement, results } = separateResults(query, isOurNode);
  return new DialectTransformer(dialect, results).transformNode(statement, queryId);
}

function dialectOf(compiler: DefaultQueryCompiler): DialectName | undefined {
  if (compiler instanceof PostgresQueryCompiler) return 'postgres';
  if (compiler instanceof MysqlQueryCompiler) return 'mysql';
  if (compiler instanceof SqliteQueryCompiler) return 'sqlite';
  if (compiler instanceof MssqlQueryCompiler) return 'sqlServer';
  return undefined;
}

/**
 * Installs the hook on the base class of all of Kysely's compilers. It does not affect a query with none of our nodes.
 */
export function hookCompilers(): void {
  const { prototype } = DefaultQueryCompiler;
  const { compileQuery } = prototype;
  if (typeof compileQuery !== 'function' || !('transformRaw' in OperationNodeTransformer.prototype))
    throw new ProtoError(
      'unsupported-version',
      'proto-ops/sql supports Kysely 0.28 and 0.29. This one compiles queries in another way, so install one of those.',
    );
  if (retranslateKey in prototype) return;
  Object.defineProperty(prototype, retranslateKey, { value: true });

  prototype.compileQuery = function (query, queryId) {
    const dialect = dialectOf(this);
    Object.assign(runningCompiler, { name: this.constructor.name, isKnown: !!dialect, hasMarker: false });
    try {
      const compiled = compileQuery.call(this, query, queryId);
      if (!runningCompiler.hasMarker || !dialect || dialect === 'postgres') return compiled;
      return compileQuery.call(this, inDialect(query, dialect, queryId), queryId);
    } finally {
      Object.assign(runningCompiler, { name: undefined, isKnown: false });
    }
  };
}
