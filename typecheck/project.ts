import type * as ts from 'typescript';
import { parsedFileOf } from './parsed-file';
import type { TypeScript } from './typescript';
import { VirtualFiles, type ExtraPlans } from './virtual-files';

interface ProjectOptions {
  /** An earlier state of the project. Its syntax trees are reused for the files that have not changed. */
  readonly previous?: Project;
  readonly extraPlans?: ExtraPlans;
  /** The program of the user's sources, if the caller has one already. */
  readonly original?: ts.Program;
  /** The virtual files of an earlier state of the project, which are then updated and not made afresh. */
  readonly virtualFiles?: VirtualFiles;
  /** Whether to read the sources of referenced projects, in place of their built declarations. */
  readonly readsReferencedSources?: boolean;
  /** The text of further root files that are not on disk, by name. They stand for Vue and Svelte components. */
  readonly components?: ReadonlyMap<string, string>;
}

/**
 * Builds the compiler's programs for a project: one of the user's sources, and one of the virtual files for each pass.
 * They share the syntax tree of every file that has no virtual file, so the libraries are parsed only once. The editor
 * uses `editor/virtual-service.ts` instead, because it needs a language service and not only a program.
 */
export class Project {
  /** The program of the user's sources. */
  readonly original: ts.Program;
  readonly virtualFiles: VirtualFiles;
  readonly #host: ts.CompilerHost;
  readonly #rootNames: readonly string[];
  /** The last program of the virtual files. */
  #latest: ts.Program | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly settings: ts.ParsedCommandLine,
    { previous, extraPlans, original, virtualFiles, readsReferencedSources = false, components }: ProjectOptions = {},
  ) {
    this.virtualFiles = virtualFiles ?? new VirtualFiles(ts, extraPlans);
    // The host is changed in place, because its `getSourceFile` calls the `readFile` of that same object.
    this.#host = Object.assign(ts.createCompilerHost(settings.options), {
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      fileExists: (path: string) => !!components?.has(path) || ts.sys.fileExists(path),
      readFile: (path: string) => components?.get(path) ?? ts.sys.readFile(path),
      useSourceOfProjectReferenceRedirect: () => readsReferencedSources,
    });
    this.#rootNames = [...settings.fileNames, ...(components?.keys() ?? [])];
    this.original = original ?? this.#buildOriginal(previous);
  }

  /** Settles the virtual files, and returns their program. That is `original` if nothing is rewritten. */
  settle(): ts.Program {
    // Creating a checker binds the files, which gives their nodes the parent pointers that `update` needs.
    this.original.getTypeChecker();
    this.virtualFiles.update(this.original);
    return this.virtualFiles.settle(() => (this.virtualFiles.texts.size === 0 ? this.original : this.rebuild()));
  }

  /** A new program of the current virtual files, with a type checker that has not been used yet. */
  rebuild(): ts.Program {
    const { texts } = this.virtualFiles;
    const last = this.#latest ?? this.original;
    const getSourceFile: ts.CompilerHost['getSourceFile'] = (fileName, version, ...rest) => {
      const text = texts.get(fileName);
      if (text === undefined)
        return parsedFileOf(this.original, fileName) ?? this.#host.getSourceFile(fileName, version, ...rest);
      const parsed = last.getSourceFile(fileName);
      return parsed?.text === text ? parsed : this.ts.createSourceFile(fileName, text, version);
    };
    this.#latest = this.#createProgram(getSourceFile, last);
    return this.#latest;
  }

  #buildOriginal(previous: Project | undefined): ts.Program {
    // Most of the time goes into parsing the libraries, which rarely change. Options can affect how a file is parsed.
    const isReusable = previous && JSON.stringify(previous.settings.options) === JSON.stringify(this.settings.options);
    return this.#createProgram((fileName, ...rest) => {
      const parsed = isReusable ? parsedFileOf(previous.original, fileName) : undefined;
      if (parsed && parsed.text === this.ts.sys.readFile(fileName)) return parsed;
      return this.#host.getSourceFile(fileName, ...rest);
    });
  }

  #createProgram(getSourceFile: ts.CompilerHost['getSourceFile'], oldProgram?: ts.Program): ts.Program {
    const { options, projectReferences } = this.settings;
    const host = { ...this.#host, getSourceFile };
    return this.ts.createProgram({ rootNames: this.#rootNames, options, projectReferences, host, oldProgram });
  }
}
