// Lowers the calls of markers in a template. The compiler takes only whole modules, so each call is wrapped in one:
//
//   import { proto } from 'proto-ops/macro'; export default () => proto(a + b);
//
// The arrow function gives the compiler a place to declare temporaries. In the output, the function's body replaces the
// call in the template, and the imports in front of it are moved to the component's script.
import type { FileOptions } from '../../macro/lower-file';
import { blank } from '../../macro/scopes/script-blocks';
import { lowerSource } from '../lower-source';
import type { Script } from '../run-babel';
import { countLineBreaks, replaceRange, type Edit } from './edits';
import type { TemplateExpression } from './template-expressions';

export interface LoweredTemplate {
  readonly edits: readonly Edit[];
  /** The imports that the component's script needs, so that the template can use them. */
  readonly header: string;
}

/** Splits the lowered wrapper module into what comes before the arrow function, and the function's body. */
const loweredWrapper = /^([^]*?)export default \(\) =>\s*([^]*);$/;

/** Turns the body of the arrow function into an expression that takes up at least as many lines as the call did. */
function asExpression(body: string, originalCall: string): string {
  const padding = '\n'.repeat(Math.max(0, countLineBreaks(originalCall) - countLineBreaks(body)));
  // The body has become a block if it declares temporaries.
  return body.startsWith('{') ? `(() => ${body}${padding})()` : `(${body}${padding})`;
}

/** `component.source` is the whole markup, and `markerImports` is the script's imports from `proto-ops/macro`. */
export function lowerTemplate(
  component: Script,
  expressions: readonly TemplateExpression[],
  markerImports: string,
  options: FileOptions,
): LoweredTemplate {
  const headers: string[] = [];

  const lowerCall = (call: string, position: number): string => {
    // Keeping the line breaks of the markup above the call makes an error name the right line.
    const linesAbove = blank(component.source.slice(0, position)).replace(/ /g, '');
    const source = `${markerImports.replace(/\s+/g, ' ')}${linesAbove}export default () => ${call};`;
    // A template runs only once for each render, so it gains little from fast paths, and they would need declarations.
    const lowered = lowerSource(
      { ...component, source },
      { ...options, output: 'size', sharedAs: `t${headers.length}` },
    )!;
    const [, header = '', body = ''] = loweredWrapper.exec(lowered.code)!;
    headers.push(header);
    return asExpression(body, call);
  };

  const edits = expressions.map((expression) => {
    let { code } = expression;
    // Going from the last call to the first keeps the positions of the remaining ones valid.
    for (const call of expression.markerCalls.toSorted((a, b) => b.start - a.start)) {
      code = replaceRange(code, call, lowerCall(code.slice(call.start, call.end), expression.start + call.start));
    }
    return { start: expression.start, end: expression.end, code: expression.escape(code) };
  });
  return { edits, header: headers.join('') };
}
