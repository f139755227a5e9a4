import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { SourceError } from '../macro/source-error';
import { loaderPath, toJson } from './bundlers/loader-options';
import type { Options } from './bundlers/options';
import webpackPlugin from './bundlers/webpack';
import { ownDist } from './dependencies';

interface WebpackConfig {
  plugins?: unknown[];
}

/** The settings of Next.js that the wrapper touches. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  readonly typescript?: { readonly ignoreBuildErrors?: boolean; readonly tsconfigPath?: string };
  readonly compiler?: { readonly runAfterProductionCompile?: (build: { projectDir: string }) => Promise<void> };
}

const scripts = '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}';

function checkTypes(projectDir: string, tsconfigPath = 'tsconfig.json'): void {
  const tsconfig = resolve(projectDir, tsconfigPath);
  if (!existsSync(tsconfig)) return;
  const run = (...args: string[]): boolean =>
    spawnSync(process.execPath, args, { cwd: projectDir, stdio: 'inherit' }).status === 0;
  // Next.js would write its declarations as part of the check that this one replaces.
  if (!existsSync(join(projectDir, 'next-env.d.ts')))
    run(createRequire(tsconfig).resolve('next/dist/bin/next'), 'typegen');
  const cli = join(ownDist(), 'esm/cli.mjs');
  if (!run(cli, 'check', '-p', tsconfig)) throw new SourceError('proto-ops check found the type errors above.');
}

function extend(config: NextConfig, options: Options): NextConfig {
  const { turbopack, webpack, typescript, compiler } = config;
  const plugin = webpackPlugin(options);
  const loader = { loader: loaderPath(), options: toJson({ ...options, isLast: true }) };
  const rule = { condition: { content: /proto/ }, loaders: [loader] };
  return {
    ...config,
    turbopack: {
      ...turbopack,
      rules: { ...turbopack?.rules, [scripts]: [rule, turbopack?.rules?.[scripts] ?? []].flat() },
    },
    webpack(given, context) {
      const result = webpack ? webpack(given, context) : given;
      (result.plugins ??= []).push(plugin);
      return result;
    },
    // Its own check is plain tsc, which refuses overloaded operators.
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: {
      ...compiler,
      async runAfterProductionCompile(build) {
        if (!typescript?.ignoreBuildErrors) checkTypes(build.projectDir, typescript?.tsconfigPath);
        await compiler?.runAfterProductionCompile?.(build);
      },
    },
  };
}

/** Wraps the settings in `next.config`: `export default withProtoOps({ … })`. They may be a function or a promise. */
export default function withProtoOps<Config extends object>(
  config: Config = {} as Config,
  options: Options = {},
): Config {
  if (typeof config === 'function')
    return (async (...args: unknown[]) =>
      extend(await (config as (...args: unknown[]) => Promise<NextConfig>)(...args), options)) as Config;
  if (config instanceof Promise) return config.then((settled: NextConfig) => extend(settled, options)) as Config;
  return extend(config, options) as Config;
}
