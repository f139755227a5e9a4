// Types for typescript-eslint. Its rules walk the syntax tree of the user's source, and pass those nodes to the type
// checker, which would give `number` for `v * 2`. A program of the virtual files has the right types but other nodes.
// So ESLint is given a stand-in, whose checker replaces each node of the source with the one in the virtual file.
import type * as ts from 'typescript';
import { Project } from './project';
import type { TypeScript } from './typescript';
import { createNodeFinder, type ToVirtualNode } from './virtual/node-finder';
import type { Range } from './virtual/plan';
import type { VirtualFile } from './virtual/virtual-file';

/** These methods accept any expression. The others may depend on its kind, and must not get a call in place of `+`. */
const methodsForAnyExpression = new Set(['getTypeAtLocation', 'getContextualType', 'getTypeOfSymbolAtLocation']);

export class VirtualProgram {
  /** The stand-in. It is the original program if nothing is rewritten. */
  readonly program: ts.Program;
  readonly #project: Project;
  /** The real program of the virtual files. */
  readonly #settled: ts.Program;
  readonly #nodeFinders = new Map<VirtualFile, ToVirtualNode>();

  /** If `previous` was made for an earlier state of the same project, only what has changed is planned again. */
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
    const virtualFiles = isSameProject ? previous.#project.virtualFiles : undefined;
    this.#project = new Project(ts, settings, { original, virtualFiles, readsReferencedSources: true });
    this.#settled = this.#project.settle();
    this.program = this.#settled === original ? original : this.#createStandIn();
  }

  /** The ranges of a source file that are overloaded operators. */
  overloadedIn(file: string): Range[] {
    return this.#project.virtualFiles.lookUp(file.replaceAll('\\', '/'))?.virtualFile.overloadedRanges ?? [];
  }

  #createStandIn(): ts.Program {
    const realChecker = this.#settled.getTypeChecker();
    const checker = { ...realChecker };
    for (const [name, method] of Object.entries(realChecker)) {
      if (typeof method !== 'function') continue;
      const allowsOtherKind = methodsForAnyExpression.has(name);
      const translate = (argument: unknown): unknown =>
        isNode(argument) ? this.#toVirtual(argument, allowsOtherKind) : argument;
      Reflect.set(checker, name, (...args: unknown[]) => method(...args.map(translate)));
    }
    return { ...this.#settled, getTypeChecker: () => checker };
  }

  /** Returns the node itself if its file has no virtual file, or if nothing there corresponds to it. */
  #toVirtual(node: ts.Node, allowsOtherKind: boolean): ts.Node {
    // A node that was synthesised, and not parsed, belongs to no file.
    const file: ts.SourceFile | undefined = node.getSourceFile();
    const found = file && this.#project.virtualFiles.lookUp(file.fileName);
    if (!found || found.source !== file) return node;
    const parsed = this.#settled.getSourceFile(file.fileName);
    if (!parsed) return node;
    if (node === file) return parsed;

    const { virtualFile } = found;
    const expression = this.ts.isExpression(node) ? this.#nodeFinderFor(virtualFile, parsed)(node) : undefined;
    if (expression) return allowsOtherKind || expression.kind === node.kind ? expression : node;

    // Only operators and operands have their places recorded. Any other node is found by its position.
    const range = { start: virtualFile.toVirtual(node.getStart()), end: virtualFile.toVirtual(node.end) };
    return innermostAround(range, node.kind, parsed) ?? node;
  }

  #nodeFinderFor(virtualFile: VirtualFile, parsed: ts.SourceFile): ToVirtualNode {
    const finder = this.#nodeFinders.get(virtualFile) ?? createNodeFinder(this.ts, virtualFile, parsed);
    this.#nodeFinders.set(virtualFile, finder);
    return finder;
  }
}

function isNode(value: unknown): value is ts.Node {
  if (typeof value !== 'object' || value === null) return false;
  return 'kind' in value && typeof value.kind === 'number' && 'getSourceFile' in value;
}

/** The innermost node of a kind that covers the range, at or below `node`. */
function innermostAround(range: Range, kind: ts.SyntaxKind, node: ts.Node): ts.Node | undefined {
  const inner = node.forEachChild((child) =>
    child.pos <= range.start && range.end <= child.end ? innermostAround(range, kind, child) : undefined,
  );
  if (inner) return inner;
  return node.kind === kind ? node : undefined;
}
