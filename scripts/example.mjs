// `npm run example -- NAME` runs examples/NAME.ts, and passes it any further arguments.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';

const [name, ...args] = process.argv.slice(2);
const files = readdirSync('examples').filter((file) => file.endsWith('.ts'));
const names = files.map((file) => basename(file, '.ts'));

if (names.includes(name)) {
  const command = ['dist/esm/cli.mjs', 'run', `examples/${name}.ts`, ...args];
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  process.exitCode = status ?? 1;
} else {
  const problem = name ? `There is no example '${name}'. ` : '';
  console.error(`${problem}Run npm run example -- NAME, with one of:\n${names.join(', ')}`);
  process.exitCode = 2;
}
