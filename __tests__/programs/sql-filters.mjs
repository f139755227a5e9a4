// Random filters over a table with a column of every kind.
import fc from 'fast-check';
import { expressionBuilder, sql } from 'kysely';
import { makeExpr } from 'proto-ops';
import { all, any, asKind, between, coalesce, isIn, like, param, table } from 'proto-ops/sql';
import { Exact, meanings } from './sql-reference.mjs';

const odd = 'größe"`; drop table t; --.?$1';
export const kinds = {
  id: 'integer',
  n: 'integer',
  x: 'real',
  s: 'text',
  [odd]: 'text',
  b: 'boolean',
  price: 'numeric',
  big: 'bigint',
  at: 'date',
};
export const t = table('t', kinds);

const exact = (...texts) => fc.constantFrom(...texts.map((text) => new Exact(text)));
export const values = {
  integer: fc.integer({ min: -3, max: 4 }),
  real: fc.constantFrom(0.5, -1.25, 2.75),
  text: fc.constantFrom(
    '',
    'a',
    'A',
    'a ',
    '2',
    "O'Brien",
    '"); drop table t; --',
    'größe',
    '😀',
    '$1?',
    '5%',
    'a_[*]',
    'a\\b',
  ),
  boolean: fc.boolean(),
  numeric: exact('0.1', '0.2', '0.3', '-19.99', '10', '0', '9.045'),
  bigint: exact('9007199254740992', '9007199254740993', '-9007199254740993', '10', '9'),
  date: fc.constantFrom(
    ...['2024-02-29', '2024-02-29T12:30:00.5Z', '2024-03-01', '1999-12-31T23:59:59Z'].map((text) => new Date(text)),
  ),
};

const eb = expressionBuilder();
const known = (expression, mean) => (meanings.set(expression, mean), param(expression));
const onN = (compute) => (row) => (row.n === null ? null : compute(row.n));
/** The raw fragments bind more loosely than any operator that they may meet. */
const kyselys = {
  integer: [
    known(
      eb('n', '+', eb.lit(1)),
      onN((n) => n + 1),
    ),
    known(
      sql`n - 2`,
      onN((n) => n - 2),
    ),
  ].map((one) => asKind(one, 'integer')),
  boolean: [
    known(eb('id', 'in', [1, 2, 3, 5, 8, 13, 21]), ({ id }) => [1, 2, 3, 5, 8, 13, 21].includes(id)),
    known(sql`id < 9 or id > 30`, ({ id }) => id < 9 || id > 30),
    known(
      eb.not(eb('n', '>', 0)),
      onN((n) => !(n > 0)),
    ),
  ],
  text: [
    asKind(
      known(eb.ref('s'), ({ s }) => s),
      'text',
    ),
  ],
};

const node = (tags, ...operands) =>
  fc.tuple(fc.constantFrom(...tags.split(' ')), ...operands).map((parts) => makeExpr(...parts));
const call = (build, ...operands) => fc.tuple(...operands).map((parts) => build(...parts));
const comparisons = 'less greater lessEqual greaterEqual equalTo notEqualTo strictEqualTo strictNotEqualTo';

export const { filter } = fc.letrec((tie) => {
  const columnOf = (kind) =>
    fc.constantFrom(...Object.keys(kinds).flatMap((name) => (kinds[name] === kind ? t[name] : [])));
  const of = (kind, ...nodes) => {
    const leaves = [columnOf(kind), columnOf(kind), fc.option(values[kind], { freq: 12 }).map(param)];
    const leaf = fc.oneof(...leaves, ...(kyselys[kind] ? [fc.constantFrom(...kyselys[kind])] : []));
    const choices = [node('ifElse', tie('boolean'), tie(kind), tie(kind)), call(coalesce, tie(kind), tie(kind))];
    return fc.oneof({ maxDepth: 3, depthIdentifier: 'tree', depthSize: 'large' }, leaf, ...nodes, ...choices);
  };
  const number = fc.oneof(tie('integer'), tie('real'));
  const fraction = fc.constantFrom(0.1, 0.3, 1.1, 2);
  const exactColumn = fc.oneof(columnOf('numeric'), columnOf('bigint'));
  const pattern = fc.constantFrom('a%', '_', '%\\%', '%[*]', 'a\\_%', '%\\\\%', '%?', 'gr__e', '');
  const tests = [
    ...[number, number, tie('text'), tie('numeric'), tie('bigint'), tie('date')].flatMap((side) => [
      node(comparisons, side, side),
      fc.oneof(call(between, side, side, side), call(isIn, side, fc.array(side, { maxLength: 3 }))),
    ]),
    node(
      comparisons,
      exactColumn,
      fc.oneof(fraction, values.numeric.map(String), values.bigint.map(String), fc.constant(2n ** 53n + 1n)),
    ),
    node(comparisons, columnOf('date'), fc.constantFrom('2024-02-29', '2024-03-01')),
    node(
      comparisons,
      node('multiplies', columnOf('numeric'), node('ifElse', tie('boolean'), fraction, fraction)),
      values.numeric,
    ),
    node(
      comparisons,
      node(
        'plus minus multiplies',
        fc.constantFrom(...kyselys.integer.map(({ children }) => children[0])),
        columnOf('integer'),
      ),
      number,
    ),
    call(like, tie('text'), fc.oneof(pattern, node('plus', pattern.map(param), pattern))),
    node(
      'equalTo notEqualTo',
      fc.oneof(number, tie('text'), tie('boolean'), tie('date'), tie('numeric')),
      fc.constant(null),
    ),
    { weight: 3, arbitrary: node('logicalAnd logicalOr', tie('boolean'), tie('boolean')) },
    fc.oneof(...[all, any].map((join) => call(join, fc.array(tie('boolean'), { maxLength: 3 })))),
    node('logicalNot', tie('boolean')),
  ];
  return {
    integer: of(
      'integer',
      node('plus minus multiplies modulus', tie('integer'), tie('integer')),
      node('negate unaryPlus', tie('integer')),
    ),
    real: of('real', node('plus minus multiplies divides', number, number)),
    numeric: of(
      'numeric',
      node('plus minus multiplies', columnOf('numeric'), fc.oneof(tie('numeric'), tie('integer'), fraction)),
      node('divides modulus', columnOf('numeric'), fc.constantFrom(32, 0.25, 5, 0)),
    ),
    bigint: of('bigint', node('plus minus modulus', columnOf('bigint'), tie('integer'))),
    date: of('date'),
    text: of('text', node('plus', tie('text'), tie('text')), node('plus', fc.constant(t.s), tie('integer'))),
    boolean: of('boolean', ...tests),
    filter: fc.oneof(...tests),
  };
});
