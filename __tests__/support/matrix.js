// CI has half an hour, so it leaves out some combinations of versions whose neighbours it tests. `FULL_MATRIX=1` runs
// them too.
export const isFullMatrix = !!process.env.FULL_MATRIX;

/** Spread this into a list of cases. It gives the cases only in a run of the full matrix. */
export const inFullMatrix = (...cases) => (isFullMatrix ? cases : []);
