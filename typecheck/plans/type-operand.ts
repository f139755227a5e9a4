// Some forms need a value of a certain type, where the source has no expression for one. The type is then printed as
// source text, in a call of `__protoOps.some<Type>()`.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import type { Operand } from './operand';

/** `place` is the node of the virtual file where the operand will stand. It decides which names are in scope. */
export function operandOfType({ ts, checker }: TypeQueries, type: ts.Type, place: ts.Node): Operand {
  const flags = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.IgnoreErrors;
  const typeNode = checker.typeToTypeNode(type, place, flags);
  const printer = ts.createPrinter({ removeComments: true });
  const text = typeNode ? printer.printNode(ts.EmitHint.Unspecified, typeNode, place.getSourceFile()) : 'any';
  // Generated code must not add lines, or a `@ts-expect-error` comment would miss the line that it is meant for.
  const oneLine = addImportExtensions(ts, text).replace(/\s*\n\s*/g, ' ');
  return { type, form: [`__protoOps.some<${oneLine}>()`] };
}

/** For each extension that an import may have, those of the files that it can resolve to. */
const sourceExtensions = {
  '.js': ['.ts', '.tsx', '.d.ts', '.js', '.jsx'],
  '.mjs': ['.mts', '.d.mts', '.mjs'],
  '.cjs': ['.cts', '.d.cts', '.cjs'],
};

const absoluteImport = /import\(("(?:\/|\w:)[^"]*")\)/g;

/**
 * The compiler prints a type that is not in scope as `import("/path/to/module").Name`. With no extension, that path
 * does not resolve to an `.mts` file, nor to any file under Node's rules for modules.
 */
function addImportExtensions({ sys }: TypeScript, text: string): string {
  return text.replace(absoluteImport, (original, quotedPath: string) => {
    const path: string = JSON.parse(quotedPath);
    for (const [importExtension, extensions] of Object.entries(sourceExtensions)) {
      if (extensions.some((extension) => sys.fileExists(path + extension)))
        return `import(${JSON.stringify(path + importExtension)})`;
    }
    return original;
  });
}
