// A misused marker, such as `proto` passed around as a value, is an error of the build. The command and the editor show
// it too, so that the user need not wait for a build to see it.
import type * as ts from 'typescript';
import type { SourceError } from '../macro/source-error';
import type { TypeScript } from './typescript';

const misusedMarkerCode = 90000;

const nameOrString = /^(?:[\w$]+|'[^'\n]*'|"[^"\n]*")/;

/** Turns the build's error into a diagnostic. Returns `undefined` if the error has no position. */
export function misuseDiagnostic(ts: TypeScript, file: ts.SourceFile, error: SourceError): ts.Diagnostic | undefined {
  if (!error.loc) return undefined;
  const start = file.getPositionOfLineAndCharacter(error.loc.line - 1, error.loc.column);
  // The error has no end position, so the token at its start is underlined.
  const length = nameOrString.exec(file.text.slice(start, start + 100))?.[0].length ?? 1;
  // The message starts with the file's name and ends with a code frame. A diagnostic is shown with both already.
  const [firstLine = ''] = error.message.split('\n');
  const messageText = firstLine.replace(`${file.fileName}: `, '');
  return { file, start, length, code: misusedMarkerCode, category: ts.DiagnosticCategory.Error, messageText };
}
