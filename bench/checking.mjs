// The time of `proto-ops check` over that of `tsc --noEmit`, on the source of zod.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sourceOf } from '../__tests__/support/real-projects.cjs';
import { peersFolder } from './peer.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const compilerOptions = {
  target: 'es2022',
  module: 'preserve',
  lib: ['esnext', 'dom'],
  strict: true,
  skipLibCheck: true,
  types: [],
};

const vectors = (sum) => `'use proto';
import { op } from 'proto-ops';
export class Vec {
  constructor(readonly x: number) {}
  [op.plus](other: Vec): Vec { return new Vec(this.x + other.x); }
}
export const twice = (v: Vec) => ${sum};`;

function project(name, compiler, files) {
  const folder = `${root}bench/built/checking/${name}`;
  rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of Object.entries({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) })) {
    mkdirSync(dirname(`${folder}/${file}`), { recursive: true });
    writeFileSync(`${folder}/${file}`, text);
  }
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(compiler, `${folder}/node_modules/typescript`);
  return folder;
}

function run(folder, ...args) {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  return { time: performance.now() - start, errors: stdout.match(/error TS\d+/g)?.join() };
}

/** The best of three runs each, for a project with no markers, one with only markers, and one with overloads too. */
export function checkingRatios(version) {
  const compiler =
    version === '6.0' ? `${root}node_modules/typescript` : `${peersFolder}/node_modules/typescript-${version}`;
  const [plain, marked] = ['', "'use proto';"].map((firstLine) => sourceOf('zod', firstLine));
  const pairs = [
    [plain, plain],
    [plain, marked],
    [
      { ...plain, 'src/vec.ts': vectors('v[op.plus](v)') },
      { ...marked, 'src/vec.ts': vectors('v + v') },
    ],
  ];
  const ratios = pairs.map(([forTsc, forCheck]) => {
    const folders = [project('tsc', compiler, forTsc), project('check', compiler, forCheck)];
    const rounds = [0, 1, 2].map(() => [
      run(folders[0], `${compiler}/bin/tsc`, '--noEmit'),
      run(folders[1], `${root}dist/esm/cli.mjs`, 'check'),
    ]);
    if (rounds[0][0].errors !== rounds[0][1].errors) throw new Error(`tsc ${version} and check disagree.`);
    const best = (index) => Math.min(...rounds.map((round) => round[index].time));
    return (best(1) / best(0)).toFixed(2);
  });
  return ratios.join('; ');
}
