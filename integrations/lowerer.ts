import type { Proof } from '../macro/analysis/names';
import { checkOptions } from '../macro/options';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { TypedProject } from '../typecheck/proof/typed-project';
import type { Options } from './bundlers/options';
import { lowerSource, type Lowered } from './lower-source';

const summaryOf = (proof: Proof | undefined): string =>
  JSON.stringify(Object.values(proof ?? {}).map((places: Set<string>) => [...places]));

/** Lowers the files of one build, with its options. */
export class Lowerer {
  /** Where a tsconfig is looked for. */
  root = process.cwd();
  options: ReturnType<typeof checkOptions>;
  readonly #types: Options['types'];
  #project: TypedProject | undefined;
  /** What each file was last lowered from. */
  readonly #proved = new Map<string, { source: string; summary: string }>();

  constructor({ types, ...rest }: Options) {
    if (types !== undefined && typeof types !== 'boolean' && typeof types !== 'string')
      throw new TypeError("proto-ops: the option 'types' must be true, or the path of a tsconfig file.");
    this.#types = types;
    this.options = checkOptions(rest);
  }

  /** `watch` is told of every other file that the result depends on. */
  lower(source: string, file: string, watch: (path: string) => void): Lowered | undefined {
    if (!this.#types || !mayHaveMarker(source)) return lowerSource(source, file, 'bundled', this.options);
    const project = (this.#project ??= new TypedProject(this.#types, this.root));
    const proof = project.proofFor(file, source);
    if (proof) {
      this.#proved.set(file, { source, summary: summaryOf(proof) });
      for (const input of project.inputs) if (input !== file) watch(input);
    }
    return lowerSource(source, file, 'bundled', { ...this.options, proof });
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
