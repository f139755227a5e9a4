// One contender on one workload, in a process of its own: `node measure.mjs INDEX CONTENDER`.
import { workloads } from './built/workloads/index.mjs';
import { sendOtherTraffic } from './built/workloads/other-traffic.mjs';

const [index, contender] = process.argv.slice(2);
sendOtherTraffic();
const run = await workloads[index].contenders[contender]();
const first = run();
const result = run.result ? run.result() : first;

function secondsPerCall(calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) run();
  return (performance.now() - start) / 1000 / calls;
}

// Batches grow to about 5 ms. The fastest one is the least disturbed by warming up and by other processes.
let calls = 1;
let best = Infinity;
for (const end = performance.now() + 500; performance.now() < end || best === Infinity;) {
  const seconds = secondsPerCall(calls);
  if (seconds * calls < 0.005) calls *= 2;
  else best = Math.min(best, seconds);
}
console.log(JSON.stringify({ seconds: best, result }));
