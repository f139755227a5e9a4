import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import { mapDiagnostics } from '../view/diagnostics';
import { mapSpans } from './map-spans';
import { ViewService } from './view-service';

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
  'getSignatureHelpItems',
] as const;
/** The same, for those that search the project. */
const projectRequests = [
  'findRenameLocations',
  'findReferences',
  'getReferencesAtPosition',
  'getImplementationAtPosition',
] as const;

type Request = (fileName: string, position: number, ...rest: unknown[]) => unknown;

/** Answers what depends on types from the views. The outline, folding, formatting and syntax errors need no change. */
export function decorate(ts: TypeScript, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const { languageService: original } = info;
  const views = new ViewService(ts, info);
  const { lookUp } = views;
  const service = { ...original };

  for (const name of [...localRequests, ...projectRequests]) {
    const ask = (target: ts.LanguageService, ...args: Parameters<Request>): unknown =>
      (target[name] as Request)(...args);
    const request: Request = (fileName, position, ...rest) => {
      const target = views.serviceFor((projectRequests as readonly string[]).includes(name) ? undefined : fileName);
      if (target === original) return ask(original, fileName, position, ...rest);
      const view = lookUp(fileName)?.view;
      const answer = ask(target, fileName, view?.toView(position) ?? position, ...rest);
      // In an operand, the nearest call of the view is a generated one, whose `(` the user never wrote.
      const start =
        name === 'getSignatureHelpItems'
          ? (answer as ts.SignatureHelpItems | undefined)?.applicableSpan.start
          : undefined;
      if (view && start !== undefined && !view.toSource({ start: start - 1, end: start }))
        return ask(original, fileName, position, ...rest);
      return mapSpans(answer, fileName, lookUp);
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
  service.getSemanticDiagnostics = (fileName) => [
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
    return hints.flatMap((hint) => {
      const position = view.toSource({ start: hint.position, end: hint.position })?.start;
      const isGenerated =
        hint.kind === ts.InlayHintKind.Parameter &&
        view.rewriteAround({ start: hint.position, end: hint.position })?.plan.complaint;
      return position === undefined || isGenerated || position < span.start || position > span.start + span.length
        ? []
        : { ...hint, position };
    });
  };
  service.dispose = () => {
    views.dispose();
    original.dispose();
  };
  return service;
}
