import type * as ts from 'typescript';
import type { SourceError } from '../../macro/source-error';
import { misuseDiagnostic } from '../misuse';
import type { TypeScript } from '../typescript';
import { mapDiagnostics } from '../virtual/diagnostics';
import { ownHints, signatureHelp } from './calls';
import { mapSpans } from './map-spans';
import { Operators } from './operators';
import { VirtualService } from './virtual-service';

/** Requests that take a file and a position, and need the types of that file alone. */
const localRequests = [
  'getQuickInfoAtPosition',
  'getCompletionsAtPosition',
  'getCompletionEntryDetails',
  'getDefinitionAtPosition',
  'getDefinitionAndBoundSpan',
  'getTypeDefinitionAtPosition',
  'getRenameInfo',
  'getDocumentHighlights',
] as const;
/** The same, for those that search the project. */
const projectRequests = [
  'findRenameLocations',
  'findReferences',
  'getReferencesAtPosition',
  'getImplementationAtPosition',
] as const;

type Request = (fileName: string, position: number, ...rest: unknown[]) => unknown;

type FindMisuse = (fileName: string, text: string) => SourceError | undefined;

/** Answers what depends on types from the views. The outline, folding, formatting and syntax errors need no change. */
export function decorate(ts: TypeScript, info: ts.server.PluginCreateInfo, misuseIn: FindMisuse): ts.LanguageService {
  const { languageService: original } = info;
  const views = new VirtualService(ts, info);
  const { lookUp } = views;
  const service = { ...original };
  const operators = new Operators(ts, views);
  const aboutOperators: Partial<Record<keyof ts.LanguageService, Request>> = {
    getQuickInfoAtPosition: (file, at) => operators.quickInfo(file, at),
    getDefinitionAndBoundSpan: (file, at) => operators.definitions(file, at),
    getDefinitionAtPosition: (file, at) => operators.definitions(file, at)?.definitions,
    findReferences: (file, at) => operators.references(file, at),
    getReferencesAtPosition: (file, at) => operators.references(file, at)?.[0]!.references,
  };

  for (const name of [...localRequests, ...projectRequests]) {
    const ask = (target: ts.LanguageService, ...args: Parameters<Request>): unknown =>
      (target[name] as Request)(...args);
    const request: Request = (fileName, position, ...rest) => {
      const own = aboutOperators[name]?.(fileName, position);
      if (own) return own;
      const target = views.serviceFor((projectRequests as readonly string[]).includes(name) ? undefined : fileName);
      if (target === original) return ask(original, fileName, position, ...rest);
      const inView = lookUp(fileName)?.view.toVirtual(position) ?? position;
      return mapSpans(ask(target, fileName, inView, ...rest), fileName, lookUp);
    };
    Object.assign(service, { [name]: request });
  }

  const complete = service.getCompletionsAtPosition;
  service.getCompletionsAtPosition = (...args) => {
    const completions = complete(...args);
    return (
      completions && {
        ...completions,
        entries: completions.entries.filter(({ name }) => name !== '__protoOps' && name !== 'ProtoOpsView'),
      }
    );
  };
  service.getSignatureHelpItems = (fileName, position, options) => {
    const target = views.serviceFor(fileName);
    const { view, source } = lookUp(fileName) ?? {};
    const usual = target.getSignatureHelpItems(fileName, view?.toVirtual(position) ?? position, options);
    if (!view || (!usual && options?.triggerReason?.kind === 'characterTyped')) return usual;
    return (
      signatureHelp(ts, source!, view, position, (inView) =>
        target.getSignatureHelpItems(fileName, inView, undefined),
      ) ?? original.getSignatureHelpItems(fileName, position, options)
    );
  };
  const misuses = (fileName: string): ts.Diagnostic[] => {
    const file = original.getProgram()?.getSourceFile(fileName);
    const misuse = file && !file.isDeclarationFile && misuseIn(fileName, file.text);
    return misuse && misuse.loc ? [misuseDiagnostic(ts, file, misuse)] : [];
  };
  service.getSemanticDiagnostics = (fileName) => [
    ...misuses(fileName),
    ...mapDiagnostics(views.serviceFor(fileName).getSemanticDiagnostics(fileName), lookUp),
    ...views.warnings(fileName),
  ];
  service.getSuggestionDiagnostics = (fileName) =>
    mapDiagnostics(views.serviceFor(fileName).getSuggestionDiagnostics(fileName), lookUp);
  // tsserver asks for a large file's visible part first, and goes on to the whole file if this gives nothing.
  Object.assign(service, { getRegionSemanticDiagnostics: () => undefined });
  service.provideInlayHints = (fileName, span, preferences) => {
    const target = views.serviceFor(fileName);
    const view = lookUp(fileName)?.view;
    if (!view) return target.provideInlayHints(fileName, span, preferences);
    // A hint's parts would link to places in the views.
    const hints = target.provideInlayHints(
      fileName,
      { start: 0, length: view.text.length },
      { ...preferences, interactiveInlayHints: false },
    );
    return ownHints(ts, target.getProgram()!.getSourceFile(fileName)!, view, hints).filter(
      ({ position }) => span.start <= position && position <= span.start + span.length,
    );
  };
  service.dispose = () => {
    views.dispose();
    original.dispose();
  };
  return service;
}
