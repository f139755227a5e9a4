import type * as Esbuild from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { loweredModule } from '../../macro/emit/module-header';
import { isSourceError } from '../../macro/source-error';
import { componentFile } from '../components/lower-component';
import { withInlineMap } from '../lower-source';
import { isOwnFile, scriptFile } from '../dependencies';
import { Lowerer } from '../lowerer';
import { unlowered } from '../safety-net';
import { lowerVirtualModules } from './esbuild-virtual';
import type { Options } from './options';

/** The loader that esbuild would use, if it is one for code. The longest extension that the user has named wins. */
function codeLoaderOf(path: string, { loader = {} }: Esbuild.BuildOptions): Esbuild.Loader | undefined {
  const extension = Object.keys(loader)
    .filter((ending) => basename(path).endsWith(ending))
    .sort((a, b) => b.length - a.length)[0];
  const chosen = extension === undefined ? /\.[cm]?([jt]sx?)$/.exec(path)?.[1] : loader[extension];
  return /^[jt]sx?$/.test(chosen ?? '') ? (chosen as Esbuild.Loader) : undefined;
}

/** esbuild shows no plugin what another has loaded, so a file that passed us by is judged by what it imports. */
function faultsIn(
  { inputs }: Esbuild.Metafile,
  settings: Esbuild.BuildOptions,
  lowerer: Lowerer,
  seen: Set<string>,
): Error[] {
  return Object.entries(inputs).flatMap(([name, { imports, with: attributes }]) => {
    const file = resolve(settings.absWorkingDir ?? '', name);
    const isCode = !attributes?.type && (componentFile.test(file) || codeLoaderOf(file, settings));
    if (!isCode || seen.has(file) || isOwnFile(file) || !existsSync(file)) return [];
    if (imports.some(({ path, original = path }) => original === loweredModule)) return [];
    const needsRuntime = lowerer.lower(readFileSync(file, 'utf8'), file, () => {})?.code.includes(loweredModule);
    return needsRuntime ? unlowered(file, lowerer.selects(file) ? 'missed' : 'excluded') : [];
  });
}

function load(
  { path, suffix, with: attributes }: Esbuild.OnLoadArgs,
  settings: Esbuild.BuildOptions,
  lowerer: Lowerer,
  seen: Set<string>,
): Esbuild.OnLoadResult | undefined {
  const loader = codeLoaderOf(path, settings);
  // Under Yarn, esbuild may find a package in an archive that Node cannot read.
  if (!loader || attributes?.type || !existsSync(path)) return undefined;
  const source = readFileSync(path, 'utf8');
  if (!lowerer.selects(path + suffix)) {
    // With no later plugin to lower the file, the build can stop before it writes anything.
    const fault = settings.plugins?.at(-1)?.name === 'proto-ops' && lowerer.faultIn(source, path + suffix);
    if (fault) throw fault;
    return undefined;
  }
  seen.add(path);
  const watchFiles: string[] = [];
  const isAsNamed = scriptFile.test(path) && /tsx?$/.test(path) === loader.startsWith('ts');
  const lowered = lowerer.lower(source, path, (input) => watchFiles.push(input), isAsNamed ? undefined : loader);
  return lowered && { contents: withInlineMap(lowered), loader, resolveDir: dirname(path), watchFiles };
}

/** The plugin for esbuild: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { name: string; setup(build: object): void } {
  const lowerer = new Lowerer(options);
  const setup = (build: Esbuild.PluginBuild): void => {
    const settings = build.initialOptions;
    const seen = new Set<string>();
    settings.metafile = true;
    lowerer.root = settings.absWorkingDir ?? lowerer.root;
    build.onStart(() => lowerer.expectChanges());
    build.onLoad({ filter: /./, namespace: 'file' }, (file) => {
      try {
        return load(file, settings, lowerer, seen);
      } catch (error) {
        if (!isSourceError(error)) throw error;
        return {
          errors: [
            {
              text: error.message,
              location: { file: file.path, line: error.loc?.line ?? 1, column: error.loc?.column },
            },
          ],
        };
      }
    });
    build.onEnd(({ metafile }) => ({
      errors: (metafile ? faultsIn(metafile, settings, lowerer, seen) : []).map(({ message }) => ({ text: message })),
    }));
    build.onEnd(lowerVirtualModules(build, lowerer));
  };
  return { name: 'proto-ops', setup };
}
