// Keeps the virtual files of a project up to date.
//
// An operator is only rewritten if the types of its operands overload it, so that ordinary code reaches the compiler as
// it was written. But those types may depend on other rewrites:
//
//   function double(v: Vec) { return v * 2; }    // The compiler infers `number` until `v * 2` is rewritten.
//   double(a) + double(b);                       // Only then does this `+` turn out to be overloaded.
//
// So the work is done in passes. Each pass plans the sites from the types in the current virtual files, and renders new
// ones. The files have "settled" when a pass changes none of them.
import type * as ts from 'typescript';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import type { NativeCallEntry } from '../macro/scopes/rules/native-calls';
import { ImportGraph } from './import-graph';
import { Planner, planMarker } from './plans/planner';
import { unionAdviceAt } from './plans/union-advice';
import { findSites } from './sites/find-sites';
import { nativeCallsIn } from './sites/native-calls-option';
import type { Site } from './sites/site';
import { TypeQueries } from './type-queries';
import type { TypeScript } from './typescript';
import { createNodeFinder, sameNode, type ToVirtualNode } from './virtual/node-finder';
import { isSameForm, type Plan } from './virtual/plan';
import { render } from './virtual/render';
import type { VirtualFile, VirtualFileLookup } from './virtual/virtual-file';
import { findWarnings } from './warnings/find-warnings';

/** What is kept for each file that may have a marker. */
interface MarkedFile {
  readonly source: ts.SourceFile;
  readonly sites: readonly Site[];
  /** Whether any pass has planned the file. Until then, `plans` has only those of its marker calls. */
  isPlanned: boolean;
  /** The planner's plans, without any that `ExtraPlans` added. */
  plans: ReadonlyMap<Site, Plan>;
  /** There is none while nothing in the file is rewritten. */
  virtualFile: VirtualFile | undefined;
  warnings: readonly ts.Diagnostic[];
  adviceAt?: (position: number) => string | undefined;
}

/** A marked file together with its current types, for code that needs more than the compiler's diagnostics. */
export interface PlannedFile {
  /** The program of the virtual files. */
  readonly program: ts.Program;
  readonly planner: Planner;
  readonly sites: readonly Site[];
  /** An operator has a plan if its types show that it is overloaded. */
  readonly plans: ReadonlyMap<Site, Plan>;
  readonly toVirtual: ToVirtualNode;
}

/** Gives plans for sites that the planner leaves as they are written. `proof/` uses this to hide unreliable types. */
export type ExtraPlans = (file: PlannedFile) => ReadonlyMap<Site, Plan>;

/** Each function or property in a chain like the one above costs a pass. A longer chain keeps its wrong types. */
const maxPasses = 100;

/**
 * How often the type of one accumulator may change. That of `product *= length` has a longer unit after each pass,
 * and would never settle. Once it is held fixed, the assignment is reported.
 */
const maxRevisions = 4;

export class VirtualFiles {
  /** Every file of the user's program, by name. */
  #sources = new Map<string, ts.SourceFile>();
  #markedFiles = new Map<string, MarkedFile>();
  /** The option that the sites of the marked files were found with. */
  #nativeCalls: readonly NativeCallEntry[] = [];
  /** Files with a new source or a new virtual file. The next pass makes them, and all that import them, stale. */
  readonly #changed = new Set<string>();
  /** Marked files that have to be planned again. */
  readonly #stale = new Set<string>();

  /** How often the type of each accumulator has changed since the last edit. */
  readonly #revisions = new Map<Site, number>();

  /** Whether any pass has had types to plan with, and so may have put questions to a type checker. */
  hasBeenPlanned = false;

  constructor(
    private readonly ts: TypeScript,
    private readonly extraPlans?: ExtraPlans,
  ) {}

  readonly lookUp: VirtualFileLookup = (fileName) => {
    const marked = this.#markedFiles.get(fileName);
    return marked?.virtualFile && { source: marked.source, virtualFile: marked.virtualFile, adviceAt: marked.adviceAt };
  };

  get markedFileNames(): string[] {
    return [...this.#markedFiles.keys()];
  }

  /** The text of each virtual file, by file name. */
  get texts(): Map<string, string> {
    const texts = new Map<string, string>();
    for (const [fileName, { virtualFile }] of this.#markedFiles) if (virtualFile) texts.set(fileName, virtualFile.text);
    return texts;
  }

  /** Call this once the file has settled. */
  warningsIn(fileName: string): readonly ts.Diagnostic[] {
    return this.#markedFiles.get(fileName)?.warnings ?? [];
  }

  allWarnings(): ts.Diagnostic[] {
    return [...this.#markedFiles.values()].flatMap(({ warnings }) => warnings);
  }

  /** Takes in the program of the user's sources, first or after an edit. Its nodes must have parent pointers. */
  update(program: ts.Program): void {
    const nativeCalls = nativeCallsIn(program.getCompilerOptions());
    // With another list, the sites of an unchanged file may differ too, so every file is read as if it were new.
    if (JSON.stringify(nativeCalls) !== JSON.stringify(this.#nativeCalls)) this.#sources = new Map();
    this.#nativeCalls = nativeCalls;

    this.#revisions.clear();
    const oldSources = this.#sources;
    const oldMarkedFiles = this.#markedFiles;
    this.#sources = new Map(program.getSourceFiles().map((file) => [file.fileName, file]));
    this.#markedFiles = new Map();

    // Some changes can affect files that do not import the changed one: adding or removing a file, or editing globals.
    let affectsAllFiles = [...oldSources.keys()].some((fileName) => !this.#sources.has(fileName));
    for (const [fileName, source] of this.#sources) {
      const oldSource = oldSources.get(fileName);
      const marked = source === oldSource ? oldMarkedFiles.get(fileName) : this.#readMarkedFile(source);
      if (marked) this.#markedFiles.set(fileName, marked);
      if (source === oldSource) continue;
      this.#changed.add(fileName);
      affectsAllFiles ||= !oldSource || this.#mayChangeGlobals(oldSource, source);
    }
    if (affectsAllFiles) for (const fileName of this.#markedFiles.keys()) this.#stale.add(fileName);
  }

  /**
   * Runs passes until nothing changes, and returns the last program. `buildProgram` must give a program that has the
   * current `texts`. With `onlyFor`, just that file and its imports are settled, which is all that a hover needs.
   */
  settle(buildProgram: () => ts.Program, onlyFor?: string): ts.Program {
    let program = buildProgram();
    if (this.#markedFiles.size === 0 || (this.#changed.size === 0 && this.#stale.size === 0)) return program;

    const graph = new ImportGraph(this.ts, program);
    const needed = onlyFor === undefined ? undefined : graph.withImports([onlyFor]);
    const neededFiles = [...this.#markedFiles.values()].filter(({ source }) => needed?.has(source.fileName) ?? true);
    for (let pass = 0; pass < maxPasses; pass++) {
      for (const fileName of graph.withImporters(this.#changed))
        if (this.#markedFiles.has(fileName)) this.#stale.add(fileName);
      this.#changed.clear();

      this.#runPass(program, neededFiles);
      if (this.#changed.size === 0) break;
      program = buildProgram();
    }
    return program;
  }

  /** Returns `undefined` unless the file is marked and has been planned. `program` is what `settle` returned. */
  plannedFile(program: ts.Program, fileName: string): PlannedFile | undefined {
    const marked = this.#markedFiles.get(fileName);
    const types = TypeQueries.of(this.ts, program);
    if (!marked?.isPlanned || !types) return undefined;
    const { sites, plans } = marked;
    return { program, planner: new Planner(types), sites, plans, toVirtual: this.#nodeFinderFor(marked, program) };
  }

  #mayChangeGlobals(oldSource: ts.SourceFile, source: ts.SourceFile): boolean {
    return !this.ts.isExternalModule(source) || /declare\s+(?:global|module)\b/.test(oldSource.text + source.text);
  }

  #readMarkedFile(source: ts.SourceFile): MarkedFile | undefined {
    if (source.isDeclarationFile || !mayHaveMarker(source.text)) return undefined;
    const sites = findSites(this.ts, source, this.#nativeCalls);
    // Marker calls are rewritten whatever their types are, so they need not wait for a pass.
    const markers = sites.filter(({ kind }) => kind === 'marker');
    const plans = new Map(markers.map((site) => [site, planMarker(site)]));
    return { source, sites, isPlanned: false, plans, virtualFile: this.#render(source, sites, plans), warnings: [] };
  }

  #runPass(program: ts.Program, files: readonly MarkedFile[]): void {
    const types = TypeQueries.of(this.ts, program);
    const planner = types && new Planner(types);
    if (planner) this.hasBeenPlanned = true;

    const planIfStale = (marked: MarkedFile): void => {
      const { fileName } = marked.source;
      const wasStale = this.#stale.delete(fileName);
      if (!wasStale || !planner) return;
      const oldText = marked.virtualFile?.text;
      this.#plan(marked, planner, program);
      if (marked.virtualFile?.text !== oldText) this.#changed.add(fileName);
    };

    // Each pass has a new type checker, which must infer every type again. So files that will probably not change wait
    // until the others have settled. They then meet only the last checker, whose work is reused for the check itself.
    const likelyToChange = files.filter(isLikelyToChange);
    const others = files.filter((marked) => !isLikelyToChange(marked));
    likelyToChange.forEach(planIfStale);
    if (this.#changed.size === 0) others.forEach(planIfStale);
  }

  #plan(marked: MarkedFile, planner: Planner, program: ts.Program): void {
    const { source, sites } = marked;
    const toVirtual = this.#nodeFinderFor(marked, program);
    const plans = new Map<Site, Plan>();
    // Inner sites come first, so the type that is predicted for `b * c` is there when `a + b * c` is planned.
    for (const site of sites) {
      const plan = planner.plan(site, toVirtual);
      if (plan) plans.set(site, plan);
      // These two kinds wrap their node, so their plan's type is not the node's own.
      if (site.kind === 'declaration' || site.kind === 'return') continue;
      const isNewForm = !isSameForm(plan?.form, marked.plans.get(site)?.form);
      if (isNewForm && plan?.predictedType) planner.predictType(toVirtual(site.node), plan.predictedType);
    }
    this.#holdBackAccumulators(sites, plans, marked.plans);
    marked.plans = plans;
    marked.isPlanned = true;
    marked.adviceAt = (position) => unionAdviceAt(planner, sites, toVirtual, position);

    // Extra plans distort the types, so no warning is drawn from them. They never replace one of the planner's.
    const extraPlans = this.extraPlans?.({ program, planner, sites, plans, toVirtual });
    if (!extraPlans) marked.warnings = findWarnings(planner, source, sites, toVirtual);
    const allPlans = extraPlans ? new Map([...extraPlans, ...plans]) : plans;
    // This is needed even if the text stays the same, because the plans' error messages name the latest types.
    marked.virtualFile = this.#render(source, sites, allPlans);
  }

  /**
   * An accumulator's type is computed from itself, so a wrong one would never be corrected. It therefore only changes
   * in a pass that changes no operator of the file, when the types that it is read from can be trusted.
   */
  #holdBackAccumulators(sites: readonly Site[], plans: Map<Site, Plan>, oldPlans: ReadonlyMap<Site, Plan>): void {
    const changed = sites.filter((site) => !isSameForm(plans.get(site)?.form, oldPlans.get(site)?.form));
    const areOperatorsSettled = changed.every(({ kind }) => kind !== 'operator' && kind !== 'read');
    for (const site of changed) {
      if (site.kind !== 'declaration' || !site.accumulator) continue;
      const revisions = this.#revisions.get(site) ?? 0;
      const oldPlan = oldPlans.get(site);
      if (areOperatorsSettled && revisions < maxRevisions) this.#revisions.set(site, revisions + 1);
      else if (oldPlan) plans.set(site, oldPlan);
      else plans.delete(site);
    }
  }

  #render(source: ts.SourceFile, sites: readonly Site[], plans: ReadonlyMap<Site, Plan>): VirtualFile | undefined {
    return plans.size > 0 ? render(this.ts, source, sites, plans) : undefined;
  }

  #nodeFinderFor({ source, virtualFile }: MarkedFile, program: ts.Program): ToVirtualNode {
    const parsed = program.getSourceFile(source.fileName);
    return virtualFile && parsed ? createNodeFinder(this.ts, virtualFile, parsed) : sameNode;
  }
}

/** Whether the file has rewrites already, or imports this package. It only affects the order of the work. */
function isLikelyToChange({ source, virtualFile }: MarkedFile): boolean {
  return !!virtualFile || /['"]proto-ops[/'"]/.test(source.text);
}
