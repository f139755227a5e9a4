import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import protoOps from 'proto-ops/esbuild';
import { peersFolder } from './peer.mjs';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles and minifies a program, as an application would be, so that every engine runs the same file. */
export async function bundle(contents, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here('.') },
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    target: 'es2022',
    nodePaths: [`${peersFolder}/node_modules`],
    logLevel: 'error',
    ...options,
  });
  return outputFiles?.[0].text;
}

/**
 * A race as a file. `setUp` is source text that imports what `baselines` and `contenders` name. Other classes pass
 * through the runtime first, so that no shared inline cache flatters the result. So do trees, if they are in use.
 */
export async function writeJob({ setUp, baselines, contenders, hasTrees, seconds }) {
  const file = here('built/job.cjs');
  const contents = `import { race } from './race.mjs';
    import './workloads/${hasTrees ? 'tree' : 'class'}-traffic.mjs';
    ${setUp}
    race(${baselines}, ${contenders}, ${seconds});`;
  const banner = { js: "globalThis.peer = typeof require === 'function' ? require : undefined;" };
  mkdirSync(here('built'), { recursive: true });
  await bundle(contents, {
    banner,
    outfile: file,
    write: true,
    plugins: [protoOps({ exclude: /\/(?:node_modules|built|dist)\// })],
  });
  return file;
}

export function runJob(file, { command }) {
  const env = { ...process.env, NODE_PATH: `${peersFolder}/node_modules` };
  // A workload may print as it loads.
  return JSON.parse(execFileSync(command, [file], { encoding: 'utf8', env }).trimEnd().split('\n').at(-1));
}
