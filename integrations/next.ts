// Next.js builds with either Turbopack or webpack, so the wrapper sets up both. It also replaces Next's type check,
// which is plain `tsc` and would refuse every overloaded operator, with `proto-ops check`.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { SourceError } from '../macro/source-error';
import { loaderPath, serialiseOptions } from './bundlers/loader-options';
import type { Options } from './bundlers/options';
import webpackPlugin from './bundlers/webpack';
import { ownDistPath } from './paths';

interface WebpackConfig {
  plugins?: unknown[];
}

/** The settings of Next.js that the wrapper reads or changes. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  readonly typescript?: { readonly ignoreBuildErrors?: boolean; readonly tsconfigPath?: string };
  readonly compiler?: { readonly runAfterProductionCompile?: (build: { projectDir: string }) => Promise<void> };
}

const scriptGlob = '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}';

function checkTypes(projectDir: string, tsconfigPath = 'tsconfig.json'): void {
  const tsconfig = resolve(projectDir, tsconfigPath);
  const runNode = (...args: string[]) => spawnSync(process.execPath, args, { cwd: projectDir, stdio: 'inherit' });

  // On a first build, Next.js would write the tsconfig and its declarations only after this step.
  if (!existsSync(tsconfig) || !existsSync(join(projectDir, 'next-env.d.ts'))) {
    const typegen = runNode(createRequire(tsconfig).resolve('next/dist/bin/next'), 'typegen');
    if (typegen.status !== 0)
      throw new SourceError('the types cannot be checked, because next typegen failed. Correct the error above.');
  }
  // Next.js writes no tsconfig for a project that has only JavaScript.
  if (!existsSync(tsconfig)) return;

  const { status } = runNode(ownDistPath('esm/cli.mjs'), 'check', '-p', tsconfig);
  if (status !== 0) throw new SourceError('proto-ops check found the type errors above.');
}

/** Turbopack takes no plugins, but it does run webpack's loaders. Ours goes before the user's rules for scripts. */
function withLoaderRule(turbopack: NextConfig['turbopack'], options: Options): NextConfig['turbopack'] {
  const loader = { loader: loaderPath(), options: serialiseOptions({ ...options, checksExcludedFiles: true }) };
  // Every marker contains this word, so Turbopack need not call into JavaScript for other files.
  const ownRule = { condition: { content: /proto/ }, loaders: [loader] };
  const userRules = turbopack?.rules?.[scriptGlob] ?? [];
  return { ...turbopack, rules: { ...turbopack?.rules, [scriptGlob]: [ownRule, userRules].flat() } };
}

function extendConfig(config: NextConfig, options: Options): NextConfig {
  const { turbopack, webpack, typescript, compiler } = config;
  const plugin = webpackPlugin(options);
  return {
    ...config,
    turbopack: withLoaderRule(turbopack, options),
    webpack(defaults, context) {
      const webpackConfig = webpack ? webpack(defaults, context) : defaults;
      webpackConfig.plugins ??= [];
      webpackConfig.plugins.push(plugin);
      return webpackConfig;
    },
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

/** Extends a config in any of the forms that Next.js accepts, and returns it in the same form. */
function extendAnyForm(config: object, options: Options): object {
  if (typeof config === 'function') return async (...args: unknown[]) => extendConfig(await config(...args), options);
  if (config instanceof Promise) return config.then((settled: NextConfig) => extendConfig(settled, options));
  return extendConfig(config, options);
}

/** Wraps the settings in `next.config`: `export default withProtoOps({ … })`. They may be a function or a promise. */
export default function withProtoOps<Config extends object>(
  config: Config = {} as Config,
  options: Options = {},
): Config {
  return extendAnyForm(config, options) as Config;
}
