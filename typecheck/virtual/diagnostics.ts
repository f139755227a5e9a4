import type * as ts from 'typescript';
import { scopeLabel } from '../../macro/scopes/marker-names';
import { withReadableTypes } from './type-names';
import type { VirtualFile } from './virtual-file';

const unusedLabel = 7028;
const unusedLeftOfComma = 2695;
const usedBeforeAssigned = 2454;
const operatorCannotBeApplied = 2365;
/** The ways in which the compiler says that an argument does not fit. */
const badArgument = new Set([2345, 2379, 2559, 2560, 2739, 2740, 2741, 2769]);

export function isAboutScopeLabel({ code, file, start = 0, length = 0 }: ts.Diagnostic): boolean {
  return code === unusedLabel && file?.text.slice(start, start + length) === scopeLabel;
}

/** In `m[i, j]` on a class with a subscript of its own, our warning says more. */
function isAboutCommaKey({ code, file, start = 0 }: ts.Diagnostic): boolean {
  return (
    code === unusedLeftOfComma &&
    /__protoOps\.(?:op\.(?:subscript|setSubscript)\]|key)[\s(]*$/.test(
      file?.text.slice(Math.max(0, start - 200), start) ?? '',
    )
  );
}

/** The user's file and its view, for a file that has one. */
export type VirtualFileLookup = (
  fileName: string,
) => { readonly source: ts.SourceFile; readonly view: VirtualFile } | undefined;

function mapOne<Diagnostic extends ts.DiagnosticRelatedInformation>(
  diagnostic: Diagnostic,
  lookUp: VirtualFileLookup,
): Diagnostic[] {
  const { file, start = 0, length = 0, code } = diagnostic;
  const found = file && lookUp(file.fileName);
  if (!found) return [diagnostic];
  const { source, view } = found;
  // The first copy of an operand has drawn its errors, except that only a read can come too early.
  const repeat = view.repeatAt(start);
  if (repeat)
    return code === usedBeforeAssigned ? [{ ...diagnostic, file: source, start: repeat.source.start, length }] : [];

  const inView = { start, end: start + length };
  const direct = view.toSource(inView);
  const rewrite =
    (badArgument.has(code) ? view.rewriteWithArgument(inView) : undefined) ??
    (direct ? undefined : view.rewriteAround(inView));
  const range = rewrite?.source ?? direct ?? { start: 0, end: 0 };
  const moved = { ...diagnostic, file: source, start: range.start, length: range.end - range.start };
  if (!rewrite?.plan.errorMessage) return [moved];
  // A suggestion about generated text means nothing to the user.
  if (diagnostic.category !== 1) return [];
  return [
    {
      ...moved,
      code: operatorCannotBeApplied,
      messageText: withReadableTypes(rewrite.plan.errorMessage()),
      relatedInformation: undefined,
    },
  ];
}

function reworded<Diagnostic extends ts.DiagnosticRelatedInformation>(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, messageText: withReadableTypes(diagnostic.messageText) };
}

/** Moves diagnostics from the views to the user's text, and rewords those that are about a generated form. */
export function mapDiagnostics<Diagnostic extends ts.Diagnostic>(
  diagnostics: readonly Diagnostic[],
  lookUp: VirtualFileLookup,
): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics
    .filter((diagnostic) => !isAboutScopeLabel(diagnostic) && !isAboutCommaKey(diagnostic))
    .flatMap((diagnostic) =>
      mapOne(
        {
          ...reworded(diagnostic),
          relatedInformation: diagnostic.relatedInformation?.flatMap((related) => mapOne(reworded(related), lookUp)),
        },
        lookUp,
      ),
    )
    .filter(({ code, file, start, length }) => {
      // One form can draw several errors.
      const key = `${file?.fileName} ${start} ${length}`;
      return code !== operatorCannotBeApplied || (!seen.has(key) && !!seen.add(key));
    });
}
