import type * as ts from 'typescript';
import { ownParseOf } from './own-parse';
import type { TypeScript } from './typescript';
import { VirtualFiles, type Refine } from './virtual-files';
import { findConfig, type Request } from './command/request';

/** A project's settings as the classic compiler reads them. `isFatal` says that there is nothing to check. */
export function readSettings(
  ts: TypeScript,
  { args }: Pick<Request, 'args'>,
): ts.ParsedCommandLine & { configFile?: string; isFatal: boolean } {
  const line = ts.parseCommandLine(args, ts.sys.readFile);
  const configFile = findConfig(line.options.project, line.fileNames);
  if (configFile === undefined) return { ...line, isFatal: line.errors.length > 0 };
  const fatal = [...line.errors];
  // Paths on the command line are relative to the working folder, not to the tsconfig.
  const absolute = Reflect.get(ts, 'convertToOptionsWithAbsolutePaths') as (
    options: ts.CompilerOptions,
    resolve: (path: string) => string,
  ) => ts.CompilerOptions;
  const options = absolute(line.options, (path) => ts.sys.resolvePath(path).replaceAll('\\', '/'));
  const parsed = ts.getParsedCommandLineOfConfigFile(configFile, options, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => fatal.push(error),
  });
  if (!parsed || fatal.length > 0)
    return {
      ...line,
      errors: fatal,
      configFile,
      isFatal: true,
      fileNames: parsed?.fileNames ?? [],
      options: parsed?.options ?? options,
    };
  return { ...parsed, errors: [...ts.getConfigFileParsingDiagnostics(parsed)], configFile, isFatal: false };
}

interface ProjectOptions {
  /** An earlier state of the project, to take parsed files from. */
  readonly previous?: Project;
  readonly refine?: Refine;
  /** The program of the user's own text and its views, where they exist already. */
  readonly original?: ts.Program;
  readonly virtualFiles?: VirtualFiles;
  /** Whether to read referenced projects' sources in place of their declarations. */
  readonly readsReferencedSources?: boolean;
  /** Further files, which are not on disk. */
  readonly components?: ReadonlyMap<string, string>;
}

/** Builds the programs of a project's own text and of its views, which share every file that has no view. */
export class Project {
  readonly virtualFiles: VirtualFiles;
  readonly #host: ts.CompilerHost;
  readonly #rootNames: readonly string[];
  readonly original: ts.Program;
  #latest: ts.Program | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly settings: ts.ParsedCommandLine,
    {
      previous,
      refine,
      original,
      virtualFiles: views,
      readsReferencedSources = false,
      components,
    }: ProjectOptions = {},
  ) {
    this.virtualFiles = views ?? new VirtualFiles(ts, refine);
    const host = ts.createCompilerHost(settings.options);
    this.#host = Object.assign(host, {
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      fileExists: (path: string) => !!components?.has(path) || ts.sys.fileExists(path),
      readFile: (path: string) => components?.get(path) ?? ts.sys.readFile(path),
      useSourceOfProjectReferenceRedirect: () => readsReferencedSources,
    });
    this.#rootNames = [...settings.fileNames, ...(components?.keys() ?? [])];
    // Most of the time goes into parsing the libraries, which have not changed.
    const isReusable = previous && JSON.stringify(previous.settings.options) === JSON.stringify(settings.options);
    const getSourceFile: ts.CompilerHost['getSourceFile'] = (fileName, ...rest) => {
      const parsed = isReusable ? ownParseOf(previous.original, fileName) : undefined;
      return parsed && parsed.text === ts.sys.readFile(fileName) ? parsed : this.#host.getSourceFile(fileName, ...rest);
    };
    this.original = original ?? this.#create({ ...this.#host, getSourceFile });
  }

  /** The program of the views, once they have settled. */
  settle(): ts.Program {
    // Binding sets parent pointers.
    this.original.getTypeChecker();
    this.virtualFiles.update(this.original);
    return this.virtualFiles.settle(() => (this.virtualFiles.texts.size === 0 ? this.original : this.rebuild()));
  }

  /** A program of the views whose checker has not been asked anything yet. */
  rebuild(): ts.Program {
    const { texts } = this.virtualFiles;
    const last = this.#latest ?? this.original;
    const getSourceFile: ts.CompilerHost['getSourceFile'] = (fileName, version, ...rest) => {
      const [text, parsed] = [texts.get(fileName), last.getSourceFile(fileName)];
      if (text === undefined)
        return ownParseOf(this.original, fileName) ?? this.#host.getSourceFile(fileName, version, ...rest);
      return parsed?.text === text ? parsed : this.ts.createSourceFile(fileName, text, version);
    };
    return (this.#latest = this.#create({ ...this.#host, getSourceFile }, last));
  }

  #create(host: ts.CompilerHost, oldProgram?: ts.Program): ts.Program {
    const { options, projectReferences } = this.settings;
    return this.ts.createProgram({ rootNames: this.#rootNames, options, projectReferences, host, oldProgram });
  }
}
