import type { FileOptions } from '../../macro/lower-file';
import { blank } from '../../macro/scopes/script-blocks';
import { lowerSource } from '../lower-source';
import type { Script } from '../with-babel';
import { breaksIn, type Edit } from './splice';
import type { Passage } from './templates';

/**
 * Lowers the calls of markers in a template. Each is lowered as the body of a function, which has room for temporaries.
 * `header` is what the component's script has to import for them.
 */
export function lowerTemplate(
  component: Script,
  passages: readonly Passage[],
  markerImports: string,
  options: FileOptions,
): { edits: Edit[]; header: string } {
  const headers: string[] = [];
  const lowerCall = (code: string, position: number): string => {
    // The blank lines put an error on the line where the call stands.
    const margin = blank(component.source.slice(0, position)).replace(/ /g, '');
    const source = `${markerImports.replace(/\s+/g, ' ')}${margin}export default () => ${code};`;
    // A template runs once for each render, and plain calls need nothing declared.
    const lowered = lowerSource(
      { ...component, source },
      { ...options, output: 'size', sharedAs: `t${headers.length}` },
    )!;
    const [, header, body] = /^([^]*?)export default \(\) =>\s*([^]*);$/.exec(lowered.code)!;
    headers.push(header!);
    const gap = '\n'.repeat(Math.max(0, breaksIn(code) - breaksIn(body!)));
    return body!.startsWith('{') ? `(() => ${body}${gap})()` : `(${body}${gap})`;
  };
  const edits = passages.map(({ start, end, code, calls, escape }) => {
    for (const call of calls.toSorted((a, b) => b.start - a.start))
      code =
        code.slice(0, call.start) +
        lowerCall(code.slice(call.start, call.end), start + call.start) +
        code.slice(call.end);
    return { start, end, code: escape(code) };
  });
  return { edits, header: headers.join('') };
}
