import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { SourceError } from '../macro/source-error';

const reasons: Readonly<Record<string, string>> = {
  ENOENT: 'no such file. Check the path.',
  ENOTDIR: 'no such file. Check the path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'permission denied. Make the file readable.',
};

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new SourceError(`${file}: ${reasons[code] ?? message}`);
  }
}

/** Without a byte-order mark, the zero bytes around the first ASCII character give a wide encoding away. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(?:fffe0000|0000feff|..000000|000000..)$/.test(start)) return 'UTF-32';
  return /^(?:fffe|feff|..00|00..)/.test(start) ? 'UTF-16' : undefined;
}

/** A source file's text. A file that would be misread is refused. */
export function readSource(file: string): string {
  const bytes = readBytes(file);
  const wide = wideEncodingOf(bytes);
  if (wide) throw new SourceError(`${file}: this file is encoded as ${wide}. Save it as UTF-8.`);
  const text = bytes.toString();
  if (!isUtf8(bytes) && mayHaveMarker(text)) {
    const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
    throw new SourceError(`${file}:${line}: this line is not valid UTF-8. Save the file as UTF-8.`);
  }
  return text;
}
