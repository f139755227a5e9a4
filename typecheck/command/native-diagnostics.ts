import type * as ts from 'typescript';
import { ownTypeScript } from './locate';
import type { NativeDiagnostic } from './native-api';

/**
 * Makes a function that gives the native compiler's diagnostics the classic shape, which mapping and printing work on.
 * `texts` has the text of each file that the compiler did not read from disk.
 */
export function createDiagnosticConverter(
  texts: ReadonlyMap<string, string>,
): (diagnostic: NativeDiagnostic) => ts.Diagnostic {
  // A classic diagnostic holds its whole file, where a native one has only the name.
  const files = new Map<string, ts.SourceFile>();
  const fileFor = (fileName: string): ts.SourceFile => {
    let file = files.get(fileName);
    if (!file) {
      const classic = ownTypeScript();
      const text = texts.get(fileName) ?? classic.sys.readFile(fileName) ?? '';
      file = classic.createSourceFile(fileName, text, classic.ScriptTarget.Latest);
      files.set(fileName, file);
    }
    return file;
  };

  const convert = (diagnostic: NativeDiagnostic): ts.Diagnostic => {
    const { fileName, pos, end, code, category, relatedInformation } = diagnostic;
    const file = fileName ? fileFor(fileName) : undefined;
    return {
      file,
      start: file && pos,
      length: file && end - pos,
      code,
      category,
      messageText: messageChainOf(diagnostic),
      relatedInformation: relatedInformation?.map(convert),
    };
  };
  return convert;
}

function messageChainOf({ text, code, category, messageChain }: NativeDiagnostic): ts.DiagnosticMessageChain {
  return { messageText: text, code, category, next: messageChain?.map(messageChainOf) };
}
