import { resolve } from 'node:path';
import { lowerSource, withInlineMap } from '../lower-source';
import { formatOf } from '../node/module-format';
import { transpile } from '../node/transpile';
import { readSource } from '../read-source';

/** The text that `proto-ops lower` prints. */
export function lower(file: string, withMap: boolean): string {
  const source = readSource(file);
  const path = resolve(file);
  const lowered = lowerSource({ source, file: path, format: formatOf(path, source) });
  if (lowered) return withMap ? withInlineMap(lowered) : `${lowered.code}\n`;
  // Only to report a syntax error.
  transpile(source, path);
  return source;
}
