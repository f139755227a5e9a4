// Checks a project once with TypeScript 5.9 or 6, in the same stages as tsc.
import type * as ts from 'typescript';
import { Project } from '../project';
import { shortenDeclarations } from '../published/shorten-declarations';
import type { TypeScript } from '../typescript';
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
import { Components } from './components';
import { readSettings, type Settings } from './settings';

export function checkWithClassic(ts: TypeScript, request: Request): CheckResult {
  const settings = readSettings(ts, request.args);
  const { options } = settings;
  const configFiles = configFilesOf(settings);
  const facts = factsOf(ts, settings);
  if (settings.isFatal)
    return { ...facts, errors: settings.errors, warnings: [], exitCode: exitCodes.outputSkipped, inputs: configFiles };

  const components = new Components(ts, settings.configFile);
  const project = new Project(ts, settings, {
    components: components.modules,
    readsReferencedSources: request.isBuild,
  });
  const { original, virtualFiles } = project;
  const toSources = (diagnostics: readonly ts.Diagnostic[]): ts.Diagnostic[] =>
    components.mapDiagnostics(mapDiagnostics(diagnostics, virtualFiles.lookUp));

  // The virtual files are only made if they are needed. A syntax error ends the check before that.
  let program: ts.Program | undefined;
  const settledProgram = (): ts.Program => {
    program ??= project.settle();
    return program;
  };

  // The compiler prints a union's cases in the order in which its checker first met them, and planning has changed that
  // order. Where it would show, in a message or in a declaration file, a fresh checker gives the same text as tsc.
  const semanticErrors = (): ts.Diagnostic[] => {
    const getErrors = (): ts.Diagnostic[] => toSources(settledProgram().getSemanticDiagnostics());
    if (request.emitsDeclarations) {
      settledProgram();
    } else {
      const errors = getErrors();
      if (!virtualFiles.hasBeenPlanned || !errors.some((error) => mentionsUnion(ts, error))) return errors;
    }
    if (virtualFiles.hasBeenPlanned) program = project.rebuild();
    return getErrors();
  };

  const programErrors = firstErrorsOf(
    () => components.mapDiagnostics(original.getSyntacticDiagnostics()),
    () => [...original.getOptionsDiagnostics(), ...original.getGlobalDiagnostics()],
    semanticErrors,
    () => (options.declaration || options.composite ? toSources(settledProgram().getDeclarationDiagnostics()) : []),
  );

  let emitResult: ts.EmitResult | undefined;
  const hasErrors = settings.errors.length + programErrors.length > 0;
  if (request.emitsDeclarations && !(options.noEmitOnError && hasErrors)) {
    // The option has been applied just above. The compiler would also count the errors that mapping has dropped.
    options.noEmitOnError = false;
    emitResult = writeDeclarations(ts, settledProgram());
  }

  const errors = ts.sortAndDeduplicateDiagnostics([
    ...components.filterConfigErrors(settings.errors),
    ...programErrors,
    ...toSources(emitResult?.diagnostics ?? []),
  ]);
  const wasOutputSkipped = request.emitsDeclarations && (!emitResult || emitResult.emitSkipped);
  return {
    ...facts,
    hasFiles: facts.hasFiles || components.modules.size > 0,
    errors,
    warnings: components.mapDiagnostics(virtualFiles.allWarnings()),
    exitCode: exitCodeFor(errors, wasOutputSkipped),
    inputs: [...configFiles, ...original.getSourceFiles().map(({ fileName }) => components.pathOnDisk(fileName))],
  };
}

function factsOf(ts: TypeScript, settings: Settings): ProjectFacts {
  const { options, configFile, fileNames, projectReferences = [], unknownSettings = [] } = settings;
  return {
    isPretty: prettyOption(options),
    projects: configFile === undefined ? [] : [configFile],
    hasFiles: fileNames.length > 0,
    hasReferences: projectReferences.length > 0,
    notes: unknownSettings.map((text) => `left out ${text} from the tsconfig, as TypeScript ${ts.version} lacks it.`),
  };
}

/** The tsconfig, and those that it extends. */
function configFilesOf({ configFile, options }: Settings): string[] {
  if (configFile === undefined) return [];
  // The compiler keeps the parsed tsconfig among the options, under a name that its public types leave out.
  const parsed = options.configFile as ts.TsConfigSourceFile | undefined;
  return [configFile, ...(parsed?.extendedSourceFiles ?? [])];
}

function mentionsUnion(ts: TypeScript, { messageText }: ts.Diagnostic): boolean {
  return ts.flattenDiagnosticMessageText(messageText, ' ').includes(' | ');
}

function writeDeclarations(ts: TypeScript, program: ts.Program): ts.EmitResult {
  const texts = new Map<string, string>();
  const result = program.emit(undefined, (fileName, text, hasByteOrderMark) => {
    // Build information would describe the virtual files, and would mislead a later run of tsc.
    if (!fileName.endsWith('.tsbuildinfo')) texts.set(fileName, hasByteOrderMark ? `\uFEFF${text}` : text);
  });
  for (const [fileName, text] of shortenDeclarations(ts, texts, program)) ts.sys.writeFile(fileName, text);
  return result;
}
