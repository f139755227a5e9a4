// `npm run example -- NAME`
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const [name, ...args] = process.argv.slice(2);
const names = readdirSync('examples').flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
if (names.includes(name)) {
  const { status } = spawnSync(process.execPath, ['dist/esm/cli.mjs', 'run', `examples/${name}.ts`, ...args], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
} else {
  console.error(
    `${name ? `There is no example '${name}'. ` : ''}Run npm run example -- NAME, with one of:\n${names.join(', ')}`,
  );
  process.exitCode = 2;
}
