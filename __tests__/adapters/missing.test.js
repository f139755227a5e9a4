// No adapter is loaded here, as in a bundle that the one import did not reach.
'use proto';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Decimal from 'decimal.js';
import Light from 'decimal.js-light';
import { sql } from 'drizzle-orm';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import { expressionBuilder } from 'kysely';
import { errorFrom } from '../support/errors';
import { cli, scratchFolder } from '../support/folder';

const folder = scratchFolder().linkPackages();

const adapterNamedBy = (action) => {
  const { code, message } = errorFrom(action);
  return code === 'missing-adapter' && /import 'proto-ops\/(\w+)'.*adapters: \['\1'\]/.exec(message)[1];
};

describe.each([Decimal, Light, BigNumber, Big].map((Class, index) => [index, Class]))(
  'decimal library %i',
  (_, Class) => {
    const [ten, five] = [new Class(10), new Class(5)];

    test('what would be joined or compared as text, or by identity, throws', () => {
      let total = 0;
      const actions = [() => ten + five, () => ten + 1, () => 1n + ten, () => ten * 2 + five, () => (total += ten)];
      actions.push(
        () => ten < five,
        () => ten >= '5',
        () => ten == new Class(10),
        () => ten != five,
      );
      expect(actions.map(adapterNamedBy)).toEqual(actions.map(() => 'decimal'));
    });

    test('what is right without the adapter stays', () => {
      expect([
        ten * 2,
        ten - five,
        -ten,
        'Due: ' + ten,
        ten + '!',
        ten > 9,
        ten == 10,
        ten == ten,
        ten === five,
        ten == null,
      ]).toEqual([20, 5, -10, 'Due: 10', '10!', true, true, true, false, false]);
    });
  },
);

test('columns and SQL throw', () => {
  const { age } = pgTable('t', { age: integer() });
  const ref = expressionBuilder().ref('age');
  const actions = [
    () => age > 1,
    () => age == 1,
    () => age + 's',
    () => -age,
    () => sql`a` * 2,
    () => sql`a`.as('a') + 1,
  ];
  expect(actions.map(adapterNamedBy)).toEqual(actions.map(() => 'drizzle'));
  expect([() => ref > 1, () => 1 == ref].map(adapterNamedBy)).toEqual(['sql', 'sql']);
  expect([age == null, age === ref, !age]).toEqual([false, false, false]);
});

test('vectors, nodes and dates throw', () => {
  const source = `'use proto'; import { Matrix4, Vector3 } from 'three'; import { uv } from 'three/tsl'; import { Temporal } from 'temporal-polyfill';
    const v = new Vector3(), date = Temporal.PlainDate.from('2030-01-01'), span = Temporal.Duration.from('P1D');
    class Measured extends Vector3 { valueOf() { return 2; } }
    const actions = [() => v + v, () => -v, () => 2 * new Matrix4(), () => uv() * 2, () => uv().x > 0, () => date + span, () => -span,
      () => date == date.add({ days: 0 }), () => v == new Vector3(), () => 'at ' + v, () => new Measured() * 2];
    for (const action of actions) try { console.log(action()); } catch ({ message }) { console.log(/proto-ops.([a-z]+)/.exec(message)[1]); }`;
  expect(folder.write({ 'main.mjs': source }).run('node', cli, 'run', 'main.mjs').trim().split('\n').join()).toBe(
    'three,three,three,tsl,tsl,temporal,temporal,temporal,false,at [object Object],4',
  );
});
