// The way into this folder. tsserver lets a plugin replace the methods of its language service. Those that depend on
// types are redirected to the virtual files: the position is mapped on the way in, and the response on the way out.
// The outline, folding, formatting and syntax errors need no types, so they are left to the editor's own service.
import type * as ts from 'typescript';
import type { SourceError } from '../../macro/source-error';
import { misuseDiagnostic } from '../misuse';
import { publishedDomainKey } from '../type-queries';
import type { TypeScript } from '../typescript';
import { mapDiagnostics } from '../virtual/diagnostics';
import { getInlayHints, getSignatureHelp } from './calls';
import { mapSpans } from './map-spans';
import { OperatorRequests } from './operator-requests';
import { readableHint, readableHover, readableParts, readableSignatures } from './readable-types';
import { VirtualService } from './virtual-service';

/** The requests that take a file and a position, and whether each needs the types of that file or of every file. */
const positionRequests = [
  ['getQuickInfoAtPosition', 'file'],
  ['getCompletionsAtPosition', 'file'],
  ['getCompletionEntryDetails', 'file'],
  ['getDefinitionAtPosition', 'file'],
  ['getDefinitionAndBoundSpan', 'file'],
  ['getTypeDefinitionAtPosition', 'file'],
  ['getRenameInfo', 'file'],
  ['getDocumentHighlights', 'file'],
  ['findRenameLocations', 'project'],
  ['findReferences', 'project'],
  ['getReferencesAtPosition', 'project'],
  ['getImplementationAtPosition', 'project'],
] as const satisfies [keyof ts.LanguageService, 'file' | 'project'][];

/** The names that only generated code and inferred types use. */
const hiddenCompletions = new Set(['__protoOps', 'ProtoOpsView', 'ProtoOpsDomain', publishedDomainKey]);

/** Gives the error that the build would report for a file's markers. */
type FindMisuse = (fileName: string, text: string) => SourceError | undefined;

export function decorate(ts: TypeScript, info: ts.server.PluginCreateInfo, findMisuse: FindMisuse): ts.LanguageService {
  const original = info.languageService;
  const virtual = new VirtualService(ts, info);
  const redirected = redirectPositionRequests(virtual);

  const misusesIn = (fileName: string): ts.Diagnostic[] => {
    const file = original.getProgram()?.getSourceFile(fileName);
    if (!file || file.isDeclarationFile) return [];
    const misuse = findMisuse(fileName, file.text);
    const diagnostic = misuse && misuseDiagnostic(ts, file, misuse);
    return diagnostic ? [diagnostic] : [];
  };

  const service: ts.LanguageService = {
    ...redirected,
    getCompletionsAtPosition(...args) {
      const completions = redirected.getCompletionsAtPosition(...args);
      if (!completions) return undefined;
      return { ...completions, entries: completions.entries.filter(({ name }) => !hiddenCompletions.has(name)) };
    },
    getQuickInfoAtPosition(fileName, position, ...limits) {
      // The compiler's public types leave out the last parameter.
      const request: (
        file: string,
        at: number,
        maximumLength?: number,
        verbosityLevel?: number,
      ) => ts.QuickInfo | undefined = redirected.getQuickInfoAtPosition;
      return readableHover((...asked) => request(fileName, position, ...asked), ...limits);
    },
    getCompletionEntryDetails(...args) {
      const details = redirected.getCompletionEntryDetails(...args);
      return details && { ...details, displayParts: readableParts(details.displayParts) };
    },
    getSignatureHelpItems(fileName, position, options) {
      const help = getSignatureHelp(virtual, fileName, position, options);
      return help && readableSignatures(help);
    },
    provideInlayHints: (fileName, span, preferences) =>
      getInlayHints(virtual, fileName, span, preferences).map(readableHint),
    getSemanticDiagnostics: (fileName) => [
      ...misusesIn(fileName),
      ...mapDiagnostics(virtual.serviceFor(fileName).getSemanticDiagnostics(fileName), virtual.lookUp),
      ...virtual.warningsIn(fileName),
    ],
    getSuggestionDiagnostics: (fileName) =>
      mapDiagnostics(virtual.serviceFor(fileName).getSuggestionDiagnostics(fileName), virtual.lookUp),
    dispose() {
      virtual.dispose();
      original.dispose();
    },
  };
  // tsserver first checks the visible part of a large file through this internal method, which would show the errors of
  // the source. When it gives nothing, tsserver goes on to `getSemanticDiagnostics`.
  return Object.assign(service, { getRegionSemanticDiagnostics: () => undefined });
}

/** A copy of the editor's service, in which each of `positionRequests` is answered from the virtual files. */
function redirectPositionRequests(virtual: VirtualService): ts.LanguageService {
  const { original, lookUp } = virtual;
  const operators = new OperatorRequests(virtual);
  // These come first. Each returns `undefined` unless the position is on an overloaded operator, or on its method.
  const operatorRequests: Partial<Record<keyof ts.LanguageService, (file: string, position: number) => unknown>> = {
    getQuickInfoAtPosition: (file, position) => operators.quickInfo(file, position),
    getDefinitionAndBoundSpan: (file, position) => operators.definitions(file, position),
    getDefinitionAtPosition: (file, position) => operators.definitions(file, position)?.definitions,
    findReferences: (file, position) => operators.references(file, position),
    getReferencesAtPosition: (file, position) => operators.references(file, position)?.[0]?.references,
  };

  const redirected = { ...original };
  for (const [name, extent] of positionRequests) {
    const request = (fileName: string, position: number, ...rest: unknown[]): unknown => {
      const aboutOperator = operatorRequests[name]?.(fileName, position);
      if (aboutOperator) return aboutOperator;

      const service = virtual.serviceFor(extent === 'file' ? fileName : undefined);
      const send = (at: number): unknown => Reflect.apply(service[name], service, [fileName, at, ...rest]);
      if (service === original) return send(position);
      const virtualPosition = lookUp(fileName)?.virtualFile.toVirtual(position) ?? position;
      return mapSpans(send(virtualPosition), fileName, lookUp);
    };
    Object.assign(redirected, { [name]: request });
  }
  return redirected;
}
