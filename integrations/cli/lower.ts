import { resolve } from 'node:path';
import { lowerSource } from '../lower-source';
import { moduleFormatOf } from '../node/module-format';
import { assertValidSyntax } from '../node/transpile';
import { readSource } from '../read-source';
import { withInlineMap } from '../source-maps';

/** Implements `proto-ops lower`. Returns the text to print, which is the file's own if it has no marker. */
export function lower(file: string, withSourceMap: boolean): string {
  const source = readSource(file);
  const path = resolve(file);
  const lowered = lowerSource({ source, file: path, format: moduleFormatOf(path, source) });
  if (!lowered) {
    assertValidSyntax(source, path);
    return source;
  }
  return withSourceMap ? withInlineMap(lowered) : `${lowered.code}\n`;
}
