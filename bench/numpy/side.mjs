// Answers as programs.py does.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { programs } from '../built/numpy-programs.mjs';

const kilobytes = (field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1]);

const start = kilobytes('VmRSS');
for await (const name of createInterface(process.stdin)) {
  const before = performance.now();
  const result = programs[name]();
  console.log(JSON.stringify([(performance.now() - before) / 1000, result, kilobytes('VmHWM') - start]));
}
