// `evaluate` on small trees, over the plain recursion of version 0.1.0. It needs the project's git history.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import * as today from 'proto-ops';
import { here } from './job.mjs';
import { takeTurns, timed } from './race.mjs';

const release = 'fd65ec6';
const folder = here('built/first-release');
mkdirSync(folder, { recursive: true });
execFileSync('tar', ['x', '-C', folder], {
  input: execFileSync('git', ['archive', release, 'runtime'], { cwd: here('..') }),
});
buildSync({ entryPoints: [`${folder}/runtime/index.ts`], outfile: `${folder}/index.mjs`, bundle: true, format: 'esm' });
const first = await import(`${folder}/index.mjs`);

const trees = [
  (node, x) => node('plus', x, node('multiplies', x, 3)),
  (node, x) =>
    node('ifElse', node('less', x, 3), node('negate', x), node('divides', node('minus', x, 1), node('power', x, 2))),
  (node, x) => node('logicalAnd', node('greater', node('function', Math.sin, x), 0), node('equalTo', x, 2)),
];

const ratios = [];
for (const build of trees) {
  const entrants = [today, first].map(({ evaluate, makeExpr, terminal }) => {
    const tree = build(makeExpr, terminal(2));
    return { time: timed(() => evaluate(tree)) };
  });
  ratios.push((await takeTurns(entrants, 1)).ratio(...entrants).toFixed(2));
}
console.log(ratios.join('; '));
