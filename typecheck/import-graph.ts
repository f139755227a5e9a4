import type * as ts from 'typescript';
import type { TypeScript } from './typescript';

/** Which of the user's files import which. */
export class ImportGraph {
  readonly #imports = new Map<string, string[]>();
  readonly #importers = new Map<string, string[]>();

  constructor(ts: TypeScript, program: ts.Program) {
    const checker = program.getTypeChecker();
    for (const file of program.getSourceFiles()) {
      if (
        program.isSourceFileDefaultLibrary(file) ||
        (file.isDeclarationFile && program.isSourceFileFromExternalLibrary(file))
      )
        continue;
      // The compiler keeps a list of a file's module specifiers, though its types do not show it.
      for (const specifier of (file as { imports?: readonly ts.Node[] }).imports ?? []) {
        const imported =
          specifier.pos >= 0 && checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
        if (!imported) continue;
        link(this.#imports, file.fileName, imported.fileName);
        link(this.#importers, imported.fileName, file.fileName);
      }
    }
  }

  /** The files, and all that they import in turn. */
  withImports(files: Iterable<string>): Set<string> {
    return closure(this.#imports, files);
  }

  /** The files, and all that import them in turn. */
  withImporters(files: Iterable<string>): Set<string> {
    return closure(this.#importers, files);
  }
}

function link(edges: Map<string, string[]>, from: string, to: string): void {
  if (!edges.has(from)) edges.set(from, []);
  edges.get(from)!.push(to);
}

function closure(edges: ReadonlyMap<string, readonly string[]>, start: Iterable<string>): Set<string> {
  const reached = new Set(start);
  for (const file of reached) for (const next of edges.get(file) ?? []) reached.add(next);
  return reached;
}
