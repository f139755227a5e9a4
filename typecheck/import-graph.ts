import type * as ts from 'typescript';
import type { TypeScript } from './typescript';

/** For each file's name, the names of the files that it leads to. */
type Edges = Map<string, string[]>;

/** `imports` is the compiler's own array of a file's module specifiers, and is not in its public types. */
type FileWithImports = ts.SourceFile & { imports?: readonly ts.Node[] };

/** Which of the user's files import which. Types flow along imports, so this shows what a change can affect. */
export class ImportGraph {
  readonly #imports: Edges = new Map();
  readonly #importers: Edges = new Map();

  constructor(ts: TypeScript, program: ts.Program) {
    const checker = program.getTypeChecker();
    const files: readonly FileWithImports[] = program.getSourceFiles();
    for (const file of files) {
      const isPackageDeclaration = file.isDeclarationFile && program.isSourceFileFromExternalLibrary(file);
      if (isPackageDeclaration || program.isSourceFileDefaultLibrary(file)) continue;
      for (const specifier of file.imports ?? []) {
        // An import that the compiler adds by itself, such as the JSX runtime, has no position.
        if (specifier.pos < 0) continue;
        const imported = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
        if (!imported) continue;
        addEdge(this.#imports, file.fileName, imported.fileName);
        addEdge(this.#importers, imported.fileName, file.fileName);
      }
    }
  }

  /** These files, and all that they import, directly or not. */
  withImports(files: Iterable<string>): Set<string> {
    return reachableFrom(this.#imports, files);
  }

  /** These files, and all that import them, directly or not. */
  withImporters(files: Iterable<string>): Set<string> {
    return reachableFrom(this.#importers, files);
  }
}

function addEdge(edges: Edges, from: string, to: string): void {
  const targets = edges.get(from);
  if (targets) targets.push(to);
  else edges.set(from, [to]);
}

function reachableFrom(edges: Edges, start: Iterable<string>): Set<string> {
  // The loop also visits the files that it adds to the set.
  const reached = new Set(start);
  for (const file of reached) for (const next of edges.get(file) ?? []) reached.add(next);
  return reached;
}
