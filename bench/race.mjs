// Runs inside each engine, so it uses nothing but the language.
const now = globalThis.dateNow ?? (() => performance.now());

/** A function that gives the milliseconds of one call of `run`, out of so many. */
export const timed = (run) => (calls) => {
  const start = now();
  for (let call = 0; call < calls; call++) run();
  return (now() - start) / calls;
};

export const timedAsync = (run) => async (calls) => {
  const start = now();
  for (let call = 0; call < calls; call++) await run();
  return (now() - start) / calls;
};

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * All the entrants take turns, and each round gives a ratio, so that the machine's changing speed cancels out. The
 * first half of the rounds warms up.
 */
export async function takeTurns(entrants, seconds) {
  const records = new Map(entrants.map((entrant) => [entrant, { calls: 1, times: [] }]));
  let rounds = 0;
  for (const end = now() + seconds * 1000; now() < end || rounds < 10; rounds++) {
    for (const [entrant, record] of records) {
      const time = await entrant.time(record.calls);
      record.times.push(time);
      record.calls = Math.max(1, Math.min(record.calls * 4, Math.round(2 / time)));
    }
  }
  const laterTimes = (entrant) => records.get(entrant).times.slice(rounds >> 1);
  return {
    ratio: (a, b) => median(laterTimes(a).map((time, round) => time / laterTimes(b)[round])),
    timeOf: (entrant) => median(laterTimes(entrant)),
  };
}

/** Prints each contender's time over that of the fastest baseline, or null if its result differs. */
export async function race(baselines, contenders, seconds) {
  const entrants = [...baselines.map((run) => ['', run]), ...Object.entries(contenders)].map(([name, run]) => {
    const first = run();
    return { name, time: timed(run), result: run.result ? run.result() : first };
  });
  if (entrants.some(({ name, result }) => !name && result !== entrants[0].result))
    throw new Error('The baselines disagree.');
  const { ratio } = await takeTurns(entrants, seconds);
  const fastest = entrants.slice(0, baselines.length).reduce((best, next) => (ratio(next, best) < 1 ? next : best));
  const ratios = entrants
    .slice(baselines.length)
    .map((one) => [one.name, one.result === fastest.result ? ratio(one, fastest) : null]);
  console.log(JSON.stringify(Object.fromEntries(ratios)));
}
