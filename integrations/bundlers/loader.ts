import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isSourceError } from '../../macro/source-error';
import { Lowerer } from '../lowerer';
import { composeMaps } from '../source-maps';
import { fromJson, toJson, type LoaderOptions } from './loader-options';

interface LoaderContext {
  readonly resource?: string;
  readonly resourcePath: string;
  readonly rootContext?: string;
  readonly loaders?: readonly { readonly path?: string }[];
  readonly _module?: { readonly type?: string };
  getOptions(): LoaderOptions;
  addDependency(path: string): void;
  callback(error: unknown, code?: string, map?: object): void;
}

const lowerers = new Map<string, Lowerer>();

function lowererFor(options: LoaderOptions, root = process.cwd()): Lowerer {
  const key = JSON.stringify([toJson(options), root]);
  if (!lowerers.has(key)) lowerers.set(key, Object.assign(new Lowerer(fromJson(options)), { root }));
  return lowerers.get(key)!;
}

/** Whether the file is wanted as text or as a URL, and not as code. */
function isAsset({ _module, loaders = [] }: LoaderContext): boolean {
  return (
    /^asset/.test(_module?.type ?? '') || loaders.some(({ path = '' }) => /\b(?:raw|file|url)-loader\b/.test(path))
  );
}

/** A loader for webpack, Rspack and Turbopack. It has to run before types and JSX are removed. */
export default function protoOpsLoader(this: LoaderContext, source: string, map?: object): void {
  if (!mayHaveMarker(source) || isAsset(this)) return this.callback(null, source, map);
  const { resourcePath: file, resource = file } = this;
  try {
    const options = this.getOptions();
    const lowerer = lowererFor(options, this.rootContext);
    if (!lowerer.selects(resource))
      return this.callback(options.isLast ? lowerer.faultIn(source, file) : null, source, map);
    lowerer.expectChanges();
    const lowered = lowerer.lower(source, file, (path) => this.addDependency(path));
    this.callback(null, lowered?.code ?? source, lowered ? composeMaps(lowered.map, map) : map);
  } catch (error) {
    this.callback(isSourceError(error) ? Object.assign(error, { hideStack: true }) : error);
  }
}
