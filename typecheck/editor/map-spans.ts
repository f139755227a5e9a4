// The language service's responses come in many shapes, but all of them keep their positions in text spans under a few
// well-known keys. So one walk over a response can move all of its positions from the virtual files to the sources.
import type * as ts from 'typescript';
import type { VirtualFile, VirtualFileLookup } from '../virtual/virtual-file';

/** An entry whose span under one of these keys is in generated text points at nothing that the user wrote. */
const requiredSpanKeys = new Set(['textSpan', 'triggerSpan', 'applicableSpan', 'span']);
const optionalSpanKeys = new Set(['contextSpan', 'replacementSpan', 'optionalReplacementSpan']);
/** The walk does not go into these. They hold the compiler's own objects, or have no positions. */
const opaqueKeys = new Set(['symbol', 'data', 'displayParts', 'documentation', 'tags']);

/**
 * Copies a response with its spans moved to the sources, and leaves out the entries that lie in generated text. A span
 * is in the file that the nearest `fileName` property around it names, or else in `fileName`.
 */
export function mapSpans(response: unknown, fileName: string, lookUp: VirtualFileLookup): unknown {
  if (Array.isArray(response)) return response.flatMap((item: unknown) => mapSpans(item, fileName, lookUp) ?? []);
  if (typeof response !== 'object' || response === null) return response;

  const ownFile = 'fileName' in response && typeof response.fileName === 'string' ? response.fileName : fileName;
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(response)) {
    if (value && (requiredSpanKeys.has(key) || optionalSpanKeys.has(key))) {
      const span = mapSpan(value, lookUp(ownFile)?.virtualFile);
      if (!span && requiredSpanKeys.has(key)) return undefined;
      copy[key] = span;
    } else {
      copy[key] = opaqueKeys.has(key) ? value : mapSpans(value, ownFile, lookUp);
    }
  }
  return copy;
}

/** Returns `undefined` for a span in generated text. */
export function mapSpan({ start, length }: ts.TextSpan, virtualFile: VirtualFile | undefined): ts.TextSpan | undefined {
  if (!virtualFile) return { start, length };
  const range = virtualFile.toSource({ start, end: start + length });
  return range && { start: range.start, length: range.end - range.start };
}
