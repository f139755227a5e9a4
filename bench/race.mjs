// Runs inside each engine, so it uses nothing but the language.
const now = globalThis.dateNow ?? (() => performance.now());

function millisecondsPerCall(run, calls) {
  const start = now();
  for (let call = 0; call < calls; call++) run();
  return (now() - start) / calls;
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * Prints each contender's time over that of the fastest baseline, or null if its result differs. All take turns, and
 * each round gives a ratio, so that the machine's changing speed cancels out. The first half of the rounds warms up.
 */
export function race(baselines, contenders, seconds) {
  const entrants = [...baselines.map((run) => ['', run]), ...Object.entries(contenders)].map(([name, run]) => {
    const first = run();
    return { name, run, result: run.result ? run.result() : first, calls: 1, times: [] };
  });
  if (entrants.some(({ name, result }) => !name && result !== entrants[0].result))
    throw new Error('The baselines disagree.');
  let rounds = 0;
  for (const end = now() + seconds * 1000; now() < end || rounds < 10; rounds++) {
    for (const entrant of entrants) {
      const time = millisecondsPerCall(entrant.run, entrant.calls);
      entrant.times.push(time);
      entrant.calls = Math.max(1, Math.min(entrant.calls * 4, Math.round(2 / time)));
    }
  }
  const ratio = (a, b) => median(a.times.map((time, round) => time / b.times[round]).slice(rounds >> 1));
  const fastest = entrants.slice(0, baselines.length).reduce((best, next) => (ratio(next, best) < 1 ? next : best));
  const ratios = entrants
    .slice(baselines.length)
    .map((one) => [one.name, one.result === fastest.result ? ratio(one, fastest) : null]);
  console.log(JSON.stringify(Object.fromEntries(ratios)));
}
