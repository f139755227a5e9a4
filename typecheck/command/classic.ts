import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import { mapDiagnostics } from '../virtual/diagnostics';
import { componentModules, configErrors, inComponents, onDisk } from './components';
import { firstFindings, type CheckResult } from './check-result';
import { Project, readSettings } from '../project';
import type { Request } from './request';

/** Checks once with TypeScript 5.9 or 6. */
export function checkWithClassic(ts: TypeScript, request: Request): CheckResult {
  const settings = readSettings(ts, request);
  const { options, errors, configFile } = settings;
  const isPretty = options.pretty as boolean | undefined;
  const configs =
    configFile === undefined
      ? []
      : [configFile, ...((options.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [])];
  if (settings.isFatal) return { diagnostics: errors, exitCode: 1, isPretty, inputs: configs };

  const components = componentModules(ts, configFile);
  const project = new Project(ts, settings, { components, readsReferencedSources: request.isBuild });
  let settled: ts.Program | undefined;
  const program = (): ts.Program => (settled ??= project.settle());
  const mapped = (diagnostics: readonly ts.Diagnostic[]): ts.Diagnostic[] =>
    inComponents(ts, components, mapDiagnostics(diagnostics, project.virtualFiles.lookUp));
  // A union is printed in the order in which the checker met its types, and planning has changed that order.
  // Where it would show, a fresh checker gives what tsc does.
  const semantic = (): ts.Diagnostic[] => {
    const ask = (): ts.Diagnostic[] => mapped(program().getSemanticDiagnostics());
    settled = project.settle();
    const first = request.emitsDeclarations ? undefined : ask();
    const showsOrder =
      first?.some(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ').includes(' | ')) ?? true;
    if (!showsOrder || !project.virtualFiles.hasBeenPlanned) return first ?? ask();
    settled = project.rebuild();
    return ask();
  };
  const found = firstFindings(
    () => inComponents(ts, components, project.original.getSyntacticDiagnostics()),
    () => [...project.original.getOptionsDiagnostics(), ...project.original.getGlobalDiagnostics()],
    semantic,
    () => (options.declaration || options.composite ? mapped(program().getDeclarationDiagnostics()) : []),
  );

  let emitted: ts.EmitResult | undefined;
  if (request.emitsDeclarations && !(options.noEmitOnError && errors.length + found.length > 0)) {
    // The compiler would count the errors that have been filtered out.
    options.noEmitOnError = false;
    // Build information would describe the views, and mislead tsc.
    emitted = program().emit(
      undefined,
      (fileName, text, hasBom) => fileName.endsWith('.tsbuildinfo') || ts.sys.writeFile(fileName, text, hasBom),
    );
  }
  const diagnostics = ts.sortAndDeduplicateDiagnostics([
    ...configErrors(errors, components),
    ...found,
    ...mapped(emitted?.diagnostics ?? []),
  ]);
  const wasSkipped = request.emitsDeclarations && (emitted?.emitSkipped ?? true);
  const inputs = [...configs, ...project.original.getSourceFiles().map(({ fileName }) => onDisk(components, fileName))];
  return {
    diagnostics,
    warnings: inComponents(ts, components, project.virtualFiles.warnings()),
    exitCode: diagnostics.length === 0 ? 0 : wasSkipped ? 1 : 2,
    isPretty,
    inputs,
  };
}
