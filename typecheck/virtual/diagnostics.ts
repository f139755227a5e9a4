// The compiler reports errors in virtual files. This moves each one to the user's source, and if it is about generated
// code, replaces it with an error about the operator that the user wrote.
import type * as ts from 'typescript';
import { scopeLabel } from '../../macro/scopes/marker-names';
import { errorCategory, errorCodes } from '../compiler-codes';
import type { Range } from './plan';
import { withReadableTypes } from './type-names';
import type { VirtualFileLookup } from './virtual-file';

/** The compiler's codes for an argument that does not fit its parameter, or any overload. */
const badArgumentCodes = new Set([2345, 2379, 2559, 2560, 2739, 2740, 2741, 2769]);

const advisedCodes = new Set([
  errorCodes.notAssignable,
  errorCodes.argumentNotAssignable,
  errorCodes.noOverloadMatches,
]);

export function mapDiagnostics<Diagnostic extends ts.Diagnostic>(
  diagnostics: readonly Diagnostic[],
  lookUp: VirtualFileLookup,
): Diagnostic[] {
  const mapped = diagnostics
    .filter((diagnostic) => !isAboutScopeLabel(diagnostic) && !isAboutCommaKey(diagnostic))
    .flatMap((diagnostic) => {
      const relatedInformation = diagnostic.relatedInformation?.flatMap((related) => mapOne(related, lookUp) ?? []);
      return mapOne({ ...diagnostic, relatedInformation }, lookUp) ?? [];
    });
  return withOneErrorPerOperator(mapped);
}

/** The compiler takes the marker `proto:` for an unused label. */
function isAboutScopeLabel({ code, file, start = 0, length = 0 }: ts.Diagnostic): boolean {
  return code === errorCodes.unusedLabel && file?.text.slice(start, start + length) === scopeLabel;
}

/** The generated text in front of the key of an overloaded subscript. */
const beforeKey = /__protoOps\.(?:op\.(?:subscript|setSubscript)\]|key)[\s(]*$/;

/** The compiler objects to the unused `i` of `m[i, j]`. If `m` overloads subscripts, our own warning explains more. */
function isAboutCommaKey({ code, file, start = 0 }: ts.Diagnostic): boolean {
  if (code !== errorCodes.unusedLeftOfComma || !file) return false;
  return beforeKey.test(file.text.slice(Math.max(0, start - 200), start));
}

/** Returns `undefined` for a diagnostic that the user should not see. */
function mapOne<Diagnostic extends ts.DiagnosticRelatedInformation>(
  original: Diagnostic,
  lookUp: VirtualFileLookup,
): Diagnostic | undefined {
  // Our internal types can reach any file through its imports, so every message is reworded.
  const diagnostic = { ...original, messageText: withReadableTypes(original.messageText) };
  const { file, start = 0, length = 0, code } = diagnostic;
  const found = file && lookUp(file.fileName);
  if (!found) return diagnostic;
  const { source, virtualFile, adviceAt } = found;
  const movedTo = (range: Range): Diagnostic => ({
    ...diagnostic,
    file: source,
    start: range.start,
    length: range.end - range.start,
  });

  // An error in a repeated operand was already reported for its first copy. The exception is `x = x + v`, where only
  // the second `x` is a read, and so can come before the variable is assigned.
  const repeat = virtualFile.repeatAt(start);
  if (repeat) {
    if (code !== errorCodes.usedBeforeAssigned) return undefined;
    return movedTo({ start: repeat.source.start, end: repeat.source.start + length });
  }

  // The operator is to blame if its operand does not fit the method, or if the error is in generated text.
  const range = { start, end: start + length };
  let rewrite = badArgumentCodes.has(code) ? virtualFile.rewriteWithArgument(range) : undefined;
  if (!rewrite) {
    const sourceRange = virtualFile.toSource(range);
    if (sourceRange)
      return withAdvice(movedTo(sourceRange), advisedCodes.has(code) ? adviceAt?.(sourceRange.start) : undefined);
    rewrite = virtualFile.rewriteAround(range);
  }
  if (!rewrite) return movedTo({ start: 0, end: 0 });

  const { errorMessage } = rewrite.plan;
  if (!errorMessage) return movedTo(rewrite.source);
  // A suggestion about generated text would mean nothing to the user.
  if (diagnostic.category !== errorCategory) return undefined;
  return {
    ...movedTo(rewrite.source),
    code: errorCodes.operatorCannotBeApplied,
    messageText: withReadableTypes(errorMessage()),
    relatedInformation: undefined,
  };
}

/** The advice takes the place of the compiler's details, which for an overloaded function run to many lines. */
function withAdvice<Diagnostic extends ts.DiagnosticRelatedInformation>(
  diagnostic: Diagnostic,
  advice: string | undefined,
): Diagnostic {
  if (!advice) return diagnostic;
  const { messageText, category, code } = diagnostic;
  const firstLine = (typeof messageText === 'string' ? messageText : messageText.messageText).replace(/\n[^]*/, '');
  const next = [{ messageText: advice, category, code }];
  return {
    ...diagnostic,
    messageText: { messageText: firstLine, category, code, next },
    relatedInformation: undefined,
  };
}

/** One form can cause several errors, which have all become the same one. */
function withOneErrorPerOperator<Diagnostic extends ts.Diagnostic>(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const reported = new Set<string>();
  return diagnostics.filter(({ code, file, start, length }) => {
    if (code !== errorCodes.operatorCannotBeApplied) return true;
    const place = `${file?.fileName} ${start} ${length}`;
    if (reported.has(place)) return false;
    reported.add(place);
    return true;
  });
}
