// Reads source files, and turns the usual failures into short messages that name the fix.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { SourceError } from '../macro/source-error';

const messagesByErrorCode: Readonly<Record<string, string>> = {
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
    throw new SourceError(`${file}: ${messagesByErrorCode[code] ?? message}`);
  }
}

/**
 * Recognises UTF-16 and UTF-32 by their byte-order marks. A file without one almost always starts with an ASCII
 * character, which these encodings pad with zero bytes.
 */
function detectWideEncoding(bytes: Buffer): 'UTF-16' | 'UTF-32' | undefined {
  const firstBytes = bytes.subarray(0, 4).toString('hex');
  if (/^(?:fffe0000|0000feff|..000000|000000..)$/.test(firstBytes)) return 'UTF-32';
  if (/^(?:fffe|feff|..00|00..)/.test(firstBytes)) return 'UTF-16';
  return undefined;
}

/** Returns the text of a source file. Throws a `SourceError` if decoding it as UTF-8 would corrupt it. */
export function readSource(file: string): string {
  const bytes = readBytes(file);
  const wideEncoding = detectWideEncoding(bytes);
  if (wideEncoding) throw new SourceError(`${file}: this file is encoded as ${wideEncoding}. Save it as UTF-8.`);

  const text = bytes.toString();
  // Node itself tolerates invalid bytes, so they are an error only in a file that we are going to rewrite.
  if (!isUtf8(bytes) && mayHaveMarker(text)) {
    const firstInvalidCharacter = text.indexOf('\uFFFD');
    const line = text.slice(0, firstInvalidCharacter).split('\n').length;
    throw new SourceError(`${file}:${line}: this line is not valid UTF-8. Save the file as UTF-8.`);
  }
  return text;
}

export const withoutByteOrderMark = (text: string): string => text.replace(/^\uFEFF/, '');
