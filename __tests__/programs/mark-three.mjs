// Bundles the installed three.js from its source twice, as it is and with its node modules marked, and compares shaders.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const { transformSync } = createRequire(require.resolve('proto-ops'))('@babel/core');
const here = dirname(fileURLToPath(import.meta.url));
const three = join(dirname(require.resolve('three')), '..');
const addonFolder = join(three, 'examples/jsm');
const addons = readdirSync(addonFolder, { recursive: true }).filter((path) => {
  const text =
    /^(?:tsl|objects|materials|lighting|lines).*(?<!Handler)\.js$/.test(path) &&
    readFileSync(join(addonFolder, path), 'utf8');
  return text && text.includes("from 'three/tsl'") && !text.includes("from 'three-");
});

let markedFiles = 0;
const marking = {
  name: 'marking',
  setup({ onLoad }) {
    onLoad({ filter: /three[\\/](?:src[\\/](?:nodes|materials[\\/]nodes)|examples)[\\/].*\.js$/ }, ({ path }) => {
      // These are TSL's compiler, and hold no shader.
      if (/nodes[\\/]core[\\/]|TSLCore/.test(path)) return undefined;
      markedFiles++;
      const options = { filename: path, configFile: false, babelrc: false, plugins: [require('proto-ops/babel')] };
      return { contents: transformSync(`'use proto';${readFileSync(path, 'utf8')}`, options).code };
    });
  },
};

async function digestsOf(name, isMarked) {
  // Functions are numbered in the order in which their modules load.
  const contents = `import 'three/webgpu'; import 'three/tsl'; ${isMarked ? "import 'proto-ops/tsl';" : ''}
    import { readFileSync, writeFileSync } from 'node:fs';
    import { digests } from './three-shaders.mjs';
    ${addons.map((path, index) => `import * as addon${index} from ${JSON.stringify(join(addonFolder, path))};`).join('\n')}
    const wanted = ${isMarked} && JSON.parse(readFileSync('plain.json', 'utf8'));
    const addons = { ${addons.map((path, index) => `${JSON.stringify(path)}: addon${index}`)} };
    writeFileSync('${name}.json', JSON.stringify(digests(addons, wanted || undefined)));
    process.exit();`;
  const source = (file) => join(three, 'src', file);
  const outfile = join(here, `${name}.bundle.mjs`);
  await build({
    stdin: { contents, resolveDir: here },
    alias: {
      'three/tsl': source('Three.TSL.js'),
      'three/webgpu': source('Three.WebGPU.js'),
      three: source('Three.WebGPU.js'),
    },
    plugins: isMarked ? [marking] : [],
    ...{ bundle: true, platform: 'node', format: 'esm', outfile, ignoreAnnotations: true, logLevel: 'error' },
  });
  execFileSync(process.execPath, [outfile], { cwd: here, stdio: ['ignore', 'ignore', 'inherit'] });
  return JSON.parse(readFileSync(join(here, `${name}.json`), 'utf8'));
}

const plain = await digestsOf('plain', false);
const marked = await digestsOf('marked', true);
const changed = Object.keys(plain).filter((name) => plain[name] !== marked[name]);
console.log(
  JSON.stringify({
    markedFiles,
    builds: Object.keys(plain).length,
    different: new Set(Object.values(plain)).size,
    changed,
  }),
);
