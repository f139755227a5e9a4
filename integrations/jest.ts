// Jest allows one transformer for each file, and ts-jest and @swc/jest cannot run a Babel plugin. So this transformer
// wraps theirs: it lowers the file, passes the result to the inner transformer, and joins the two source maps.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fingerprint } from '../macro/fingerprint';
import type { Options } from './bundlers/options';
import { Lowerer } from './lowerer';
import { isStillMarked, unloweredMarkerError } from './safety-net';
import { composeMaps, splitInlineMap, withInlineMap, type MappedCode } from './source-maps';

/** The parts that we use of what Jest passes with each file. */
interface TransformContext {
  readonly config: { readonly rootDir: string };
  readonly configString?: string;
  /** Whether Jest is going to add counters for coverage to this file. It adds none if V8 measures the coverage. */
  readonly instrument?: boolean;
  readonly collectCoverage?: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: object;
}

interface Transformed {
  readonly code: string;
  readonly map?: object | string | null;
}

interface Transformer {
  createTransformer?(options: object): Transformer;
  getCacheKey?(source: string, file: string, context: TransformContext): string;
  process(source: string, file: string, context: TransformContext): Transformed;
}

interface JestOptions extends Pick<Options, 'output' | 'nativeCalls' | 'adapters'> {
  /** The transformer that takes the lowered code, as Jest would be given it: `'@swc/jest'` or `['ts-jest', { … }]`. */
  readonly transformer: string | readonly [string, object];
}

const measuresCoverage = ({ instrument, collectCoverage }: TransformContext): boolean =>
  !!(instrument || collectCoverage);

/** Loads a transformer as Jest would, from the project's root. */
function loadTransformer(name: string, settings: object, rootDir: string): Transformer {
  const require = createRequire(join(rootDir, 'index.js'));
  const exported: Transformer & { default?: Transformer } = require(name.replace('<rootDir>', rootDir));
  const transformer = exported.default ?? exported;
  return transformer.createTransformer?.(settings) ?? transformer;
}

/** Makes the inner transformer's source map lead back to the user's text, and not to the lowered code. */
function withComposedMap(result: Transformed, lowered: MappedCode): Transformed {
  const { code, inlineMap } = splitInlineMap(result.code);
  const innerMap = result.map ?? inlineMap;
  if (!innerMap) return result;
  const map = composeMaps(innerMap, lowered.map);
  return { code: withInlineMap({ code, map }), map };
}

function createTransformer({ transformer, ...options }: JestOptions): Transformer {
  const [innerName, innerSettings = {}] = Array.isArray(transformer) ? transformer : [transformer];
  if (typeof innerName !== 'string')
    throw new TypeError("proto-ops: name the next step, as in ['proto-ops/jest', { transformer: '@swc/jest' }].");

  const lowerer = new Lowerer(options);
  // Coverage is measured on our output. Fast paths would count as branches, and the 'size' output has none.
  const lowererForCoverage = new Lowerer({ ...options, output: 'size' });

  // The inner transformer is loaded on first use, because only then does Jest give us the project's root.
  let inner: Transformer | undefined;
  const innerFor = ({ config }: TransformContext): Transformer => {
    inner ??= loadTransformer(innerName, innerSettings, config.rootDir);
    return inner;
  };

  return {
    getCacheKey(source, file, context) {
      const innerKey = innerFor(context).getCacheKey?.(source, file, { ...context, transformerConfig: innerSettings });
      const { configString, instrument, supportsStaticESM } = context;
      const ownInputs = [fingerprint, options, transformer, innerKey];
      const jestInputs = [source, file, configString, instrument, measuresCoverage(context), supportsStaticESM];
      return createHash('sha1')
        .update(JSON.stringify([...ownInputs, ...jestInputs]))
        .digest('hex');
    },

    process(source, file, context) {
      const lowered = (measuresCoverage(context) ? lowererForCoverage : lowerer).lower(source, file);
      const runInner = (code: string): Transformed =>
        // Instrumenting for coverage is left to Jest, because only Jest gets the map of both steps.
        innerFor(context).process(code, file, { ...context, transformerConfig: innerSettings, instrument: false });
      if (!lowered) return runInner(source);

      let result = runInner(lowered.code);
      // The first time that ts-jest meets a file, it reads it from disk and ignores our text. A second call uses it.
      if (isStillMarked(result.code, file)) {
        result = runInner(lowered.code);
        if (isStillMarked(result.code, file)) throw unloweredMarkerError(file, 'ignoredByTransformer');
      }
      return withComposedMap(result, lowered);
    },
  };
}

/** A Jest transformer that lowers each file, and passes it on to a transformer that does not use Babel. */
const jestTransformer: { createTransformer: (options: JestOptions) => object } = { createTransformer };
export default jestTransformer;
