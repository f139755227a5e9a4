const peers = ['tsover', 'jetblack', 'TC39 plugin'];

/** A kernel is built once for each contender, and then runs with no loader. */
function workload(row, kernel, tools) {
  const contender = (tool) => async () => {
    const { run, byHand = run } = await import(`../built/${tool.replace(' ', '-')}/${kernel}/out.mjs`);
    const entry = tool === 'hand' ? byHand : run;
    return () => entry(1000);
  };
  return {
    row,
    name: kernel,
    kernel,
    contenders: Object.fromEntries(['hand', 'proto-ops', ...tools].map((tool) => [tool, contender(tool)])),
  };
}

export default [
  ...['mandelbrot', 'integral', 'hash'].map((kernel) => workload('scalars', kernel, peers)),
  ...['matrix-product', 'constant-matrices', 'insertion-sort', 'smoothing', 'search-tree'].map((kernel) =>
    workload('loops', kernel, peers),
  ),
  ...['particle', 'midpoints'].map((kernel) => workload('classes', kernel, ['defineOperators', ...peers])),
  // jetblack cannot overload on the right operand.
  workload('classes', 'weighted-sum', ['defineOperators', 'tsover', 'TC39 plugin']),
];
