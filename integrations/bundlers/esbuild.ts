// esbuild gives each file to the first plugin whose `onLoad` returns something, and shows the result to no other
// plugin. So we read and lower each marked file ourselves, and check at the end that no other plugin took one from us.
import type * as Esbuild from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { loweredModule } from '../../macro/emit/module-header';
import { isSourceError, type SourceError } from '../../macro/source-error';
import { Lowerer } from '../lowerer';
import { isComponentFile, isOwnFile, isScriptFile, isScriptLanguage, languageOfFile } from '../paths';
import { withInlineMap } from '../source-maps';
import { VirtualModules } from './esbuild-virtual';
import type { Options } from './options';

interface BuildState {
  readonly settings: Esbuild.BuildOptions;
  readonly lowerer: Lowerer;
  /** The files that reached our `onLoad` callback and were not excluded. */
  readonly seenFiles: Set<string>;
}

/** The loader that esbuild would use for a file, if that is a loader for JavaScript or TypeScript. */
function scriptLoaderFor(path: string, { loader: loadersByExtension = {} }: Esbuild.BuildOptions) {
  // As in esbuild, the longest extension that the user has configured wins, so `.raw.js` comes before `.js`.
  const [configured] = Object.keys(loadersByExtension)
    .filter((extension) => basename(path).endsWith(extension))
    .sort((a, b) => b.length - a.length);
  const loader = configured === undefined ? languageOfFile(path) : loadersByExtension[configured];
  return isScriptLanguage(loader) ? loader : undefined;
}

function loadFile(args: Esbuild.OnLoadArgs, state: BuildState): Esbuild.OnLoadResult | undefined {
  const { path, suffix, with: attributes } = args;
  const { settings, lowerer, seenFiles } = state;
  const loader = scriptLoaderFor(path, settings);
  const isImportedAsData = Boolean(attributes?.type);
  // Under Yarn's Plug'n'Play, esbuild may find a file inside an archive, where Node cannot read it.
  if (!loader || isImportedAsData || !existsSync(path)) return undefined;

  const source = readFileSync(path, 'utf8');
  if (!lowerer.includes(path + suffix)) {
    // If no later plugin could lower the file, fail here, so that the build stops before it writes anything.
    const isLastPlugin = settings.plugins?.at(-1)?.name === 'proto-ops';
    if (isLastPlugin) lowerer.assertLowered(source, path + suffix);
    return undefined;
  }

  seenFiles.add(path);
  const watchFiles: string[] = [];
  const extensionMatchesLoader = isScriptFile(path) && /tsx?$/.test(path) === loader.startsWith('ts');
  const lowered = lowerer.lower(source, path, {
    language: extensionMatchesLoader ? undefined : loader,
    watch: (input) => watchFiles.push(input),
  });
  return lowered && { contents: withInlineMap(lowered), loader, resolveDir: dirname(path), watchFiles };
}

/**
 * Finds the marked files that were bundled without being lowered. We cannot see the code that another plugin loaded,
 * but the metafile lists its imports. A file was missed if it does not import the runtime, and would do so once
 * lowered.
 */
function findMissedFiles({ inputs }: Esbuild.Metafile, { settings, lowerer, seenFiles }: BuildState): SourceError[] {
  const errors: SourceError[] = [];
  for (const [name, { imports, with: attributes }] of Object.entries(inputs)) {
    const file = resolve(settings.absWorkingDir ?? '', name);
    const isCode = !attributes?.type && (isComponentFile(file) || scriptLoaderFor(file, settings) !== undefined);
    if (!isCode || seenFiles.has(file) || isOwnFile(file) || !existsSync(file)) continue;
    const importsRuntime = imports.some(({ path, original = path }) => original === loweredModule);
    if (importsRuntime) continue;
    const lowered = lowerer.lower(readFileSync(file, 'utf8'), file);
    if (lowered?.code.includes(loweredModule)) errors.push(lowerer.unloweredError(file));
  }
  return errors;
}

function toEsbuildMessage({ message, loc }: SourceError, file: string): Esbuild.PartialMessage {
  return { text: message, location: { file, line: loc?.line ?? 1, column: loc?.column } };
}

function setUp(build: Esbuild.PluginBuild, lowerer: Lowerer): void {
  const settings = build.initialOptions;
  const state: BuildState = { settings, lowerer, seenFiles: new Set() };
  // The checks at the end of the build read the metafile.
  settings.metafile = true;
  lowerer.root = settings.absWorkingDir ?? lowerer.root;

  build.onStart(() => lowerer.expectChanges());
  build.onLoad({ filter: /./, namespace: 'file' }, (args) => {
    try {
      return loadFile(args, state);
    } catch (error) {
      if (!isSourceError(error)) throw error;
      return { errors: [toEsbuildMessage(error, args.path)] };
    }
  });
  build.onEnd(({ metafile }) => {
    const errors = metafile ? findMissedFiles(metafile, state) : [];
    return { errors: errors.map(({ message }) => ({ text: message })) };
  });

  const virtualModules = new VirtualModules(build, lowerer);
  virtualModules.lowerStdin();
  virtualModules.wrapLaterPlugins();
  build.onEnd((result) => virtualModules.reportUnseen(result));
}

/** The plugin for esbuild: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { name: string; setup(build: object): void } {
  const lowerer = new Lowerer(options);
  return { name: 'proto-ops', setup: (build: Esbuild.PluginBuild) => setUp(build, lowerer) };
}
