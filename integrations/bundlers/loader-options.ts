// Turbopack can pass only JSON to a loader, and webpack and Vite put options into their cache keys as JSON. A RegExp
// would become `{}` there, so this module converts the options to a form that survives, and back.
import { fingerprint } from '../../macro/fingerprint';
import { resolveOwnEntry } from '../paths';
import type { Options } from './options';

/** A RegExp, or its JSON form. A user who configures the loader directly passes the RegExp itself. */
type Pattern = Pick<RegExp, 'source' | 'flags'>;

export interface LoaderOptions extends Omit<Options, 'include' | 'exclude'> {
  readonly include?: Pattern | readonly Pattern[];
  readonly exclude?: Pattern | readonly Pattern[];
  /**
   * Makes the loader fail on a marker in an excluded file. It is set for Turbopack, where no plugin can check later.
   */
  readonly checksExcludedFiles?: boolean;
  /** Nothing reads this. It is here so that a bundler's cache is not reused with another build of proto-ops. */
  readonly fingerprint?: string;
}

export const loaderPath = (): string => resolveOwnEntry('proto-ops/loader');

function mapPatterns<Result>(options: LoaderOptions, convert: (pattern: Pattern) => Result) {
  const { include, exclude, ...rest } = options;
  return {
    ...rest,
    ...(include && { include: [include].flat().map(convert) }),
    ...(exclude && { exclude: [exclude].flat().map(convert) }),
  };
}

export function serialiseOptions(options: LoaderOptions): LoaderOptions {
  return mapPatterns({ ...options, fingerprint }, ({ source, flags }) => ({ source, flags }));
}

export function deserialiseOptions(options: LoaderOptions): Options {
  return mapPatterns(options, ({ source, flags }) => new RegExp(source, flags));
}

/** The result also serves as a cache key, because it changes whenever the options or the build of proto-ops do. */
export function optionsToJson(options: LoaderOptions): string {
  return JSON.stringify(serialiseOptions(options));
}
