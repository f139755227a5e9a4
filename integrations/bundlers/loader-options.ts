import { createRequire } from 'node:module';
import { fingerprint } from '../../macro/fingerprint';
import type { Options } from './options';

type Pattern = Pick<RegExp, 'source' | 'flags'>;

/** Options as JSON, which is all that Turbopack passes on, and what webpack keys its cache by. */
export interface LoaderOptions extends Omit<Options, 'include' | 'exclude'> {
  readonly include?: Pattern | readonly Pattern[];
  readonly exclude?: Pattern | readonly Pattern[];
  /** Whether the loader is its own safety net, as nothing can look at the code after it. */
  readonly isLast?: boolean;
  /** Nothing reads it. It makes another build of proto-ops miss the cache. */
  readonly fingerprint?: string;
}

export const loaderPath = (): string => createRequire(import.meta.url).resolve('proto-ops/loader');

function withPatterns<Result>(options: LoaderOptions, convert: (pattern: Pattern) => Result) {
  const { include, exclude, ...rest } = options;
  return {
    ...rest,
    ...(include && { include: [include].flat().map(convert) }),
    ...(exclude && { exclude: [exclude].flat().map(convert) }),
  };
}

export const toJson = (options: LoaderOptions): LoaderOptions =>
  withPatterns({ ...options, fingerprint }, ({ source, flags }) => ({ source, flags }));

export const fromJson = (options: LoaderOptions): Options =>
  withPatterns(options, ({ source, flags }) => new RegExp(source, flags));
