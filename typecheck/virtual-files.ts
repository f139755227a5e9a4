import type * as ts from 'typescript';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { ImportGraph } from './import-graph';
import { Planner, planMarker } from './plans/planner';
import { TypeQueries } from './type-queries';
import type { TypeScript } from './typescript';
import type { VirtualFileLookup } from './virtual/diagnostics';
import { nodeFinder, type ToVirtualNode } from './virtual/node-finder';
import { isSameForm, type Plan } from './virtual/plan';
import { render } from './virtual/render';
import { findSites } from './sites/find-sites';
import type { Site } from './sites/site';
import type { VirtualFile } from './virtual/virtual-file';
import { findWarnings } from './warnings/find';

interface MarkedFile {
  readonly source: ts.SourceFile;
  readonly sites: readonly Site[];
  plans: ReadonlyMap<Site, Plan>;
  /** Those of the plans that no refinement gave. */
  overloaded?: ReadonlyMap<Site, Plan>;
  /** There is none while nothing in the file is rewritten. */
  view: VirtualFile | undefined;
  warnings?: readonly ts.Diagnostic[];
}

export type Inspection<Result> = (
  program: ts.Program,
  planner: Planner,
  sites: readonly Site[],
  overloaded: ReadonlyMap<Site, Plan>,
  find: ToVirtualNode,
) => Result;

/** Gives plans for more sites than those that are overloaded. */
export type Refine = Inspection<ReadonlyMap<Site, Plan>>;

/** A type that only a chain of this many functions or properties reveals is left unknown. */
const maxRounds = 100;

const mayChange = ({ source, view }: MarkedFile): boolean => !!view || /['"]proto-ops[/'"]/.test(source.text);

/**
 * The views of a project's marked files. Only operators whose operands are overloaded are rewritten, so ordinary
 * code reaches the compiler as it was written. A rewrite changes types and so may call for more: this takes rounds.
 */
export class VirtualFiles {
  #marked = new Map<string, MarkedFile>();
  #sources = new Map<string, ts.SourceFile>();
  /** The files whose plans may be out of date. */
  readonly #doubtful = new Set<string>();
  readonly #changed = new Set<string>();

  /** Whether any checker has been asked about operands. */
  hasBeenPlanned = false;

  constructor(
    private readonly ts: TypeScript,
    private readonly refine?: Refine,
  ) {}

  readonly lookUp: VirtualFileLookup = (fileName) => {
    const { source, view } = this.#marked.get(fileName) ?? {};
    return view && { source: source!, view };
  };

  get markedFiles(): string[] {
    return [...this.#marked.keys()];
  }

  /** The text of each view, by file name. */
  get texts(): Map<string, string> {
    return new Map([...this.#marked].flatMap(([fileName, { view }]) => (view ? [[fileName, view.text]] : [])));
  }

  /** The warnings of one settled file, or of all. */
  warnings(fileName?: string): ts.Diagnostic[] {
    return [...this.#marked].flatMap(([name, { warnings = [] }]) => ((fileName ?? name) === name ? warnings : []));
  }

  /** Takes in the program of the user's own text, whose files must have parent pointers. */
  update(program: ts.Program): void {
    const [previous, previousMarked] = [this.#sources, this.#marked];
    this.#sources = new Map(program.getSourceFiles().map((file) => [file.fileName, file]));
    this.#marked = new Map();
    let affectsAll = [...previous.keys()].some((fileName) => !this.#sources.has(fileName));
    for (const [fileName, source] of this.#sources) {
      const old = previous.get(fileName);
      const marked = old === source ? previousMarked.get(fileName) : this.#read(source);
      if (marked) this.#marked.set(fileName, marked);
      if (old === source) continue;
      this.#changed.add(fileName);
      affectsAll ||=
        !old || !this.ts.isExternalModule(source) || /declare\s+(?:global|module)\b/.test(old.text + source.text);
    }
    if (affectsAll) for (const fileName of this.#marked.keys()) this.#doubtful.add(fileName);
  }

  /** Plans until nothing changes, in `wanted` and its imports or else everywhere. `build` gives the program of the views. */
  settle(build: () => ts.Program, wanted?: string): ts.Program {
    let program = build();
    if (this.#marked.size === 0 || (this.#changed.size === 0 && this.#doubtful.size === 0)) return program;
    const graph = new ImportGraph(this.ts, program);
    const needed = wanted === undefined ? undefined : graph.withImports([wanted]);
    for (let round = 0; round < maxRounds; round++) {
      for (const fileName of graph.withImporters(this.#changed))
        if (this.#marked.has(fileName)) this.#doubtful.add(fileName);
      this.#changed.clear();
      const types = TypeQueries.of(this.ts, program.getTypeChecker());
      const planner = types && new Planner(types);
      this.hasBeenPlanned ||= !!planner;
      // The files that are likely to change settle first. The rest then meet the last checker, which keeps what it learns.
      for (const isLikely of [true, false]) {
        for (const [fileName, marked] of !isLikely && this.#changed.size > 0 ? [] : this.#marked) {
          if (isLikely !== mayChange(marked) || !(needed?.has(fileName) ?? true) || !this.#doubtful.delete(fileName))
            continue;
          if (planner && this.#replan(marked, planner, program)) this.#changed.add(fileName);
        }
      }
      if (this.#changed.size === 0) break;
      program = build();
    }
    return program;
  }

  #read(source: ts.SourceFile): MarkedFile | undefined {
    if (source.isDeclarationFile || !mayHaveMarker(source.text)) return undefined;
    const sites = findSites(this.ts, source);
    const plans = new Map(sites.filter(({ kind }) => kind === 'marker').map((site) => [site, planMarker(site)]));
    return { source, sites, plans, view: plans.size > 0 ? render(this.ts, source, sites, plans) : undefined };
  }

  /** Looks at a settled file, if it is marked. */
  inspect<Result>(program: ts.Program, fileName: string, look: Inspection<Result>): Result | undefined {
    const marked = this.#marked.get(fileName);
    const types = TypeQueries.of(this.ts, program.getTypeChecker());
    return (
      marked?.overloaded &&
      types &&
      look(program, new Planner(types), marked.sites, marked.overloaded, this.#finder(marked, program))
    );
  }

  #finder({ source, view }: MarkedFile, program: ts.Program): ToVirtualNode {
    return view
      ? nodeFinder(this.ts, view, program.getSourceFile(source.fileName)!)
      : (node) => (node.pos < node.end ? node : undefined);
  }

  /** Returns whether the text of the view has changed. */
  #replan(marked: MarkedFile, planner: Planner, program: ts.Program): boolean {
    const { source, sites, view } = marked;
    const find = this.#finder(marked, program);
    const plans = new Map<Site, Plan>();
    for (const site of sites) {
      const plan = planner.plan(site, find);
      if (plan) plans.set(site, plan);
      const isOwnValue = site.kind !== 'declaration' && site.kind !== 'return';
      if (isOwnValue && !isSameForm(plan?.form, (marked.overloaded ?? marked.plans).get(site)?.form))
        planner.predictType(find(site.node), plan?.predictedType);
    }
    marked.overloaded = new Map(plans);
    if (this.refine) {
      for (const [site, plan] of this.refine(program, planner, sites, marked.overloaded, find))
        if (!plans.has(site)) plans.set(site, plan);
    } else marked.warnings = findWarnings(planner, source, sites, find);
    marked.plans = plans;
    // Even with the same text, the view has to carry the new plans' messages.
    marked.view = plans.size > 0 ? render(this.ts, source, sites, plans) : undefined;
    return marked.view?.text !== view?.text;
  }
}
