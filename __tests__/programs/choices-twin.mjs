// Random choices between columns and values, in each place where a query takes one. The plain twin settles the choice
// for each row in JavaScript, and hands the column or the value that is left to the library's own calls.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { isExpr, makeExpr, terminal } from 'proto-ops';
import { check } from './check.cjs';

const leaf = (value) => (isExpr(value) ? value : terminal(value));

const signs = {
  equalTo: (order) => order === 0,
  notEqualTo: (order) => order !== 0,
  less: (order) => order < 0,
  greater: (order) => order > 0,
  lessEqual: (order) => order <= 0,
  greaterEqual: (order) => order >= 0,
};

/** Tests on the columns `id` and `b`, which every table has. */
const tests = [
  { tree: (t) => leaf(t.b), holds: ({ b }) => !!b },
  { tree: (t) => makeExpr('less', leaf(t.id), 5), holds: ({ id }) => id < 5 },
  { tree: (t) => makeExpr('equalTo', makeExpr('modulus', leaf(t.id), 2), 0), holds: ({ id }) => id % 2 === 0 },
];

const treeOf = (t, { test, yes, no, name, value, spell = (same) => same }) =>
  test === undefined
    ? leaf(name ? t[name] : value === null ? null : spell(value))
    : makeExpr('ifElse', tests[test].tree(t), treeOf(t, yes), treeOf(t, no));

const leafOf = (choice, row) =>
  choice.test === undefined ? choice : leafOf(tests[choice.test].holds(row) ? choice.yes : choice.no, row);

const leavesOf = (choice) => (choice.test === undefined ? [choice] : [choice.yes, choice.no].flatMap(leavesOf));

/**
 * A family is columns that can hold the same values:
 * - `key` gives a value, in any form that the library or the test uses, as something that can be compared.
 * - `forColumn` gives it in the form that a column takes.
 * - `spellings` are other forms in which it may stand beside a column, or with `hasOnlySpellings` the only ones.
 * - `compares` is 'order', 'equality' or false. With `isMissedByLibrary`, keys are compared in place of its own test.
 * - `writesOnlyBesideColumn` says that the library does not tell a choice which column it is written to.
 */
function casesOf(family) {
  const { names, values, compares = 'order', spellings = [], hasOnlySpellings } = family;
  const column = fc.constantFrom(...names).map((name) => ({ name }));
  const value = fc.record({
    value: fc.constantFrom(...values),
    spell: fc.constantFrom(...(hasOnlySpellings ? [] : [undefined]), ...spellings),
  });
  const end = fc.oneof({ weight: 2, arbitrary: column }, { weight: 4, arbitrary: value }, fc.constant({ value: null }));
  const between = (branch) => fc.record({ test: fc.nat(tests.length - 1), yes: branch, no: branch });
  const choice = between(fc.oneof({ weight: 3, arbitrary: end }, between(end))).filter((one) =>
    leavesOf(one).some(({ value }) => value !== null),
  );
  const withColumn = choice.filter((one) => leavesOf(one).some(({ name }) => name));
  const tag = fc.constantFrom(...Object.keys(signs).slice(0, compares === 'order' ? 6 : 2));
  return { column, value, choice, withColumn, tag };
}

/** `library` wraps a table `t` and the calls on it. Each family is checked in selections, writes and filters. */
export async function compareChoices(databaseName, library, families, settings) {
  const { t } = library;
  const rows = await library.rows();
  const built = (choice, table = t) => library.build(treeOf(table, choice));

  for (const family of families) {
    const { key: keyOfPresent = (same) => same, forColumn = (same) => same, compares = 'order' } = family;
    const key = (value) => (value === null ? null : keyOfPresent(value));
    const { column, value, choice, withColumn, tag } = casesOf(family);
    const checkChoices = (place, property) =>
      check(`${databaseName}: choices for ${family.names.join(' and ')}, in ${place}`, () =>
        fc.assert(property, { ...settings, unbiased: true }),
      );
    const valueOf = (chosen, row) => {
      const { name, value } = leafOf(chosen, row);
      return name ? row[name] : value;
    };

    const selects = async (chosen, way) =>
      assert.deepEqual(
        (await library.selections[way]((table) => built(chosen, table))).map(key),
        rows.map((row) => key(valueOf(chosen, row))),
      );
    await checkChoices(
      'a selection',
      fc.asyncProperty(withColumn, fc.constantFrom(...Object.keys(library.selections)), selects),
    );

    const writes = async ({ name }, chosen, way) => {
      const plain = rows.map((row) => valueOf(chosen, row)).map((one) => (one === null ? null : forColumn(one, name)));
      const expected = await library.writePlain(name, plain);
      assert.deepEqual((await library.writes[way](name, (table) => built(chosen, table))).map(key), expected.map(key));
    };
    const written = family.writesOnlyBesideColumn ? withColumn : choice;
    await checkChoices(
      'a write',
      fc.asyncProperty(column, written, fc.constantFrom(...Object.keys(library.writes)), writes),
    );

    const filters = async (operator, [left, right], way) => {
      const twinOf = (row) => {
        const [[a, b], [x, y]] = [
          [left, right].map((side) => leafOf(side, row)),
          [left, right].map((side) => valueOf(side, row)),
        ];
        if (x === null || y === null) return false;
        if (a.name && !b.name && !family.isMissedByLibrary)
          return library.compare(operator, a.name, forColumn(y, a.name));
        return signs[operator](key(x) === key(y) ? 0 : key(x) < key(y) ? -1 : 1);
      };
      const side = (one) => (one.test !== undefined ? built(one) : one.name ? t[one.name] : treeOf(t, one).value);
      assert.deepEqual(
        await library.filters[way](operator, side(left), side(right), left.name),
        await library.idsByRow(rows.map(twinOf)),
      );
    };
    const sides = fc.oneof(
      fc.tuple(column, fc.oneof(choice, value, column)),
      fc.tuple(withColumn, fc.oneof(choice, value, column)),
    );
    const ways = fc.constantFrom(...Object.keys(library.filters));
    if (compares) await checkChoices('a filter', fc.asyncProperty(tag, sides, ways, filters));
  }
}

/** Rows with each family's values, and some NULLs. */
export function rowsOf(families, seed) {
  const cells = families.flatMap(({ names, values, stored = values, forColumn = (same) => same }) =>
    names.map((name) => [
      name,
      fc.option(
        fc.constantFrom(...stored).map((one) => forColumn(one, name)),
        { freq: 5 },
      ),
    ]),
  );
  const shape = fc.record({ ...Object.fromEntries(cells), b: fc.option(fc.boolean(), { freq: 5 }) });
  return fc.sample(shape, { seed, numRuns: 10, unbiased: true }).map((row, id) => ({ ...row, id }));
}

export const moments = [
  '2030-01-01T12:00:00Z',
  '2030-01-01T23:30:00Z',
  '2029-06-30T00:00:00Z',
  '1999-12-31T23:59:59Z',
].map((text) => new Date(text));

/** A moment as text with an offset, in the ways that people write one. */
export const withOffsets = [
  (date) => date.toISOString(),
  ...[
    [5, '+05:00'],
    [5.5, '+0530'],
    [-8, '-08'],
  ].map(
    ([hours, offset]) =>
      (date) =>
        new Date(+date + hours * 3_600_000).toISOString().slice(0, 19) + offset,
  ),
];

/** The time of a Date, or of text, which is UTC unless it says otherwise. */
export const timeOf = (date) =>
  typeof date === 'string'
    ? Date.parse(
        date
          .replace(' ', 'T')
          .replace(/(:\d\d(?:\.\d+)?)$/, '$1Z')
          .replace(/([+-]\d\d)$/, '$1:00')
          .replace(/([+-]\d\d:\d\d)Z$/, '$1'),
      )
    : date.getTime();
