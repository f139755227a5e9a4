import { devDependencies } from '../../package.json';

export const tarball = process.env.PROTO_OPS_TARBALL;

/** The package that has Node itself, for this machine. */
export const nodeBinary = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;

/** Installs into a new project. A package that the checkout also uses comes in the same version. */
export function install(folder, ...packages) {
  const pinned = packages.map((name) =>
    name in devDependencies
      ? `${name}@${require(`../../package-lock.json`).packages[`node_modules/${name}`].version}`
      : name,
  );
  folder.write({ 'package.json': { name: 'consumer', private: true } });
  folder.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', ...pinned);
}

/** Installs as `install` does, for tools that need a newer Node, and makes the folder's commands use that one. */
export function installWithNode24(folder, ...packages) {
  install(folder, `${nodeBinary}@24`, ...packages);
  folder.env.PATH = `${folder.file(`node_modules/${nodeBinary}/bin`)}:${folder.env.PATH}`;
}

export const bin = (folder, name) => folder.file(`node_modules/.bin/${name}`);
