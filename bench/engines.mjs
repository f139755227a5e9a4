import { spawnSync } from 'node:child_process';
import { peersFolder } from './peer.mjs';

const candidates = [
  { name: 'V8 (Node)', command: process.execPath, isNode: true },
  { name: 'V8 (Node 24)', command: `${peersFolder}/node_modules/node-24/bin/node` },
  { name: 'JavaScriptCore', command: `${peersFolder}/node_modules/@oven/bun-linux-x64/bin/bun` },
  { name: 'SpiderMonkey', command: process.env.SPIDERMONKEY ?? 'js102' },
];

/** The engines that this machine has, with their versions. */
export function findEngines(filter) {
  return candidates
    .filter(({ name }) => filter.test(name))
    .flatMap((engine) => {
      const version = /\d+[.\d]+/.exec(
        spawnSync(engine.command, ['--version'], { encoding: 'utf8' }).stdout ?? '',
      )?.[0];
      if (!version) console.log(`Skipping ${engine.name}: there is no ${engine.command}.`);
      const name = engine.isNode ? `V8 (Node ${parseInt(version)})` : engine.name;
      return version ? { ...engine, name, version } : [];
    });
}
