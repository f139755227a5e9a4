// One memory measurement, in megabytes, in a process of its own: `node --expose-gc memory.mjs NAME`.
import { GCProfiler } from 'node:v8';
import { compile, makeExpr, op, placeholder } from 'proto-ops';
import { zeros } from 'proto-ops/array';

const inUse = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;

/** What is allocated while `action` runs, including what is collected on the way. */
function allocatedBy(action) {
  globalThis.gc();
  const profiler = new GCProfiler();
  profiler.start();
  const before = inUse();
  action();
  const after = inUse();
  const collected = profiler
    .stop()
    .statistics.reduce(
      (sum, { beforeGC, afterGC }) => sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      0,
    );
  return after - before + collected;
}

function assignments(count) {
  const [out, a, b, c] = [0, 1.5, 2.5, 3.5].map((element) => {
    const filled = zeros(10_000_000);
    filled.value.fill(element);
    return filled;
  });
  return Array.from({ length: count }, () =>
    allocatedBy(() => out[op.assign](makeExpr('plus', a, makeExpr('multiplies', b, c)))),
  );
}

/** What stays allocated after a tenth of a million distinct shapes, and after all of them. */
function retainedByShapes(leaf, use) {
  const tags = [
    'plus',
    'minus',
    'multiplies',
    'divides',
    'modulus',
    'less',
    'greater',
    'bitwiseAnd',
    'bitwiseOr',
    'bitwiseXor',
  ];
  const settled = () => (globalThis.gc(), globalThis.gc(), inUse());
  const before = settled();
  const retained = [];
  for (let index = 0; index < 1e6; index++) {
    use([...String(1e6 + index).slice(1)].reduce((tree, digit) => makeExpr(tags[digit], tree, leaf), leaf));
    if (index + 1 === 1e5 || index + 1 === 1e6) retained.push(settled() - before);
  }
  return retained;
}

const x = placeholder('x');
const short = zeros(1);
const measurements = {
  assignment: () => assignments(5).filter((_, index) => index % 4 === 0),
  formulas: () => retainedByShapes(x, (tree) => compile(tree, [x])),
  arrays: () => retainedByShapes(short, (tree) => short[op.assign](tree)),
};
console.log(JSON.stringify(measurements[process.argv[2]]().map((bytes) => bytes / 1e6)));
