// A second language service, which sees the virtual files in place of their sources.
//
// It would be wasteful for it to parse and resolve the whole project again. So its host and its document registry hand
// it the editor's own syntax trees and module resolutions, and only the virtual files are parsed here.
import type * as ts from 'typescript';
import { parsedFileOf } from '../parsed-file';
import type { TypeScript } from '../typescript';
import { VirtualFiles, type PlannedFile } from '../virtual-files';
import type { VirtualFileLookup } from '../virtual/virtual-file';

/** The compiler sets these properties on a language service's files, but leaves them out of its public types. */
type ServiceFile = ts.SourceFile &
  Pick<ts.CreateSourceFileOptions, 'setExternalModuleIndicator'> & { scriptKind?: ts.ScriptKind; version?: string };

/** Every program has this method, which is also left out of the public types. */
type ProgramWithResolutions = ts.Program & {
  getResolvedModule?(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
};

export class VirtualService {
  /** The editor's own service, over the sources. */
  readonly original: ts.LanguageService;
  readonly lookUp: VirtualFileLookup;
  readonly #virtualFiles: VirtualFiles;
  readonly #service: ts.LanguageService;
  /** The editor's program, as it was at the last request. */
  #originalProgram: ProgramWithResolutions | undefined;
  /** The text of each virtual file that `#service` has been shown, and its syntax tree. */
  #texts = new Map<string, string>();
  readonly #parsedFiles = new Map<string, ts.SourceFile>();
  /**
   * A language service rebuilds its program when the project's version changes, and rereads a file when its own does.
   */
  #projectVersion = 0;
  #nextFileVersion = 0;

  constructor(
    readonly ts: TypeScript,
    info: ts.server.PluginCreateInfo,
  ) {
    this.original = info.languageService;
    this.#virtualFiles = new VirtualFiles(ts);
    this.lookUp = this.#virtualFiles.lookUp;
    this.#service = ts.createLanguageService(this.#createHost(info.languageServiceHost), this.#createRegistry());
  }

  get markedFileNames(): string[] {
    return this.#virtualFiles.markedFileNames;
  }

  /**
   * Brings the virtual files up to date for one file, or for the whole project, and returns the service to send
   * requests to. That is the editor's own if nothing is rewritten. Call this before `lookUp` or `warningsIn`.
   */
  serviceFor(fileName?: string): ts.LanguageService {
    const program = this.original.getProgram();
    if (!program) return this.original;
    if (program !== this.#originalProgram) {
      // Creating a checker binds the files, which gives their nodes the parent pointers that `update` needs.
      program.getTypeChecker();
      this.#originalProgram = program;
      this.#virtualFiles.update(program);
      this.#projectVersion++;
    }
    this.#virtualFiles.settle(() => this.#buildProgram() ?? program, fileName);
    return this.#texts.size > 0 ? this.#service : this.original;
  }

  /** Settles a file, and returns its sites and plans if anything in it is rewritten. */
  plannedFile(fileName: string): PlannedFile | undefined {
    const program = this.serviceFor(fileName).getProgram();
    if (!program || !this.lookUp(fileName)) return undefined;
    return this.#virtualFiles.plannedFile(program, fileName);
  }

  warningsIn(fileName: string): readonly ts.Diagnostic[] {
    return this.#virtualFiles.warningsIn(fileName);
  }

  dispose(): void {
    this.#service.dispose();
  }

  /** The program of the current virtual files, or `undefined` if there are none. */
  #buildProgram(): ts.Program | undefined {
    const { texts } = this.#virtualFiles;
    const isUnchanged =
      texts.size === this.#texts.size && [...texts].every(([fileName, text]) => this.#texts.get(fileName) === text);
    if (!isUnchanged) this.#projectVersion++;
    this.#texts = texts;
    for (const fileName of this.#parsedFiles.keys()) if (!texts.has(fileName)) this.#parsedFiles.delete(fileName);
    return texts.size > 0 ? this.#service.getProgram() : undefined;
  }

  /** The syntax tree of a file's virtual file, or the editor's own tree if it has none. */
  #fileFor(fileName: string): ServiceFile | undefined {
    const source: ServiceFile | undefined = parsedFileOf(this.#originalProgram, fileName);
    const text = this.#texts.get(fileName);
    if (!source || text === undefined) return source;
    const cached = this.#parsedFiles.get(fileName);
    if (cached?.text === text) return cached;

    // These record what kind of file the compiler took the source to be: a module or a script, and in which language.
    const { languageVersion, impliedNodeFormat, setExternalModuleIndicator, scriptKind } = source;
    const parsed = this.ts.createLanguageServiceSourceFile(
      fileName,
      this.ts.ScriptSnapshot.fromString(text),
      { languageVersion, impliedNodeFormat, setExternalModuleIndicator },
      `virtual ${this.#nextFileVersion++}`,
      false,
      scriptKind,
    );
    this.#parsedFiles.set(fileName, parsed);
    return parsed;
  }

  /** The editor's own host, with some members replaced or hidden. That host is a class, so it cannot be spread. */
  #createHost(editorHost: ts.LanguageServiceHost): ts.LanguageServiceHost {
    const overrides: Partial<ts.LanguageServiceHost> & Record<string, unknown> = {
      getProjectVersion: () => String(this.#projectVersion),
      getScriptVersion: (fileName) => this.#fileFor(fileName)?.version ?? editorHost.getScriptVersion(fileName),
      getScriptSnapshot: (fileName) => {
        const file = this.#fileFor(fileName);
        return file && this.ts.ScriptSnapshot.fromString(file.text);
      },

      // An import may resolve differently after any edit, so always copy the resolutions from the editor's program.
      hasInvalidatedResolutions: () => true,
      resolveModuleNameLiterals: (literals, fileName, _redirectedReference, options, file) => {
        const program = this.#originalProgram;
        const source = program?.getSourceFile(fileName) ?? file;
        return literals.map((literal) => {
          const mode = this.ts.getModeForUsageLocation(file, literal, options);
          // A virtual file may name a type through `import(…)` of a module that its source does not import.
          return (
            program?.getResolvedModule?.(source, literal.text, mode) ??
            this.ts.resolveModuleName(literal.text, fileName, options, editorHost, undefined, undefined, mode)
          );
        });
      },

      // Through these, the editor's project would learn about programs that are not its own, and update its caches.
      setCompilerHost: undefined,
      onReleaseOldSourceFile: undefined,
      onReleaseParsedCommandLine: undefined,
      updateFromProject: undefined,
      resolveTypeReferenceDirectiveReferences: undefined,
      resolveLibrary: undefined,
      hasInvalidatedLibResolutions: undefined,
    };
    return new Proxy(editorHost, {
      get(target, key): unknown {
        const value: unknown = typeof key === 'string' && key in overrides ? overrides[key] : Reflect.get(target, key);
        return typeof value === 'function' ? value.bind(target) : value;
      },
    });
  }

  /**
   * A language service gets its syntax trees from a registry. This one parses nothing itself, and so releases nothing.
   */
  #createRegistry(): ts.DocumentRegistry {
    // The service only requests a file after `getScriptSnapshot` has shown that it exists.
    const fileFor = (fileName: string): ts.SourceFile => this.#fileFor(fileName)!;
    return {
      ...this.ts.createDocumentRegistry(),
      acquireDocumentWithKey: fileFor,
      updateDocumentWithKey: fileFor,
      releaseDocumentWithKey: () => {},
    };
  }
}
