import type * as ts from 'typescript';

/** `redirectInfo` is the compiler's own property, and is not in its public types. */
type MaybeRedirect = ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } };

/**
 * A program's syntax tree for a file, in a state that can be reused in another program. If one version of a package is
 * installed twice, the program replaces the second copy's files with redirects to the first. A compiler host must not
 * return such a redirect, so this returns the file as it was parsed.
 */
export function parsedFileOf(program: ts.Program | undefined, fileName: string): ts.SourceFile | undefined {
  const file: MaybeRedirect | undefined = program?.getSourceFile(fileName);
  return file?.redirectInfo?.unredirected ?? file;
}
