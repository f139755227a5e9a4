import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fingerprint } from '../macro/fingerprint';
import type { Options } from './bundlers/options';
import { withInlineMap } from './lower-source';
import { Lowerer } from './lowerer';
import { isStillMarked, unlowered } from './safety-net';
import { composeMaps } from './source-maps';

interface Context {
  readonly config: { readonly rootDir: string };
  readonly configString?: string;
  readonly instrument?: boolean;
  readonly supportsStaticESM?: boolean;
}

interface Transformed {
  readonly code: string;
  readonly map?: object | string | null;
}

interface Transformer {
  createTransformer?(options: object): Transformer;
  getCacheKey?(source: string, file: string, context: Context): string;
  process(source: string, file: string, context: Context): Transformed;
}

interface JestOptions extends Pick<Options, 'output' | 'nativeCalls' | 'adapters'> {
  /** The transformer that takes the lowered code, as Jest would be given it: `'@swc/jest'` or `['ts-jest', { … }]`. */
  readonly transformer: string | readonly [string, object];
}

const inlineMap = /\n\/\/# sourceMappingURL=data:[^,]*;base64,(\S*)\s*$/;

function createTransformer({ transformer, ...options }: JestOptions): Transformer {
  const [name, settings = {}] = [transformer].flat() as [string | undefined, object?];
  if (typeof name !== 'string')
    throw new TypeError("proto-ops: name the next step, as in ['proto-ops/jest', { transformer: '@swc/jest' }].");
  // Coverage is measured on the result, and plain calls have no branches but the user's own.
  const lowerers = { usual: new Lowerer(options), counted: new Lowerer({ ...options, output: 'size' }) };
  let loaded: Transformer | undefined;
  const next = ({ config }: Context): Transformer => {
    if (loaded) return loaded;
    const exported = createRequire(join(config.rootDir, 'index.js'))(
      name.replace('<rootDir>', config.rootDir),
    ) as Transformer & { default?: Transformer };
    const found = exported.default ?? exported;
    return (loaded = found.createTransformer?.(settings) ?? found);
  };
  const forNext = (context: Context): Context => Object.assign({}, context, { transformerConfig: settings });

  return {
    getCacheKey(source, file, context) {
      const inner = next(context).getCacheKey?.(source, file, forNext(context));
      const { configString, instrument, supportsStaticESM } = context;
      const parts = [
        fingerprint,
        options,
        transformer,
        inner,
        source,
        file,
        configString,
        instrument,
        supportsStaticESM,
      ];
      return createHash('sha1').update(JSON.stringify(parts)).digest('hex');
    },
    process(source, file, context) {
      const lowered = lowerers[context.instrument ? 'counted' : 'usual'].lower(source, file, () => {});
      // Jest does the instrumenting, as it has the whole map.
      const hand = (): Transformed =>
        next(context).process(lowered?.code ?? source, file, { ...forNext(context), instrument: false });
      let result = hand();
      // ts-jest reads a file for itself the first time that it meets it, and takes the given text only after that.
      if (lowered && isStillMarked(result.code, file)) {
        result = hand();
        if (isStillMarked(result.code, file)) throw unlowered(file, 'ignored');
      }
      const written = inlineMap.exec(result.code)?.[1];
      const map = result.map ?? (written && Buffer.from(written, 'base64').toString());
      if (!lowered || !map) return result;
      const whole = { code: result.code.replace(inlineMap, ''), map: composeMaps(map, lowered.map) };
      return { code: withInlineMap(whole), map: whole.map };
    },
  };
}

/** A Jest transformer that lowers each file, and hands it to one that does not use Babel. */
export default { createTransformer: createTransformer as (options: JestOptions) => object };
