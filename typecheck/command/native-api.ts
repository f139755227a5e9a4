// The part of TypeScript 7's API that the command uses. It is declared by hand, because this package is built against
// TypeScript 6, and the two versions cannot be installed side by side under one name.

export interface NativeDiagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly category: number;
  readonly text: string;
  readonly messageChain?: readonly NativeDiagnostic[];
  readonly relatedInformation?: readonly NativeDiagnostic[];
}

export interface NativeSettings {
  readonly fileNames: readonly string[];
  readonly options: { readonly project?: string; readonly [name: string]: unknown };
  readonly projectReferences?: readonly unknown[];
  readonly errors: readonly NativeDiagnostic[];
}

type Stage = 'ConfigFileParsing' | 'Syntactic' | 'Program' | 'Global' | 'Semantic' | 'Declaration';

export type NativeProgram = Record<`get${Stage}Diagnostics`, () => readonly NativeDiagnostic[]> & {
  getSourceFileNames(): readonly string[];
  emitToString(only: number): {
    readonly emitSkipped: boolean;
    readonly outputFiles: ReadonlyMap<string, { readonly text: string }>;
  };
};

export interface NativeApi {
  parseCommandLine(args: readonly string[]): NativeSettings;
  parseConfigFile(file: string): NativeSettings;
  readConfigFile(file: string): { readonly error?: NativeDiagnostic };
  createSnapshot(request: object): { getProjects(): readonly { readonly program: NativeProgram }[] };
  close(): void;
}

/** The module 'typescript/sync'. */
export interface SyncModule {
  readonly API: new (options: { cwd: string }) => NativeApi;
  readonly EmitOnly: { readonly OnlyDts: number };
}

/** The module 'typescript/fs'. */
export interface FileSystemModule {
  /** A file system in which these files, each a name and a text, hide those on disk. */
  createFileSystemLayer(files: readonly (readonly [string, string])[]): object;
}
