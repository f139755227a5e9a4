// The way into this folder. A bundler's plugin keeps one `TypedProject`, and gets a proof from it for each marked file.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as ts from 'typescript';
import type { Proof } from '../../macro/analysis/proof';
import type { NativeCallEntry } from '../../macro/scopes/rules/native-calls';
import { SourceError } from '../../macro/source-error';
import { classicTypeScript, locateTypeScript } from '../command/locate';
import { findConfigFile, readSettings, type Settings } from '../command/settings';
import { Project } from '../project';
import { withNativeCalls } from '../sites/native-calls-option';
import type { TypeScript } from '../typescript';
import type { PlannedFile } from '../virtual-files';
import { Prover } from './prover';
import { TypeClassifier } from './type-classifier';

/** The project as it was when it was last loaded. */
interface Snapshot {
  readonly project: Project;
  /** The program of its settled virtual files. */
  readonly program: ts.Program;
  /** The modification time of each of the user's files, and of the tsconfig. */
  readonly modifiedTimes: ReadonlyMap<string, number | undefined>;
  /** The proofs that have been requested so far, by path. */
  readonly proofs: Map<string, Proof | undefined>;
}

/** What a project's types prove about its marked files, for the option `types`. The project is loaded on first use. */
export class TypedProject {
  readonly #configFile: string;
  readonly #ts: TypeScript;
  readonly #classifiers = new WeakMap<ts.Program, TypeClassifier>();
  #snapshot: Snapshot | undefined;
  #mayBeStale = false;

  /** `option` is the value of `types`: `true` to search for a tsconfig from `root`, or a path. */
  constructor(
    option: true | string,
    root: string,
    /** The build's own option. A proof has to be about what the build does, whatever the tsconfig lists. */
    private readonly nativeCalls: readonly NativeCallEntry[],
  ) {
    this.#configFile = findConfigFile(option === true ? undefined : resolve(root, option), root);
    this.#ts = classicTypeScript(locateTypeScript(dirname(this.#configFile)));
  }

  /** The files that any proof may depend on. That is all of them, as a class anywhere may fit an interface here. */
  get inputs(): string[] {
    return [...this.#current().modifiedTimes.keys()];
  }

  /** Call this when files may have changed. They are only looked at when the next proof is needed. */
  expectChanges(): void {
    this.#mayBeStale = true;
  }

  /**
   * Returns `undefined` if the file is not in the project, or if `source` differs from the text on disk, as it does
   * after another plugin has transformed it. A proof refers to positions, so it only holds for the very same text.
   */
  proofFor(file: string, source: string): Proof | undefined {
    const path = file.replaceAll('\\', '/');
    const text = source.replace(/^\uFEFF/, '');
    const hasSameText = (): boolean => this.#current().project.original.getSourceFile(path)?.text === text;
    if (!hasSameText()) {
      this.expectChanges();
      if (!hasSameText()) return undefined;
    }

    const { project, program, proofs } = this.#current();
    if (!proofs.has(path)) {
      const planned = project.virtualFiles.plannedFile(program, path);
      proofs.set(path, planned && this.#proverFor(planned).prove());
    }
    return proofs.get(path);
  }

  #proverFor(file: PlannedFile): Prover {
    const classifier = this.#classifiers.get(file.program) ?? new TypeClassifier(file.planner.types, file.program);
    this.#classifiers.set(file.program, classifier);
    return new Prover(file, classifier);
  }

  #current(): Snapshot {
    const mayBeStale = this.#mayBeStale;
    this.#mayBeStale = false;
    if (!this.#snapshot || (mayBeStale && isOutOfDate(this.#snapshot)))
      this.#snapshot = this.#load(this.#snapshot?.project);
    return this.#snapshot;
  }

  #load(previous: Project | undefined): Snapshot {
    const settings = this.#readSettings();
    const options = withNativeCalls(settings.options, this.nativeCalls);
    const project = new Project(
      this.#ts,
      { ...settings, options, fileNames: [...settings.fileNames, runtimeDeclarations()] },
      { previous, extraPlans: (file) => this.#proverFor(file).planHidingUnreliableTypes() },
    );
    const sourceFiles = project.original.getSourceFiles().map(({ fileName }) => fileName);
    const inputs = [
      this.#configFile,
      settings.configFile ?? this.#configFile,
      ...sourceFiles.filter((path) => !path.includes('/node_modules/')),
    ];
    // The times are read first, so that an edit made while the files settle is noticed next time.
    const modifiedTimes = new Map(inputs.map((path) => [path, modifiedTimeOf(path)]));
    return { project, modifiedTimes, program: project.settle(), proofs: new Map() };
  }

  #readSettings(): Settings {
    const ts = this.#ts;
    const settings = readSettings(ts, ['-p', this.#configFile, '--noEmit']);
    if (settings.isFatal) {
      const reason = ts.flattenDiagnosticMessageText(settings.errors[0]?.messageText, ' ');
      throw new SourceError(`${this.#configFile}: ${reason} Mend it, or drop the option 'types'.`);
    }
    // The tsconfig of Vite's templates has no files of its own, and only lists references. The first is the app.
    const reference = settings.fileNames.length === 0 ? settings.projectReferences?.[0] : undefined;
    return reference ? readSettings(ts, ['-p', reference.path, '--noEmit']) : settings;
  }
}

/**
 * The declarations of `__protoOps`, which the virtual files need. A project that overloads nothing never imports them.
 */
function runtimeDeclarations(): string {
  const packageFile = createRequire(import.meta.url).resolve('proto-ops/package.json');
  return join(dirname(packageFile), 'dist/cjs/index.d.ts');
}

/** `undefined` for a file that does not exist. */
function modifiedTimeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
}

function isOutOfDate({ modifiedTimes }: Snapshot): boolean {
  return [...modifiedTimes].some(([path, time]) => modifiedTimeOf(path) !== time);
}
