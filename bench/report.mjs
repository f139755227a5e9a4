import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { format } from 'prettier';
import { chart } from './chart.mjs';

const rows = {
  scalars: ['Scalar arithmetic', 1.1],
  loops: ['Subscripts and calls', 1.3],
  classes: ['Operators on a class', 1.2],
  compiled: ['A compiled formula', 1.1],
  fused: ['Fused assignment', 1.1],
  short: ['Fused, short arrays', 2.5],
  simd64: ['SIMD, Float64', 0.6],
  simd32: ['SIMD, Float32', 0.35],
  trees: ['Building a tree', 3],
};

const shown = (ratio) => (ratio < 10 ? ratio.toFixed(2) : String(Math.round(ratio)));
const table = (head, lines) =>
  [head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

export async function writeReport(speeds, costs) {
  const results = speeds.map(({ row, name, ratios: { 'proto-ops': own, defineOperators, ...peers } }) => {
    const [title, target] = rows[row];
    return { title, target, name, own, defineOperators, peers };
  });
  const speedLines = results.map(({ title, target, name, own, defineOperators, peers }, index) => {
    const flagged = (ratio) => (ratio > target ? `**${shown(ratio)}**` : shown(ratio));
    return [
      ...(results[index - 1]?.title === title ? ['', ''] : [title, target]),
      `\`${name}\``,
      flagged(own) + (defineOperators ? `; ${flagged(defineOperators)} by \`defineOperators\`` : ''),
      Object.entries(peers)
        .map(([peer, ratio]) => `${peer} ${shown(ratio)}`)
        .join(', '),
    ];
  });
  const figures = [
    `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}. Bold figures miss their target.`,
    table(['Work', 'Target', 'Workload', 'proto-ops', 'Peers'], speedLines),
    table(['Cost', 'Target', 'Measured'], costs),
  ].join('\n\n');

  const page = new URL('../docs/performance.md', import.meta.url);
  const text = readFileSync(page, 'utf8').replace(
    /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/,
    () => `\n\n${figures}\n\n`,
  );
  writeFileSync(page, await format(text, { parser: 'markdown', embeddedLanguageFormatting: 'off' }));
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(results));
}
