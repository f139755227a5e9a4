import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { format } from 'prettier';
import { chart } from './chart.mjs';

/** Each row's title, and its targets on V8, JavaScriptCore and SpiderMonkey: without trees, and then with them. */
const rows = {
  libraries: ['Real libraries, marked whole', [1.25, 1.25, 1.8], [1.7, 1.5, 3]],
  typed: ['TypeScript libraries, with `types`', [1.1, 1.1, 1.1], [1.1, 1.1, 1.1]],
  scalars: ['Scalar kernels', [1.1, 1.1, 1.5]],
  loops: ['Subscript kernels', [1.3, 1.3, 1.5], [1.3, 1.3, 2]],
  classes: ['Operators on a class', [1.3, 1.3, 2]],
  program: ['A ray tracer, marked whole'],
  compiled: ['A compiled formula', [], [1.2, 1.2, 1.5]],
  gradient: ['A compiled gradient', [], [1.5, 1.5, 1.5]],
  fused: ['Fused assignment', [], [1.1, 1.1]],
  short: ['Fused, 64 elements', [], [4, 4]],
  simd64: ['SIMD, Float64', [], [0.6, 0.6]],
  simd32: ['SIMD, Float32', [], [0.35, 0.35]],
  trees: ['Building a tree', [], [3, 3]],
};
const variants = { 'proto-ops': '', size: ", with `output: 'size'`", defineOperators: ', by `defineOperators`' };

const shown = (ratio) => (ratio < 10 ? ratio.toFixed(2) : String(Math.round(ratio)));
const flagged = (ratio, target) => (Number(shown(ratio)) > target ? `**${shown(ratio)}**` : shown(ratio));
const meanOf = (ratios) => ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
const table = (head, lines) =>
  [head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const where = (results, wanted) =>
  results.filter((result) => Object.entries(wanted).every(([key, value]) => result[key] === value));
const distinct = (results, key) => [...new Set(results.map((result) => result[key]))];

/** Geometric means, with the worst workload after each. */
function summary(engines, all, hasTrees) {
  const results = where(all, { hasTrees });
  const lines = distinct(results, 'row').flatMap((row) =>
    distinct(where(results, { row }), 'contender').map((contender) => {
      const [title, ...targets] = rows[row];
      const own = (contender !== 'size' && targets[Number(hasTrees)]) || [];
      const cells = engines.map(({ name }) => {
        const ratios = where(results, { row, contender, engine: name }).map(({ ratio }) => ratio);
        const mean = flagged(meanOf(ratios), own[{ JavaScriptCore: 1, SpiderMonkey: 2 }[name] ?? 0]);
        return ratios.length > 1 ? `${mean} (${shown(Math.max(...ratios))})` : mean;
      });
      return [title + variants[contender], own.join('; '), ...cells];
    }),
  );
  return table(['Work', 'Target', ...engines.map(({ name }) => name)], lines);
}

function sizeTable(sizes) {
  const outputs = [
    ['The default', { row: 'libraries', contender: 'proto-ops' }, 4.5],
    ["`output: 'size'`", { row: 'libraries', contender: 'size' }, 2, 1.4],
    ['`types`', { row: 'typed' }, 1.2],
  ];
  const lines = outputs.map(([title, wanted, ...targets]) => {
    const cells = ['minified', 'gzipped'].map((key, index) => {
      const ratios = where(sizes, wanted).map((size) => size[key]);
      return `${flagged(meanOf(ratios), targets[index])} (${shown(Math.max(...ratios))})`;
    });
    return [title, targets.join('; '), ...cells];
  });
  return table(['Output', 'Target', 'Minified', 'Gzipped'], lines);
}

const arrayKinds = {
  arithmetic: ['Arithmetic', 1.2],
  reductions: ['Reductions', 1.2],
  functions: ['Functions, such as `exp`', 1],
  matmul: ['`matmul`', 1.5],
};

function arrayTable(arrays) {
  if (!arrays.every(({ base }) => base === 'Eigen')) return 'Eigen was not installed, so there are no figures.';
  const engines = distinct(arrays, 'engine');
  const lines = Object.entries(arrayKinds).map(([kind, [title, target]]) => {
    const cells = engines.map((engine) => {
      const ratios = where(arrays, { kind, engine }).map(({ ratios }) => ratios['proto-ops']);
      return `${flagged(meanOf(ratios), target)} (${shown(Math.max(...ratios))})`;
    });
    return [title, target, ...cells];
  });
  return table(['Work', 'Target', ...engines], lines);
}

export async function writeReport(engines, speeds, sizes, costs, arrays) {
  const own = where(speeds, { isPeer: false });
  const versions = engines.map(
    ({ name, version }) =>
      `${name.replace('JavaScriptCore', 'JavaScriptCore in Bun').replace(/V8.*/, 'Node')} ${version}`,
  );
  const figures = {
    before: `${summary(engines, own, false)}\n\nMeasured on ${cpus().length} cores of ${cpus()[0].model}, with ${versions.join(', ')}.`,
    after: summary(engines, own, true),
    sizes: sizeTable(sizes),
    costs: table(['Cost', 'Target', 'Measured'], costs),
    arrays: arrayTable(arrays),
  };

  const page = new URL('../docs/using/performance.md', import.meta.url);
  const text = readFileSync(page, 'utf8').replace(
    /(?<=<!-- figures: (\w+) -->)[^]*?(?=<!-- end -->)/g,
    (_, name) => `\n\n${figures[name]}\n\n`,
  );
  writeFileSync(page, await format(text, { parser: 'markdown', embeddedLanguageFormatting: 'off' }));

  const dots = distinct(speeds, 'row').flatMap((row) =>
    distinct(where(speeds, { row }), 'name').map((name) => ({
      title: rows[row][0].replaceAll('`', ''),
      own: where(own, { row, name, contender: 'proto-ops' })[0].ratio,
      peers: where(speeds, { row, name, isPeer: true }).map(({ ratio }) => ratio),
    })),
  );
  writeFileSync(new URL('../docs/using/performance.svg', import.meta.url), chart(dots));
}
