import type * as ts from 'typescript';
import { Project } from './project';
import type { TypeScript } from './typescript';
import { nodeFinder } from './virtual/node-finder';
import type { Range } from './virtual/virtual-file';

const takesAnyExpression = /^get(?:TypeAtLocation|ContextualType|TypeOfSymbolAtLocation)$/;

/** Stands in for a program of the user's own text. Its checker takes that program's nodes, and gives the views' types. */
export class VirtualProgram {
  readonly program: ts.Program;
  readonly #project: Project;
  readonly #viewed: ts.Program;
  readonly #finders = new Map<ts.SourceFile, (node: ts.Node) => ts.Node | undefined>();

  constructor(
    private readonly ts: TypeScript,
    original: ts.Program,
    previous?: VirtualProgram,
  ) {
    const settings = {
      fileNames: [...original.getRootFileNames()],
      options: original.getCompilerOptions(),
      projectReferences: original.getProjectReferences(),
      errors: [],
    };
    const isSameProject = previous && previous.#project.original.getCompilerOptions() === settings.options;
    const views = isSameProject ? previous.#project.virtualFiles : undefined;
    this.#project = new Project(ts, settings, { original, virtualFiles: views, readsReferencedSources: true });
    this.#viewed = this.#project.settle();
    this.program = this.#viewed === original ? original : this.#standIn();
  }

  overloadedIn(file: string): Range[] {
    return this.#project.virtualFiles.lookUp(file.replaceAll('\\', '/'))?.view.overloaded ?? [];
  }

  #standIn(): ts.Program {
    const methods = Object.entries(this.#viewed.getTypeChecker()).map(([name, method]: [string, unknown]) => [
      name,
      typeof method === 'function'
        ? (...args: unknown[]) => method(...args.map((a) => this.#inView(a, takesAnyExpression.test(name))))
        : method,
    ]);
    const checker = Object.fromEntries(methods) as ts.TypeChecker;
    return { ...this.#viewed, getTypeChecker: () => checker };
  }

  /** What stands for a value in the views: itself, unless it is a node of a file that has one. */
  #inView(value: unknown, mayChangeKind: boolean): unknown {
    const node = value as ts.Node | undefined;
    const file = typeof node?.kind === 'number' ? node.getSourceFile?.() : undefined;
    const found = file && this.#project.virtualFiles.lookUp(file.fileName);
    if (!found || found.source !== file) return value;
    const parsed = this.#viewed.getSourceFile(file.fileName)!;
    if (node === file) return parsed;
    if (!this.#finders.has(file)) this.#finders.set(file, nodeFinder(this.ts, found.view, parsed));
    const { start, end } = { start: found.view.toVirtual(node!.getStart()), end: found.view.toVirtual(node!.end) };
    const expression = this.ts.isExpression(node!) ? this.#finders.get(file)!(node) : undefined;
    if (expression) return mayChangeKind || expression.kind === node!.kind ? expression : value;
    return this.#alike(node!, parsed, start, end) ?? value;
  }

  /** The innermost node of the same kind around a range of the view. */
  #alike(node: ts.Node, within: ts.Node, start: number, end: number): ts.Node | undefined {
    const inner = this.ts.forEachChild(within, (child) =>
      child.pos <= start && end <= child.end ? this.#alike(node, child, start, end) : undefined,
    );
    return inner ?? (within.kind === node.kind ? within : undefined);
  }
}
