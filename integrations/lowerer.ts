import type { Proof } from '../macro/analysis/proof';
import { checkOptions } from '../macro/options';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import type { SourceError } from '../macro/source-error';
import { TypedProject } from '../typecheck/proof/typed-project';
import type { Options } from './bundlers/options';
import { componentFile, lowerComponent } from './components/lower-component';
import { isDependency, isOwnFile } from './dependencies';
import { lowerSource, type Lowered } from './lower-source';
import { isStillMarked, unlowered } from './safety-net';

const summaryOf = (proof: Proof | undefined): string =>
  JSON.stringify(Object.values(proof ?? {}).map((places: Set<string>) => [...places]));

function matches(patterns: Options['include'], id: string): boolean {
  return [patterns ?? []].flat().some((pattern) => id.replaceAll('\\', '/').search(pattern) >= 0);
}

/** Lowers the files of one build, with its options. Every bundler's plugin stands on it. */
export class Lowerer {
  /** Where a tsconfig is looked for. */
  root = process.cwd();
  options: ReturnType<typeof checkOptions>;
  readonly #given: Options;
  #project: TypedProject | undefined;
  /** What each file was last lowered from. */
  readonly #proved = new Map<string, { source: string; summary: string }>();

  constructor(given: Options = {}) {
    const { types, ...rest } = (this.#given = given);
    if (types !== undefined && typeof types !== 'boolean' && typeof types !== 'string')
      throw new TypeError("proto-ops: the option 'types' must be true, or the path of a tsconfig file.");
    this.options = checkOptions(rest);
  }

  selects(id: string): boolean {
    const { include, exclude } = this.#given;
    return !isOwnFile(id) && !matches(exclude, id) && (!include || matches(include, id));
  }

  /** Lowers a script or a component. `watch` is told of every other file that the result depends on. */
  lower(source: string, file: string, watch: (path: string) => void, language?: string): Lowered | undefined {
    if (!mayHaveMarker(source)) return undefined;
    if (!language && componentFile.test(file)) return lowerComponent(source, file, this.options);
    // A dependency that we cannot parse is the bundler's business.
    if (isDependency(file) && !isStillMarked(source, file)) return undefined;
    const { types } = this.#given;
    const project = types && !language ? (this.#project ??= new TypedProject(types, this.root)) : undefined;
    const proof = project?.proofFor(file, source);
    if (proof) {
      this.#proved.set(file, { source, summary: summaryOf(proof) });
      for (const input of project!.inputs) if (input !== file) watch(input);
    }
    return lowerSource({ source, file, format: 'bundled', language }, { ...this.options, proof });
  }

  /** The error for code that is on its way to the bundle, if it still has a marker. */
  faultIn(code: string, id: string): SourceError | undefined {
    const file = id.replace(/\?.*/, '');
    return isStillMarked(code, file) ? unlowered(file, this.selects(id) ? 'missed' : 'excluded') : undefined;
  }

  expectChanges(): void {
    this.#project?.expectChanges();
  }

  /** The files of which the types now prove something else. */
  outdated(): string[] {
    this.expectChanges();
    return [...this.#proved].flatMap(([file, { source, summary }]) =>
      summaryOf(this.#project!.proofFor(file, source)) === summary ? [] : file,
    );
  }
}
