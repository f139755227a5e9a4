import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { aggregates } from './aggregates';
import { arithmetic } from './arithmetic';
import { choices } from './choices';
import type { Kind } from './column';
import { mysql, postgres, sqlite, wideInteger, type Dialect } from './dialects';
import { like } from './like';
import { asTest, asValue, cast, isExact, type Leaf, type Piece, type Term } from './term';
import { tests } from './tests';
import type { Translation } from './unify';
import { terminalTerm } from './values';

export const testTags: readonly string[] = [...Object.keys(tests), 'like'];

/** The second operand is a terminal that holds the kind. */
const asKind: Translation = ([operand, named]) => {
  const kind = named.bare!.value as Kind;
  return operand.kind === 'unknown' ? { ...operand, kind, isPredicate: kind === 'boolean' } : 'a Kysely expression';
};

export const translations = { ...arithmetic, ...tests, ...choices, ...aggregates, like, asKind };

function nodeTerm(node: Expr, operands: Term[], dialect: Dialect): Term {
  if (node.tag === 'terminal') return terminalTerm(node, dialect);
  const translation = Object.prototype.hasOwnProperty.call(translations, node.tag)
    ? (translations as Record<string, Translation>)[node.tag]!
    : undefined;
  const result = translation?.(operands as [Term, Term, Term], { dialect }) ?? 'a meaning in SQL';
  if (typeof result !== 'string') return result;
  const found = [...new Set(operands.map(({ kind }) => kind))].join(' and ');
  throw new ProtoError(
    'grammar-mismatch',
    `The ${node.tag} in \`${String(node).slice(0, 120)}\` needs ${result}, but has ${found}.`,
  );
}

export const kindOfTree = (tree: Expr): Term['kind'] =>
  foldUp<Term>(tree, (node, operands) => nodeTerm(node, operands, postgres)).kind;

/** More than any database binds in one statement. */
export const maxValues = 100_000;

export const tooLarge = (): ProtoError =>
  new ProtoError(
    'too-large',
    `This expression has more than ${maxValues} columns and values, as SQL repeats a part for each use. ` +
      'Split the query, give a repeated part a name in a subquery, or join a table of the values.',
  );

/** One flat piece of SQL, as Kysely would recurse through a nested one. There is a leaf between each two texts. */
export interface Statement {
  readonly texts: readonly string[];
  readonly leaves: readonly Leaf[];
}

/**
 * How an expression is used. A 'value' is wanted as one even if it is a test. A 'result' is a value that goes to the
 * driver, and that nothing in the query reads.
 */
export type Use = 'any' | 'value' | 'result';

function placed(root: Term, dialect: Dialect, use: Use): Term {
  if (use === 'any') return root.kind === 'boolean' ? asTest(root, dialect) : root;
  // By default, these drivers turn a 64-bit integer into a number.
  if (dialect === mysql && root.kind === 'bigint') return cast(root.kind, root, wideInteger);
  if (dialect === sqlite && use === 'result' && isExact(root)) return cast(root.kind, root, dialect.types.text);
  return asValue(root, dialect);
}

export function translate(tree: Expr, dialect: Dialect, use: Use): Statement {
  const root = foldUp<Term>(tree, (node, operands) => nodeTerm(node, operands, dialect));
  const texts = [''];
  const leaves: Leaf[] = [];
  const pending: Piece[] = [placed(root, dialect, use)];
  for (let piece; (piece = pending.pop()) !== undefined;) {
    if (typeof piece === 'string') texts[texts.length - 1] += piece;
    else if ('pieces' in piece) for (const part of [...piece.pieces].reverse()) pending.push(part);
    else if (texts.push('') && leaves.push(piece) > maxValues) throw tooLarge();
  }
  return { texts, leaves };
}
