import { devDependencies } from '../../package.json';
import { fault, withFault } from './faults';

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

/**
 * Calls `use` while the installed package is another build of the same version. That build makes each lowered file
 * import a module that prints "upgraded", which shows whether a tool lowered the file again or served it from a cache.
 */
export function whileUpgraded(folder, use) {
  folder.write({ 'node_modules/upgraded/index.js': "console.log('upgraded');" });
  return withFault(folder, fault('default-adapters', "['upgraded']"), use);
}
