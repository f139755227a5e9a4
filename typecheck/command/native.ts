// Checks a project once with TypeScript 7. The planner is written against the classic API, so this package's own
// classic compiler makes the virtual files. The project's native compiler then checks them, through a layer over its
// file system.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type * as ts from 'typescript';
import { macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { Project } from '../project';
import { mayDescribeDomains, shortenDeclarations } from '../published/shorten-declarations';
import type { VirtualFiles } from '../virtual-files';
import { mapDiagnostics } from '../virtual/diagnostics';
import type { Request } from './arguments';
import {
  exitCodeFor,
  exitCodes,
  firstErrorsOf,
  prettyOption,
  type CheckResult,
  type ProjectFacts,
} from './check-result';
import { ownTypeScript } from './locate';
import type {
  FileSystemModule,
  NativeApi,
  NativeDiagnostic,
  NativeProgram,
  NativeSettings,
  SyncModule,
} from './native-api';
import { createDiagnosticConverter } from './native-diagnostics';
import { configFileOfCommandLine, readSettings } from './settings';

/** `require` resolves 'typescript' to the project's native compiler. */
export function checkWithNative(require: NodeJS.Require, request: Request): CheckResult {
  const sync: SyncModule = require('typescript/sync');
  const api = new sync.API({ cwd: process.cwd() });
  try {
    return checkWithApi(require, api, request);
  } finally {
    api.close();
  }
}

function checkWithApi(require: NodeJS.Require, api: NativeApi, request: Request): CheckResult {
  const commandLine = api.parseCommandLine(request.args);
  const { project, ...overrides } = commandLine.options;
  const configFile = configFileOfCommandLine(project, commandLine.fileNames);
  const settings: NativeSettings =
    configFile === undefined
      ? { ...commandLine, errors: [], fileNames: commandLine.fileNames.map((name) => resolve(name)) }
      : api.parseConfigFile(configFile);
  const options = { ...settings.options, ...overrides };
  const configFiles = configFile === undefined ? [] : [configFile];
  const facts: ProjectFacts = {
    isPretty: prettyOption(options),
    projects: configFiles,
    hasFiles: settings.fileNames.length > 0,
    hasReferences: Boolean(settings.projectReferences?.length),
    notes: [],
  };

  const fromSources = createDiagnosticConverter(new Map());
  if (commandLine.errors.length > 0) {
    const errors = commandLine.errors.map(fromSources);
    return { ...facts, errors, warnings: [], exitCode: exitCodes.outputSkipped, inputs: configFiles };
  }

  // `noEmitOnError` is applied below instead. The compiler would also count the errors that mapping drops.
  const programRequest = {
    rootFiles: settings.fileNames,
    compilerOptions: { ...options, noEmitOnError: false },
    options: { projectReferences: settings.projectReferences },
  };
  const original = programOf(api, { createPrograms: [programRequest] });
  const classic = mayNeedVirtualFiles(original) ? settleWithClassic(request) : undefined;
  const virtualFiles = classic?.virtualFiles;
  const texts = virtualFiles?.texts ?? new Map<string, string>();
  let program = original;
  if (texts.size > 0) {
    const { createFileSystemLayer }: FileSystemModule = require('typescript/fs');
    program = programOf(api, { fileSystem: createFileSystemLayer([...texts]), createPrograms: [programRequest] });
  }

  const fromVirtualFiles = createDiagnosticConverter(texts);
  const toSources = (diagnostics: readonly NativeDiagnostic[]): ts.Diagnostic[] =>
    mapDiagnostics(diagnostics.map(fromVirtualFiles), (fileName) => virtualFiles?.lookUp(fileName));
  const errors = [
    ...configErrors(api, configFile, settings).map(fromSources),
    ...firstErrorsOf(
      () => original.getSyntacticDiagnostics().map(fromSources),
      () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()].map(fromSources),
      () => toSources(program.getSemanticDiagnostics()),
      () => (options.declaration || options.composite ? toSources(program.getDeclarationDiagnostics()) : []),
    ),
  ];

  let wasOutputSkipped = false;
  if (request.emitsDeclarations) {
    const classicProgram = (): ts.Program => (classic ?? settleWithClassic(request)).program;
    if (options.noEmitOnError && errors.length > 0) wasOutputSkipped = true;
    else wasOutputSkipped = writeDeclarations(program, require('typescript/sync'), classicProgram).emitSkipped;
  }
  return {
    ...facts,
    // With no errors there is nothing to sort, and no need to load the classic compiler.
    errors: errors.length > 0 ? ownTypeScript().sortAndDeduplicateDiagnostics(errors) : errors,
    warnings: virtualFiles?.allWarnings() ?? [],
    exitCode: exitCodeFor(errors, wasOutputSkipped),
    inputs: [...configFiles, ...original.getSourceFileNames()],
  };
}

/** `request` must ask for exactly one project or program. */
function programOf(api: NativeApi, request: object): NativeProgram {
  const [project] = api.createSnapshot(request).getProjects();
  if (!project) throw new Error('Internal error in proto-ops: TypeScript did not open the project.');
  return project.program;
}

/**
 * The classic compiler is far slower, so it is skipped if nothing can be rewritten. A marked file has a virtual file
 * only if the program has the runtime's types, without which nothing is overloaded, or if the file calls a marker.
 */
function mayNeedVirtualFiles(program: NativeProgram): boolean {
  const fileNames = program.getSourceFileNames();
  const hasRuntimeTypes = fileNames.some((name) => /\/runtime\/types\/view-helpers(?:\.d)?\.ts$/.test(name));
  return fileNames
    .filter((name) => !/\.d\.[cm]?ts$/.test(name))
    .map((name) => readFileSync(name, 'utf8'))
    .some((text) => mayHaveMarker(text) && (hasRuntimeTypes || text.includes(macroModule)));
}

function settleWithClassic(request: Request): { program: ts.Program; virtualFiles: VirtualFiles } {
  const classic = ownTypeScript();
  // The native compiler always reads the sources of referenced projects, so those need virtual files too.
  const project = new Project(classic, readSettings(classic, request.args), { readsReferencedSources: true });
  return { program: project.settle(), virtualFiles: project.virtualFiles };
}

/**
 * `parseConfigFile` does not report a tsconfig's syntax errors. Opening it as a project does, but that takes longer.
 */
function configErrors(
  api: NativeApi,
  configFile: string | undefined,
  settings: NativeSettings,
): readonly NativeDiagnostic[] {
  if (configFile === undefined || !api.readConfigFile(configFile).error) return settings.errors;
  return programOf(api, { openProjects: [configFile] }).getConfigFileParsingDiagnostics();
}

function writeDeclarations(
  program: NativeProgram,
  { EmitOnly }: SyncModule,
  classicProgram: () => ts.Program,
): { emitSkipped: boolean } {
  const { emitSkipped, outputFiles } = program.emitToString(EmitOnly.OnlyDts);
  const texts = new Map([...outputFiles].map(([path, { text }]) => [path, text]));
  const shortened = mayDescribeDomains(texts) ? shortenDeclarations(ownTypeScript(), texts, classicProgram()) : texts;
  for (const [path, text] of shortened) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return { emitSkipped };
}
