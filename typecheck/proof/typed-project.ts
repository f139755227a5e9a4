import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as ts from 'typescript';
import type { Proof } from '../../macro/analysis/proof';
import { SourceError } from '../../macro/source-error';
import { locateTypeScript, ownTypeScript } from '../command/locate';
import { Project, readSettings } from '../project';
import { findConfig } from '../command/request';
import type { TypeScript } from '../typescript';
import type { Refine } from '../virtual-files';
import { Judge } from './plainness';
import { Prover } from './prover';

/** The declarations that the views need. A project that overloads nothing does not import them itself. */
const runtimeTypes = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('proto-ops/package.json')), 'dist/cjs/index.d.ts');

const stampOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

interface Snapshot {
  readonly project: Project;
  readonly program: ts.Program;
  /** When each of the user's files was last changed. */
  readonly stamps: ReadonlyMap<string, number | undefined>;
  readonly proofs: Map<string, Proof | undefined>;
}

/** What a project's types prove about its marked files, for the option `types`. */
export class TypedProject {
  readonly #configFile: string;
  readonly #ts: TypeScript;
  readonly #judges = new WeakMap<ts.Program, Judge>();
  #snapshot: Snapshot | undefined;
  #mayBeStale = false;

  constructor(option: true | string, root: string) {
    this.#configFile = findConfig(option === true ? undefined : resolve(root, option), [], root)!;
    const { isNative, require } = locateTypeScript(dirname(this.#configFile));
    this.#ts = isNative ? ownTypeScript() : (require('typescript') as TypeScript);
  }

  /** The files that any proof may depend on. A class anywhere may fit an interface here. */
  get inputs(): string[] {
    return [...this.#current().stamps.keys()];
  }

  /** Says that files may have changed. They are looked at when the next proof is needed. */
  expectChanges(): void {
    this.#mayBeStale = true;
  }

  /** Nothing if the file is outside the project, or if `source` is not what the project has. */
  proofFor(file: string, source: string): Proof | undefined {
    const path = file.replaceAll('\\', '/');
    const isCurrent = (): boolean =>
      this.#current().project.original.getSourceFile(path)?.text === source.replace(/^\uFEFF/, '');
    if (!isCurrent()) this.expectChanges();
    if (!isCurrent()) return undefined;
    const { project, program, proofs } = this.#current();
    if (!proofs.has(path))
      proofs.set(
        path,
        project.virtualFiles.inspect(program, path, (...parts) => this.#prover(...parts).prove()),
      );
    return proofs.get(path);
  }

  #prover(...[program, planner, sites, overloaded, find]: Parameters<Refine>): Prover {
    if (!this.#judges.has(program)) this.#judges.set(program, new Judge(planner.types, program));
    return new Prover(planner, this.#judges.get(program)!, sites, overloaded, find);
  }

  #current(): Snapshot {
    const last = this.#snapshot;
    const isStale = !last || (this.#mayBeStale && [...last.stamps].some(([path, stamp]) => stampOf(path) !== stamp));
    this.#mayBeStale = false;
    return isStale ? (this.#snapshot = this.#load(last?.project)) : last;
  }

  #load(previous: Project | undefined): Snapshot {
    const ts = this.#ts;
    const settings = readSettings(ts, { args: ['-p', this.#configFile, '--noEmit'] });
    const [fault] = settings.errors;
    if (settings.isFatal)
      throw new SourceError(
        `${this.#configFile}: ${ts.flattenDiagnosticMessageText(fault?.messageText, ' ')} Mend it, or drop the option 'types'.`,
      );
    // A solution file, as in Vite's templates, has no files of its own.
    const first = settings.fileNames.length === 0 ? settings.projectReferences?.[0]?.path : undefined;
    const own = first === undefined ? settings : readSettings(ts, { args: ['-p', first, '--noEmit'] });
    const project = new Project(
      ts,
      { ...own, fileNames: [...own.fileNames, runtimeTypes()] },
      { previous, refine: (...parts) => this.#prover(...parts).doubts() },
    );
    const files = project.original.getSourceFiles().map(({ fileName }) => fileName);
    const inputs = [this.#configFile, own.configFile!, ...files.filter((path) => !path.includes('/node_modules/'))];
    return {
      project,
      stamps: new Map(inputs.map((path) => [path, stampOf(path)])),
      program: project.settle(),
      proofs: new Map(),
    };
  }
}
