// Turns a tree into SQL for one dialect. Each node is translated from the leaves upwards, by the function for its tag,
// and the nested result is then flattened. Both `proto-ops/sql` and the Drizzle adapter enter here.
import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { aggregates } from './aggregates';
import { arithmetic } from './arithmetic';
import { choices } from './choices';
import type { Kind } from './column';
import { conditions } from './conditions';
import { mysql, postgres, sqlite, wideInteger, type Dialect } from './dialects';
import { liftedConditions, liftedOperations } from './lifted-operations';
import { like } from './like';
import { math } from './math';
import { asCondition, asValue, cast, isExact, isLeaf, type Leaf, type Piece, type Term, type TermKind } from './term';
import { isMismatch, type Operands, type Translation } from './translation';
import { terminalTerm } from './values';

/** The tags of the nodes whose result is a boolean. */
export const conditionTags: readonly string[] = [...Object.keys({ ...conditions, ...liftedConditions }), 'like'];

/** For the public `asKind(expression, kind)`, which has checked the kind and made a terminal of it. */
const asKind: Translation = ([operand, kindName]) => {
  if (operand.kind !== 'unknown') return { needs: 'a Kysely expression' };
  const kind = kindName.uncastValue?.value as Kind;
  return { ...operand, kind, isPredicate: kind === 'boolean' };
};

/** The translation for each tag that the SQL domain allows. */
export const translations = {
  ...arithmetic,
  ...conditions,
  ...choices,
  ...aggregates,
  ...math,
  ...liftedOperations,
  like,
  asKind,
};

const translationsByTag = new Map<string, Translation>(Object.entries(translations));

function nodeTerm(node: Expr, operands: readonly Term[], dialect: Dialect): Term {
  if (node.tag === 'terminal') return terminalTerm(node, dialect);

  const translation = translationsByTag.get(node.tag);
  const result = translation ? translation(operands as Operands, { dialect }) : { needs: 'a meaning in SQL' };
  if (!isMismatch(result)) return result;

  const foundKinds = [...new Set(operands.map(({ kind }) => kind))].join(' and ');
  throw new ProtoError(
    'grammar-mismatch',
    `The ${node.tag} in \`${String(node).slice(0, 120)}\` needs ${result.needs}, but has ${foundKinds}.`,
  );
}

const treeTerm = (tree: Expr, dialect: Dialect): Term =>
  foldUp<Term>(tree, (node, operands) => nodeTerm(node, operands, dialect));

/** A staged function asks for the kind of a growing tree at each `if`, so each node's term is worked out only once. */
const termsForKinds = new WeakMap<Expr, Term>();

/** The kind of the tree's result. It uses PostgreSQL, which is the dialect that refuses least. */
export function kindOfTree(tree: Expr): TermKind {
  // `foldUp` would visit the known nodes again.
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (termsForKinds.has(node)) continue;
    const operands = node.children.flatMap((child) => termsForKinds.get(child) ?? []);
    if (operands.length === node.children.length) termsForKinds.set(node, nodeTerm(node, operands, postgres));
    else pending.push(node, ...node.children);
  }
  return termsForKinds.get(tree)!.kind;
}

/** A limit on the leaves of one expression. It is more than any database can bind in one statement. */
export const maxValues = 100_000;

export const tooLarge = (): ProtoError =>
  new ProtoError(
    'too-large',
    `This expression has more than ${maxValues} columns and values, as SQL repeats a part for each use. ` +
      'Split the query, give a repeated part a name in a subquery, or join a table of the values.',
  );

/**
 * SQL in the shape of a template literal: `leaves[i]` goes between `texts[i]` and `texts[i + 1]`. It is flat because
 * Kysely walks nested SQL by recursion, which a deep expression would overflow.
 */
export interface FlatSql {
  readonly texts: readonly string[];
  readonly leaves: readonly Leaf[];
}

/** This keeps its own stack, so that a deep term cannot overflow the call stack. */
function flatten(root: Term): FlatSql {
  const texts: string[] = [];
  const leaves: Leaf[] = [];
  let text = '';
  const pending: Piece[] = [root];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === 'string') {
      text += piece;
    } else if (isLeaf(piece)) {
      texts.push(text);
      text = '';
      leaves.push(piece);
      if (leaves.length > maxValues) throw tooLarge();
    } else {
      for (const part of [...piece.pieces].reverse()) pending.push(part);
    }
  }
  texts.push(text);
  return { texts, leaves };
}

/**
 * How the query uses an expression.
 * - 'any': the use is not known, so a boolean is written as a condition, which is what `WHERE` needs.
 * - 'value': it is selected, so even a boolean has to be a value.
 * - 'result': it is selected, and only the driver reads it. Nothing else in the query does.
 */
export type Use = 'any' | 'value' | 'result';

function adaptToUse(root: Term, dialect: Dialect, use: Use): Term {
  if (use === 'any') return root.kind === 'boolean' ? asCondition(root, dialect) : root;
  // By default, the drivers for MySQL and SQLite round a 64-bit integer to a number. These casts make it a string.
  if (dialect === mysql && root.kind === 'bigint') return cast(root.kind, root, wideInteger);
  if (dialect === sqlite && use === 'result' && isExact(root)) return cast(root.kind, root, dialect.types.text);
  return asValue(root, dialect);
}

export function translate(tree: Expr, dialect: Dialect, use: Use): FlatSql {
  return flatten(adaptToUse(treeTerm(tree, dialect), dialect, use));
}
