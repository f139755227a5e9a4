import type * as ts from 'typescript';
import type { SourceError } from '../macro/source-error';
import type { TypeScript } from './typescript';

const misusedMarker = 90000;

/** The error that the build would give for a file's markers, as one of the compiler's. */
export function misuseDiagnostic(ts: TypeScript, file: ts.SourceFile, { loc, message }: SourceError): ts.Diagnostic {
  const start = file.getPositionOfLineAndCharacter(loc!.line - 1, loc!.column);
  const messageText = message.split('\n')[0]!.replace(`${file.fileName}: `, '');
  const length = /^(?:[\w$]+|'[^'\n]*'|"[^"\n]*")/.exec(file.text.slice(start, start + 100))?.[0].length ?? 1;
  return { file, start, length, code: misusedMarker, category: ts.DiagnosticCategory.Error, messageText };
}
