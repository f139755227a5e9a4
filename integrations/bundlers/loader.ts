import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isSourceError } from '../../macro/source-error';
import { Lowerer } from '../lowerer';
import { composeMaps } from '../source-maps';
import { optionsToJson, deserialiseOptions, type LoaderOptions } from './loader-options';

/** The part of webpack's loader API that we use. Rspack and Turbopack leave out some of the optional members. */
interface LoaderContext {
  /** The path with its query. */
  readonly resource?: string;
  readonly resourcePath: string;
  readonly rootContext?: string;
  readonly loaders?: readonly { readonly path?: string }[];
  readonly _module?: { readonly type?: string };
  getOptions(): LoaderOptions;
  addDependency(path: string): void;
  callback(error: unknown, code?: string, map?: object): void;
}

/** A loader is called afresh for each file. Sharing a `Lowerer` saves loading the project's types again each time. */
const lowerersByKey = new Map<string, Lowerer>();

function lowererFor(options: LoaderOptions, root = process.cwd()): Lowerer {
  const key = `${optionsToJson(options)} ${root}`;
  let lowerer = lowerersByKey.get(key);
  if (!lowerer) {
    lowerer = new Lowerer(deserialiseOptions(options));
    lowerer.root = root;
    lowerersByKey.set(key, lowerer);
  }
  return lowerer;
}

/** Whether the file is being imported as text or as a URL, in which case it must stay as it is. */
function isAsset({ _module, loaders = [] }: LoaderContext): boolean {
  if (_module?.type?.startsWith('asset')) return true;
  return loaders.some(({ path = '' }) => /\b(?:raw|file|url)-loader\b/.test(path));
}

/** A loader for webpack, Rspack and Turbopack. It has to run before types and JSX are removed. */
export default function protoOpsLoader(this: LoaderContext, source: string, map?: object): void {
  if (!mayHaveMarker(source) || isAsset(this)) return this.callback(null, source, map);
  const { resourcePath: file, resource = file } = this;
  try {
    const options = this.getOptions();
    const lowerer = lowererFor(options, this.rootContext);
    if (!lowerer.includes(resource)) {
      const error = options.checksExcludedFiles ? lowerer.findUnloweredMarker(source, file) : null;
      return this.callback(error, source, map);
    }
    // A loader is not told when a rebuild starts, so any call may be the first after a change.
    lowerer.expectChanges();
    const lowered = lowerer.lower(source, file, { watch: (path) => this.addDependency(path) });
    if (lowered) this.callback(null, lowered.code, composeMaps(lowered.map, map));
    else this.callback(null, source, map);
  } catch (error) {
    // With `hideStack`, webpack prints only the message.
    this.callback(isSourceError(error) ? Object.assign(error, { hideStack: true }) : error);
  }
}
