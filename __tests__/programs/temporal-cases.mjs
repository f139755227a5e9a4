// `temporal-cases.mjs MODULE [OTHER]`, or with no module for the engine's own Temporal.
'use proto';
import assert from 'node:assert/strict';
import { compile, lift, placeholder } from 'proto-ops';
import 'proto-ops/temporal';
import { check } from './check.cjs';

const { Temporal } = process.argv[2] ? await import(process.argv[2]) : globalThis;
const days = ['2023-01-31', '2024-01-31', '2024-02-29', '2024-03-30', '2024-03-31', '2024-10-27', '2024-12-31'];
const zoned = days.map((day) => Temporal.ZonedDateTime.from(`${day}T00:30[Europe/London]`));
const durations = (...texts) => texts.map((text) => Temporal.Duration.from(text));
const [calendar, clock] = [durations('P1M', 'P1Y', '-P1M'), durations('PT24H', 'PT90M')];
const kinds = [
  [zoned, [...calendar, ...clock, ...durations('P1D')]],
  [zoned.map((moment) => moment.toPlainDate()), [...calendar, ...durations('P1D')]],
  [zoned.map((moment) => moment.toPlainDateTime()), [...calendar, ...clock]],
  [zoned.map((moment) => moment.toInstant()), clock],
  [zoned.map((moment) => moment.toPlainDate().toPlainYearMonth()), calendar],
  [['00:30', '23:45'].map((time) => Temporal.PlainTime.from(time)), clock],
];
const same = (actual, expected) => assert.deepEqual(actual.map(String), expected.map(String));

for (const [moments, steps] of kinds) {
  const kind = moments[0][Symbol.toStringTag];
  for (const a of moments) {
    for (const step of steps) {
      check(`${kind} ${a} with the duration ${step}`, () => {
        same([a + step, step + a, a - step], [a.add(step), a.add(step), a.subtract(step)]);
      });
    }
    for (const b of moments) {
      check(`${kind} ${a} with ${b}`, () => {
        const order = a.constructor.compare(a, b);
        same([a - b, a < b, a > b, a <= b, a >= b], [a.since(b), order < 0, order > 0, order <= 0, order >= 0]);
        same([a == b, a != b], [a.equals(b), !a.equals(b)]);
      });
    }
  }
}

check('a day is not 24 hours, and a month is not 30 days', () => {
  // The clocks go forward that night.
  const [day, hours] = [zoned[4] + { days: 1 }, zoned[4] + clock[0]];
  same([day.hour, hours.hour, day - zoned[4], kinds[1][0][1] + calendar[0]], [0, 1, 'PT23H', '2024-02-29']);
});

check('durations add, subtract, negate and compare', () => {
  same(
    [clock[0] + clock[1], clock[0] - clock[1], -clock[1], clock[1] < clock[0]],
    ['PT25H30M', 'PT22H30M', '-PT90M', true],
  );
});

check('the short form of a duration goes wherever a duration does', () => {
  const [short, long] = [{ minutes: 90 }, { days: 1 }];
  same(
    [clock[1] == short, short == clock[1], clock[1] != long, clock[1] < long, long <= clock[1], clock[1] == {}],
    [true, true, true, true, false, false],
  );
  same([short + clock[1], long - clock[1]], [clock[1].add(short), 'PT22H30M']);
});

check('== takes each short form that equals takes, on either side', () => {
  const fields = { year: 2023, month: 1, day: 31, hour: 0, minute: 30, timeZone: 'Europe/London' };
  const monthDays = [zoned[0], zoned[2]].map((moment) => moment.toPlainDate().toPlainMonthDay());
  for (const moments of [...kinds.map(([all]) => all), monthDays]) {
    const forms = [String(moments[0]), ...(moments[0] instanceof Temporal.Instant ? [] : [fields])];
    for (const a of moments)
      for (const form of forms)
        same([a == form, form == a, a != form], [a.equals(form), a.equals(form), !a.equals(form)]);
    same([moments[0] == forms.at(-1), moments[0] == {}], [true, false]);
    assert.throws(() => moments[0] == 'soon', RangeError);
  }
  same([clock[1] == 'PT1H30M', 'PT1H' == clock[1]], [true, false]);
});

check('lift passes dates and durations on as they are', () => {
  function late(due, paid, grace, amount) {
    'use proto staged';
    return paid > due + grace ? amount * (paid - due).days : amount;
  }
  const amount = placeholder('amount');
  const [due, paid] = kinds[1][0];
  assert.equal(lift(late)(due, paid, calendar[0], 2), 730);
  assert.equal(compile(lift(late)(due, paid, calendar[0], amount), [amount])(2), 730);
});

for (const name of process.argv.slice(3)) {
  const { Temporal: Other } = await import(name);
  for (const [kind, time] of [
    ['PlainDate', ''],
    ['PlainDateTime', 'T10:00'],
    ['ZonedDateTime', 'T10:00[Asia/Tokyo]'],
  ]) {
    check(`a ${kind} of ${name} keeps its calendar beside one of another implementation`, () => {
      const [early, late] = ['2024-03-01', '2024-05-05'].map((day) => `${day}${time}[u-ca=hebrew]`);
      const [a, b, foreign] = [Temporal[kind].from(early), Temporal[kind].from(late), Other[kind].from(late)];
      same(
        [b == foreign, foreign == b, a < foreign, foreign <= a, a - foreign, foreign - a],
        [true, true, true, false, a.since(b), b.since(a)],
      );
    });
  }
}

const [date, dateTime] = [kinds[1][0][0], kinds[2][0][0]];
const refused = {
  'date < dateTime': () => date < dateTime,
  'date == dateTime': () => date == dateTime,
  'dateTime - date': () => dateTime - date,
  'date == new Date(0)': () => date == new Date(0),
  'date + date': () => date + date,
  'date + 1': () => date + 1,
  'clock[0] - date': () => clock[0] - date,
  '-date': () => -date,
  "date < '2024-01-01'": () => date < '2024-01-01',
};
for (const [name, attempt] of Object.entries(refused)) {
  check(`${name} is refused`, () => assert.throws(attempt, { code: 'no-operator' }));
}
check('date == null is false', () => assert.equal(date == null, false));
