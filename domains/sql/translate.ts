import { sql, type RawBuilder } from 'kysely';
import { ProtoError, type Expr } from '../../runtime/index';
import { isColumn, type Kind } from './column';

/** SQL text that comes from this file alone, and the names and bound values that go between it. */
type Piece = string | RawBuilder<unknown> | Term;

/** A translated subtree. NULL fits every kind. */
interface Term {
  readonly kind: Kind | 'null';
  readonly pieces: readonly Piece[];
  /** Whether it is a bound value with no cast, whose type PostgreSQL has to learn from what is around it. */
  readonly isBare?: boolean;
  /** A bound fraction without its cast. */
  readonly uncast?: Piece;
}

const term = (kind: Term['kind'], ...pieces: Piece[]): Term => ({ kind, pieces });
const cast = (kind: Kind, inner: Piece, type: string): Term => term(kind, 'CAST(', inner, ` AS ${type})`);

/** Numbers are cast, or PostgreSQL would take `$1` for text, or for the integer beside it. */
function valueTerm(value: unknown): Term {
  if (isColumn(value)) return term(value.kind, sql.id(...value.table.split('.'), value.name));
  if (value === undefined || typeof value === 'function' || typeof value === 'symbol' || Number.isNaN(value)) {
    throw new ProtoError(
      'bad-argument',
      `SQL has no value for ${typeof value === 'number' ? 'NaN' : typeof value}. For a missing value, use null.`,
    );
  }
  const bound = sql.val(value);
  if (typeof value === 'number')
    return value === (value | 0)
      ? cast('integer', bound, 'integer')
      : Number.isSafeInteger(value)
        ? cast('integer', bound, 'bigint')
        : { ...cast('real', bound, 'double precision'), uncast: bound };
  if (typeof value === 'bigint') return cast('integer', bound, 'bigint');
  // Some SQLite drivers refuse to bind a boolean.
  if (typeof value === 'boolean')
    return term('boolean', '(', cast('integer', sql.val(Number(value)), 'integer'), ' = 1)');
  return { ...term(value === null ? 'null' : typeof value === 'string' ? 'text' : 'other', bound), isBare: true };
}

const isNumeric = ({ kind }: Term): boolean => kind === 'integer' || kind === 'real' || kind === 'null';
const is =
  (wanted: Kind) =>
  ({ kind }: Term): boolean =>
    kind === wanted || kind === 'null';

/** The kind that can hold both, if there is one. */
function commonKind(a: Term, b: Term): Term['kind'] | undefined {
  if (a.kind === b.kind || b.kind === 'null') return a.kind;
  if (a.kind === 'null') return b.kind;
  return a.kind === 'other' || b.kind === 'other' ? 'other' : isNumeric(a) && isNumeric(b) ? 'real' : undefined;
}

/** Gives the SQL, or what the operator would need. */
type Translation = (a: Term, b: Term, c: Term) => Term | string;

const infix = (kind: Term['kind'], a: Piece, operator: string, b: Piece): Term =>
  term(kind, '(', a, ` ${operator} `, b, ')');
const nonZero = (divisor: Term): Term => term(divisor.kind, 'NULLIF(', divisor, ', 0)');

/** An untyped NULL leaves PostgreSQL unable to choose an operator. */
const typed = (operand: Term, kind: Kind): Term => (operand.kind === 'null' ? cast(kind, operand, kind) : operand);

/** A fraction takes the type of a real operand beside it: in double precision, 0.1 would not equal a `real` 0.1. */
const beside = (other: Term, operand: Term): Piece =>
  operand.uncast && other.kind === 'real' && !other.uncast ? operand.uncast : operand;

const arithmetic =
  (operator: string): Translation =>
  (left, right) => {
    if (!isNumeric(left) || !isNumeric(right)) return 'numbers';
    const [a, b] = [typed(left, 'integer'), typed(right, 'integer')];
    return infix(commonKind(a, b)!, beside(b, a), operator, beside(a, b));
  };

const comparison =
  (operator: string): Translation =>
  (a, b) =>
    commonKind(a, b) ? infix('boolean', beside(b, a), operator, beside(a, b)) : 'operands of one kind';

const equality =
  (operator: string, nullTest: string): Translation =>
  (a, b, c) => {
    if (a.kind !== 'null' && b.kind !== 'null') return comparison(operator)(a, b, c);
    const tested = a.kind === 'null' ? b : a;
    return term('boolean', '(', tested.isBare ? cast('text', tested, 'text') : tested, ` ${nullTest})`);
  };

const needsTests = 'tests (for a default value, write x != null ? x : y)';
const logic =
  (operator: string): Translation =>
  (a, b) =>
    [a, b].every(is('boolean')) ? infix('boolean', a, operator, b) : needsTests;

export const translations = {
  plus: (a, b, c) => {
    if (a.kind !== 'text' && b.kind !== 'text') return arithmetic('+')(a, b, c);
    // Databases spell other values differently when they turn them into text.
    return [a, b].every((operand) => is('text')(operand) || operand.kind === 'integer')
      ? infix('text', a, '||', b)
      : 'text or integers beside text';
  },
  minus: arithmetic('-'),
  multiplies: arithmetic('*'),
  divides: (a, b) =>
    isNumeric(a) && isNumeric(b) ? infix('real', cast('real', a, 'double precision'), '/', nonZero(b)) : 'numbers',
  modulus: (a, b) =>
    [a, b].every(is('integer')) ? infix('integer', typed(a, 'integer'), '%', nonZero(b)) : 'integers',
  negate: (a) => (isNumeric(a) ? term(typed(a, 'integer').kind, '(- ', typed(a, 'integer'), ')') : 'a number'),
  unaryPlus: (a) => (isNumeric(a) ? a : 'a number'),
  less: comparison('<'),
  greater: comparison('>'),
  lessEqual: comparison('<='),
  greaterEqual: comparison('>='),
  equalTo: equality('=', 'IS NULL'),
  strictEqualTo: equality('=', 'IS NULL'),
  notEqualTo: equality('<>', 'IS NOT NULL'),
  strictNotEqualTo: equality('<>', 'IS NOT NULL'),
  logicalAnd: logic('AND'),
  logicalOr: logic('OR'),
  logicalNot: (a) =>
    is('boolean')(a) ? term('boolean', '(NOT ', a, ')') : 'a test (to test for NULL, write x == null)',
  ifElse: (test, a, b) => {
    const kind = commonKind(a, b);
    if (!is('boolean')(test) || !kind) return 'a test, and two branches of one kind';
    return kind === 'null' ? a : term(kind, 'CASE WHEN ', test, ' THEN ', beside(b, a), ' ELSE ', beside(a, b), ' END');
  },
} satisfies Record<string, Translation>;

function nodeTerm(node: Expr, operands: readonly Term[]): Term {
  if (node.tag === 'terminal') return valueTerm(node.value);
  const translation = Object.hasOwn(translations, node.tag)
    ? (translations as Record<string, Translation>)[node.tag]!
    : undefined;
  const result = translation?.(...(operands as [Term, Term, Term])) ?? 'a meaning in SQL';
  if (typeof result !== 'string') return result;
  const found = operands.map(({ kind }) => kind).join(' and ');
  throw new ProtoError(
    'grammar-mismatch',
    `The ${node.tag} in \`${String(node).slice(0, 120)}\` needs ${result}, but has ${found}.`,
  );
}

function termOf(root: Expr): Term {
  const terms = new Map<Expr, Term>();
  const pending = [root];
  for (let node; (node = pending.at(-1));) {
    const waiting = node.children.filter((child) => !terms.has(child));
    if (waiting.length > 0) pending.push(...waiting);
    else
      terms.set(
        pending.pop()!,
        nodeTerm(
          node,
          node.children.map((child) => terms.get(child)!),
        ),
      );
  }
  return terms.get(root)!;
}

/** More than any database binds in one statement. */
const maxValues = 100_000;

/** One flat piece of SQL, as Kysely would recurse through a nested one. */
export function translate(tree: Expr): RawBuilder<unknown> {
  const texts = [''];
  const values: RawBuilder<unknown>[] = [];
  const pending: Piece[] = [termOf(tree)];
  for (let piece; (piece = pending.pop()) !== undefined;) {
    if (typeof piece === 'string') texts[texts.length - 1] += piece;
    else if ('pieces' in piece) pending.push(...piece.pieces.toReversed());
    else if (texts.push('') && values.push(piece) > maxValues) {
      throw new ProtoError(
        'too-large',
        `This expression has more than ${maxValues} columns and values. Split the query, or use Kysely's "in".`,
      );
    }
  }
  return sql(Object.assign(texts, { raw: texts }), ...values);
}
