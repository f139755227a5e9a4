import type * as ts from 'typescript';
import { ownParseOf } from '../own-parse';
import type { TypeScript } from '../typescript';
import type { VirtualFileLookup } from '../virtual/diagnostics';
import { VirtualFiles, type Inspection } from '../virtual-files';

/** A second language service, over the views. It borrows every other file from the editor's own, already parsed. */
export class VirtualService {
  readonly #views: VirtualFiles;
  readonly #service: ts.LanguageService;
  readonly #parsed = new Map<string, ts.SourceFile>();
  #original: ts.Program | undefined;
  #texts = new Map<string, string>();
  #version = 0;
  #nextId = 0;

  constructor(
    private readonly ts: TypeScript,
    private readonly info: ts.server.PluginCreateInfo,
  ) {
    this.#views = new VirtualFiles(ts);
    this.#service = ts.createLanguageService(this.#host(), this.#registry());
  }

  get lookUp(): VirtualFileLookup {
    return this.#views.lookUp;
  }

  get markedFiles(): string[] {
    return this.#views.markedFiles;
  }

  inspect<Result>(fileName: string, look: Inspection<Result>): Result | undefined {
    const program = this.serviceFor(fileName).getProgram();
    return program && this.lookUp(fileName) && this.#views.inspect(program, fileName, look);
  }

  warnings(fileName: string): ts.Diagnostic[] {
    return this.#views.warnings(fileName);
  }

  /** The service to ask about `fileName`, or about the whole project. It is the editor's own if nothing is rewritten. */
  serviceFor(fileName?: string): ts.LanguageService {
    const { languageService } = this.info;
    const original = languageService.getProgram();
    if (!original) return languageService;
    if (original !== this.#original) {
      // Binding sets parent pointers.
      original.getTypeChecker();
      this.#views.update((this.#original = original));
      this.#version++;
    }
    this.#views.settle(() => this.#build(original), fileName);
    return this.#texts.size > 0 ? this.#service : languageService;
  }

  dispose(): void {
    this.#service.dispose();
  }

  #build(original: ts.Program): ts.Program {
    const { texts } = this.#views;
    if (texts.size !== this.#texts.size || [...texts].some(([fileName, text]) => this.#texts.get(fileName) !== text))
      this.#version++;
    this.#texts = texts;
    for (const fileName of this.#parsed.keys()) if (!texts.has(fileName)) this.#parsed.delete(fileName);
    return texts.size > 0 ? this.#service.getProgram()! : original;
  }

  /** The view of a file, or the editor's own parse of it. */
  #fileFor(fileName: string): ts.SourceFile | undefined {
    const source = ownParseOf(this.#original, fileName);
    const text = this.#texts.get(fileName);
    if (!source || text === undefined) return source;
    if (this.#parsed.get(fileName)?.text !== text) {
      const { languageVersion, impliedNodeFormat } = source;
      // These two are the compiler's own, and carry its verdict on what kind of file this is.
      const { setExternalModuleIndicator, scriptKind } = source as ts.SourceFile &
        Pick<ts.CreateSourceFileOptions, 'setExternalModuleIndicator'> & { scriptKind?: ts.ScriptKind };
      const options = { languageVersion, impliedNodeFormat, setExternalModuleIndicator };
      this.#parsed.set(
        fileName,
        this.ts.createLanguageServiceSourceFile(
          fileName,
          this.ts.ScriptSnapshot.fromString(text),
          options,
          `view ${this.#nextId++}`,
          false,
          scriptKind,
        ),
      );
    }
    return this.#parsed.get(fileName);
  }

  #host(): ts.LanguageServiceHost {
    const project = this.info.languageServiceHost;
    const own: Partial<ts.LanguageServiceHost> & Record<string, unknown> = {
      getProjectVersion: () => String(this.#version),
      getScriptVersion: (fileName) =>
        (Reflect.get(this.#fileFor(fileName) ?? {}, 'version') as string | undefined) ??
        project.getScriptVersion(fileName),
      getScriptSnapshot: (fileName) => {
        const file = this.#fileFor(fileName);
        return file && this.ts.ScriptSnapshot.fromString(file.text);
      },
      // These would tell the project about programs that are not its own.
      setCompilerHost: undefined,
      onReleaseOldSourceFile: undefined,
      onReleaseParsedCommandLine: undefined,
      updateFromProject: undefined,
      hasInvalidatedResolutions: () => true,
      resolveModuleNameLiterals: (literals, containingFile, ...rest) => {
        const [, options, file] = rest;
        const source = this.#original!.getSourceFile(containingFile) ?? file;
        const resolutions = this.#original as unknown as {
          getResolvedModule(
            file: ts.SourceFile,
            name: string,
            mode: ts.ResolutionMode,
          ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
        };
        return literals.map(
          (literal) =>
            resolutions.getResolvedModule(
              source,
              literal.text,
              this.ts.getModeForUsageLocation(file, literal, options),
            ) ?? { resolvedModule: undefined },
        );
      },
      resolveTypeReferenceDirectiveReferences: undefined,
      resolveLibrary: undefined,
      hasInvalidatedLibResolutions: undefined,
    };
    return new Proxy(project, {
      get(target, key) {
        const value: unknown = typeof key === 'string' && key in own ? own[key] : Reflect.get(target, key);
        return typeof value === 'function' ? (value.bind(target) as unknown) : value;
      },
    });
  }

  #registry(): ts.DocumentRegistry {
    const fileFor = (fileName: string): ts.SourceFile => this.#fileFor(fileName)!;
    return {
      ...this.ts.createDocumentRegistry(),
      acquireDocumentWithKey: fileFor,
      updateDocumentWithKey: fileFor,
      releaseDocumentWithKey: () => {},
    };
  }
}
