import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './folder';

/** Gives the folder a copy of the test programs, so that they use the packages that it has. */
export function copyPrograms(folder) {
  cpSync(join(root, '__tests__/programs'), folder.file('programs'), { recursive: true });
}

/** Runs a program of the folder's copy in a time zone. */
export function runProgram(folder, zone, name, settings, ...args) {
  folder.env.TZ = zone;
  const cli = folder.file('node_modules/proto-ops/dist/esm/cli.mjs');
  const { stdout, stderr } = folder.spawn('node', cli, 'run', `programs/${name}`, JSON.stringify(settings), ...args);
  return stdout + stderr;
}

/** What `use` gives while the installed package has one text in place of another. */
export function withFault(folder, [right, wrong], use, format = 'esm') {
  const dist = folder.file(`node_modules/proto-ops/dist/${format}`);
  const files = readdirSync(dist, { recursive: true })
    .filter((name) => /\.m?js$/.test(name))
    .map((name) => [join(dist, name), readFileSync(join(dist, name), 'utf8')])
    .filter(([, text]) => text.includes(right));
  if (files.length === 0) throw new Error(`The package has no "${right}" to plant a fault in.`);
  for (const [path, text] of files) writeFileSync(path, text.replaceAll(right, wrong));
  try {
    return use();
  } finally {
    for (const [path, text] of files) writeFileSync(path, text);
  }
}
