import type * as ts from 'typescript';
import type { VirtualFileLookup } from '../virtual/diagnostics';

const spanKeys = new Set([
  'textSpan',
  'contextSpan',
  'triggerSpan',
  'applicableSpan',
  'replacementSpan',
  'optionalReplacementSpan',
  'span',
]);
/** Without one of these, an entry points at nothing that the user wrote. */
const essentialKeys = new Set(['textSpan', 'triggerSpan', 'applicableSpan', 'span']);
/** These hold the compiler's own objects, or no positions. */
const opaqueKeys = new Set(['symbol', 'data', 'displayParts', 'documentation', 'tags']);

/** A copy of a language service's answer with its spans in the user's text. What lies in generated text is left out. */
export function mapSpans<Answer>(answer: Answer, fileName: string, lookUp: VirtualFileLookup): Answer | undefined {
  if (Array.isArray(answer)) return answer.flatMap((item: unknown) => mapSpans(item, fileName, lookUp) ?? []) as Answer;
  if (typeof answer !== 'object' || answer === null) return answer;

  const file = 'fileName' in answer && typeof answer.fileName === 'string' ? answer.fileName : fileName;
  const view = lookUp(file)?.view;
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(answer) as [string, unknown][]) {
    if (!spanKeys.has(key) || !value) copy[key] = opaqueKeys.has(key) ? value : mapSpans(value, file, lookUp);
    else {
      const { start, length } = value as ts.TextSpan;
      const range = view ? view.toSource({ start, end: start + length }) : { start, end: start + length };
      if (!range && essentialKeys.has(key)) return undefined;
      copy[key] = range && { start: range.start, length: range.end - range.start };
    }
  }
  return copy as Answer;
}
