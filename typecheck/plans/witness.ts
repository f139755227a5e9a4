// Types written back as source text.
import type * as ts from 'typescript';
import type { Operand } from './operand';
import type { TypeQueries } from '../type-queries';

const sourcesByExtension = {
  '.js': ['.ts', '.tsx', '.d.ts', '.js', '.jsx'],
  '.mjs': ['.mts', '.d.mts', '.mjs'],
  '.cjs': ['.cts', '.d.cts', '.cjs'],
};

/** The compiler names a module by its path with no extension, by which an `.mts` file or Node's rules cannot find it. */
function withExtensions({ sys }: TypeQueries['ts'], text: string): string {
  return text.replace(/import\(("(?:\/|\w:)[^"]*")\)/g, (whole, quoted: string) => {
    const path = JSON.parse(quoted) as string;
    const found = Object.entries(sourcesByExtension).find(([, ends]) => ends.some((end) => sys.fileExists(path + end)));
    return found ? `import(${JSON.stringify(path + found[0])})` : whole;
  });
}

/** An operand that is only a type, written as it would be at `place`. */
export function witness({ ts, checker }: TypeQueries, type: ts.Type, place: ts.Node): Operand {
  const flags = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.IgnoreErrors;
  const node = checker.typeToTypeNode(type, place, flags);
  const printer = ts.createPrinter({ removeComments: true });
  const text = node ? printer.printNode(ts.EmitHint.Unspecified, node, place.getSourceFile()) : 'any';
  return { type, form: [`__protoOps.some<${withExtensions(ts, text).replace(/\s*\n\s*/g, ' ')}>()`] };
}
