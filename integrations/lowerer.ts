import type { Proof } from '../macro/analysis/proof';
import { checkOptions, type LoweringOptions } from '../macro/options';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import type { SourceError } from '../macro/source-error';
import { TypedProject } from '../typecheck/proof/typed-project';
import type { Options } from './bundlers/options';
import { lowerComponent } from './components/lower-component';
import { lowerSource } from './lower-source';
import { isComponentFile, isDependency, isOwnFile, withoutQuery } from './paths';
import { isStillMarked, unloweredMarkerError } from './safety-net';
import type { MappedCode } from './source-maps';

interface LowerRequest {
  /** An extension such as `'ts'`, for code whose language does not match the name of its file. */
  readonly language?: string;
  /** Called with each other file that the result depends on, so that the bundler can watch it. */
  readonly watch?: (path: string) => void;
}

/** A string that is the same for two proofs exactly if they prove the same things. */
function serialiseProof(proof: Proof | undefined): string {
  return JSON.stringify(Object.values(proof ?? {}).map((places: Set<string>) => [...places]));
}

function matchesAny(patterns: Options['include'], id: string): boolean {
  const path = id.replaceAll('\\', '/');
  // Unlike `test`, `search` ignores the position that a RegExp with the `g` flag remembers between calls.
  return [patterns ?? []].flat().some((pattern) => path.search(pattern) >= 0);
}

/**
 * Lowers the files of one build. It holds all that the bundler plugins have in common: the options, the choice of
 * files, and for the option `types`, the project's type information. A plugin only connects it to a bundler's hooks.
 */
export class Lowerer {
  /** The folder in which to look for a tsconfig. A plugin sets it once its bundler has read its own config. */
  root = process.cwd();
  /** The options for the compiler itself, with defaults filled in. */
  options: Required<LoweringOptions>;
  readonly #pluginOptions: Options;
  #typedProject: TypedProject | undefined;
  /** For each file that was lowered with the help of types, its text and what the types proved at that time. */
  readonly #lastProofs = new Map<string, { source: string; serialisedProof: string }>();

  constructor(options: Options = {}) {
    const { types, ...compilerOptions } = options;
    if (types !== undefined && typeof types !== 'boolean' && typeof types !== 'string')
      throw new TypeError("proto-ops: the option 'types' must be true, or the path of a tsconfig file.");
    this.#pluginOptions = options;
    this.options = checkOptions(compilerOptions);
  }

  /** Whether the options `include` and `exclude` let a module be lowered. */
  includes(id: string): boolean {
    const { include, exclude } = this.#pluginOptions;
    if (isOwnFile(id) || matchesAny(exclude, id)) return false;
    return !include || matchesAny(include, id);
  }

  /** Lowers a script or a component. Returns `undefined` if it has no marker. */
  lower(source: string, file: string, { language, watch }: LowerRequest = {}): MappedCode | undefined {
    if (!mayHaveMarker(source)) return undefined;
    if (!language && isComponentFile(file)) return lowerComponent(source, file, this.options);
    // A dependency may only seem to have a marker, and use syntax that we cannot parse. That must not fail the build.
    if (isDependency(file) && !isStillMarked(source, file)) return undefined;
    // Code with a language of its own is not a whole file on disk, so TypeScript knows nothing about it.
    const proof = language ? undefined : this.#proofFor(source, file, watch);
    return lowerSource({ source, file, format: 'bundled', language }, { ...this.options, proof });
  }

  /**
   * For a tool with no later step for the safety net: lowers an included file, and throws if an excluded one is marked.
   */
  lowerOrRefuse(source: string, file: string): MappedCode | undefined {
    if (this.includes(file)) return this.lower(source, file);
    this.assertLowered(source, file);
    return undefined;
  }

  /** Returns the error to report if code that we will not see again still has a marker. */
  findUnloweredMarker(code: string, id: string): SourceError | undefined {
    const file = withoutQuery(id);
    return isStillMarked(code, file) ? this.unloweredError(file, id) : undefined;
  }

  /** Throws the error that `findUnloweredMarker` finds, if there is one. */
  assertLowered(code: string, id: string): void {
    const error = this.findUnloweredMarker(code, id);
    if (error) throw error;
  }

  /** The error for a marked file that was not lowered, with the advice that fits the likely cause. */
  unloweredError(file: string, id = file): SourceError {
    return unloweredMarkerError(file, this.includes(id) ? 'missedByPlugin' : 'excludedByOptions');
  }

  /**
   * Call this when files may have changed on disk, so that the types are checked for staleness before their next use.
   */
  expectChanges(): void {
    this.#typedProject?.expectChanges();
  }

  /** The files that have to be lowered again because a change to some other file has altered their types. */
  filesWithChangedProof(): string[] {
    const project = this.#typedProject;
    if (!project) return [];
    project.expectChanges();
    return [...this.#lastProofs]
      .filter(([file, last]) => serialiseProof(project.proofFor(file, last.source)) !== last.serialisedProof)
      .map(([file]) => file);
  }

  /** With the option `types`, finds the values in a file that are proved to be ordinary. */
  #proofFor(source: string, file: string, watch: LowerRequest['watch']): Proof | undefined {
    const { types } = this.#pluginOptions;
    if (!types) return undefined;
    this.#typedProject ??= new TypedProject(types, this.root, this.options.nativeCalls);
    const proof = this.#typedProject.proofFor(file, source);
    if (!proof) return undefined;
    this.#lastProofs.set(file, { source, serialisedProof: serialiseProof(proof) });
    for (const input of this.#typedProject.inputs) {
      if (input !== file) watch?.(input);
    }
    return proof;
  }
}
