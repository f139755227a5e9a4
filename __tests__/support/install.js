import { readdirSync, readFileSync } from 'node:fs';
import { devDependencies } from '../../package.json';

/** The path of the packed package, which global-setup/pack.mjs makes. */
export const tarball = process.env.PROTO_OPS_TARBALL;

const isAppleSilicon = process.platform === 'darwin' && process.arch === 'arm64';

/** The name of the npm package that holds Node itself, for this machine. */
export const nodeBinary = `node-${isAppleSilicon ? 'bin-' : ''}${process.platform}-${process.arch}`;

function withLockedVersion(name) {
  if (!(name in devDependencies)) return name;
  const { version } = require('../../package-lock.json').packages[`node_modules/${name}`];
  return `${name}@${version}`;
}

/** Makes the folder a new project with these packages. One that the checkout also uses comes in the same version. */
export function install(folder, ...packages) {
  const pinned = packages.map(withLockedVersion);
  folder.write({ 'package.json': { name: 'consumer', private: true } });
  folder.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', ...pinned);
}

/** Installs as `install` does, for tools that need a newer Node, and makes the folder's commands use that one. */
export function installWithNode24(folder, ...packages) {
  install(folder, `${nodeBinary}@24`, ...packages);
  folder.env.PATH = `${folder.file(`node_modules/${nodeBinary}/bin`)}:${folder.env.PATH}`;
}

export const bin = (folder, name) => folder.file(`node_modules/.bin/${name}`);

/** Runs `use` while the installed package is another build, whose lowered files print "upgraded" as they load. */
export async function whileUpgraded(folder, use) {
  const dist = 'node_modules/proto-ops/dist';
  const names = readdirSync(folder.file(dist), { recursive: true }).filter((name) => /\.m?js$/.test(name));
  const files = names.map((name) => [`${dist}/${name}`, readFileSync(folder.file(`${dist}/${name}`), 'utf8')]);
  const upgraded = (text) =>
    text.replace('adapters = [] }', 'adapters = ["upgraded"] }').replace(/(?<="\d+\.\d+\.\d+\+)\w+/, 'next');
  folder.write({ 'node_modules/upgraded/index.js': "console.log('upgraded');" });
  folder.write(Object.fromEntries(files.map(([name, text]) => [name, upgraded(text)])));
  try {
    await use();
  } finally {
    folder.write(Object.fromEntries(files));
  }
}
