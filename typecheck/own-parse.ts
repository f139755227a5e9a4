import type * as ts from 'typescript';

/** A file as it was parsed. The second copy of a package is a stand-in for the first, which a host must not hand back. */
export function ownParseOf(program: ts.Program | undefined, fileName: string): ts.SourceFile | undefined {
  const file: (ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } }) | undefined =
    program?.getSourceFile(fileName);
  return file?.redirectInfo?.unredirected ?? file;
}
