/** Returns fast-check's settings for a quick, repeatable run. The variables `SEED` and `RUNS` override them. */
export function seeded(runs) {
  return { unbiased: true, seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? runs) };
}
