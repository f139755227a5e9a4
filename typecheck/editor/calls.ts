// Signature help and inlay hints, which are both about the arguments of calls. In `f(a + b)`, the virtual file has a
// call of a method that the user never wrote. The editor must show the parameters of `f` there, and not those of the
// method.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualService } from './virtual-service';

/** `new Thing` with no parentheses has no `arguments`, and does not count. */
type Call = (ts.CallExpression | ts.NewExpression) & { readonly arguments: ts.NodeArray<ts.Expression> };

const isCall = (ts: TypeScript, node: ts.Node): node is Call => ts.isCallOrNewExpression(node) && !!node.arguments;

const openingParenthesisOf = (call: Call): number => call.arguments.pos - 1;

export function getSignatureHelp(
  virtual: VirtualService,
  fileName: string,
  position: number,
  options: ts.SignatureHelpItemsOptions | undefined,
): ts.SignatureHelpItems | undefined {
  const service = virtual.serviceFor(fileName);
  const found = virtual.lookUp(fileName);
  if (!found) return service.getSignatureHelpItems(fileName, position, options);
  const { source, virtualFile } = found;

  // A `(` or `,` that is typed in a string or a comment opens no help. The compiler knows those rules.
  const isTyping = options?.triggerReason?.kind === 'characterTyped';
  if (isTyping && !service.getSignatureHelpItems(fileName, virtualFile.toVirtual(position), options)) return undefined;

  // Find the call in the source, and request help just inside its parenthesis, where no generated call can be open.
  const call = callAround(virtual.ts, source, position);
  const argumentsStart = call && virtualArgumentsStart(virtualFile, call);
  if (call && argumentsStart !== undefined) {
    const help = service.getSignatureHelpItems(fileName, argumentsStart, undefined);
    if (help) return moveHelpTo(virtual.ts, help, call, position);
  }
  return virtual.original.getSignatureHelpItems(fileName, position, options);
}

/** The innermost call that has the position among its arguments. */
function callAround(ts: TypeScript, node: ts.Node, position: number): Call | undefined {
  const inner = ts.forEachChild(node, (child) =>
    child.pos <= position && position <= child.end ? callAround(ts, child, position) : undefined,
  );
  if (inner) return inner;
  if (!isCall(ts, node)) return undefined;
  // A call that is still being typed has no closing parenthesis.
  const isClosed = node.getSourceFile().text[node.end - 1] === ')';
  const argumentsEnd = isClosed ? node.end - 1 : node.end;
  return node.arguments.pos <= position && position <= argumentsEnd ? node : undefined;
}

/** The position just after a call's opening parenthesis in the virtual file, if that parenthesis was copied there. */
function virtualArgumentsStart(virtualFile: VirtualFile, call: Call): number | undefined {
  const start = virtualFile.toVirtual(openingParenthesisOf(call));
  const mappedBack = virtualFile.toSource({ start, end: start + 1 });
  return mappedBack?.end === call.arguments.pos ? start + 1 : undefined;
}

/** Turns the help for the start of a call into the help for a position among its arguments in the source. */
function moveHelpTo(ts: TypeScript, help: ts.SignatureHelpItems, call: Call, position: number): ts.SignatureHelpItems {
  const argumentList = call.getChildren().findLast(({ kind }) => kind === ts.SyntaxKind.SyntaxList);
  const tokens = argumentList?.getChildren() ?? [];
  const index = tokens.filter(({ kind, end }) => kind === ts.SyntaxKind.CommaToken && end <= position).length;
  const signature = help.items[help.selectedItemIndex];
  const { pos, end } = call.arguments;
  return {
    ...help,
    applicableSpan: { start: pos, length: Math.max(end, position) - pos },
    argumentIndex: signature?.isVariadic ? Math.min(index, signature.parameters.length - 1) : index,
  };
}

export function getInlayHints(
  virtual: VirtualService,
  fileName: string,
  span: ts.TextSpan,
  preferences: ts.UserPreferences | undefined,
): ts.InlayHint[] {
  const { ts } = virtual;
  const service = virtual.serviceFor(fileName);
  const virtualFile = virtual.lookUp(fileName)?.virtualFile;
  const parsed = virtualFile && service.getProgram()?.getSourceFile(fileName);
  if (!virtualFile || !parsed) return service.provideInlayHints(fileName, span, preferences);

  // An interactive hint has links, and those would lead to positions in the virtual files.
  const wholeFile = { start: 0, length: virtualFile.text.length };
  const hints = service.provideInlayHints(fileName, wholeFile, { ...preferences, interactiveInlayHints: false });

  const argumentStarts = argumentStartsOfWrittenCalls(ts, parsed, virtualFile);
  const sourcePositionOf = ({ kind, position }: ts.InlayHint): number | undefined => {
    if (kind !== ts.InlayHintKind.Parameter) return virtualFile.toSource({ start: position, end: position })?.start;
    return argumentStarts.has(position) ? virtualFile.expressionStartInSource(position) : undefined;
  };
  return hints.flatMap((hint) => {
    const position = sourcePositionOf(hint);
    if (position === undefined || position < span.start || position > span.start + span.length) return [];
    return { ...hint, position };
  });
}

/** Where the arguments start in the virtual file, for the calls that the user wrote. */
function argumentStartsOfWrittenCalls(ts: TypeScript, parsed: ts.SourceFile, virtualFile: VirtualFile): Set<number> {
  const starts = new Set<number>();
  const visit = (node: ts.Node): void => {
    if (isCall(ts, node) && virtualFile.isFromSource(openingParenthesisOf(node)))
      for (const argument of node.arguments) starts.add(argument.getStart(parsed));
    ts.forEachChild(node, visit);
  };
  visit(parsed);
  return starts;
}
