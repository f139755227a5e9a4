// Signature help and inlay hints. A view has calls that the user never wrote, and those must not show.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { VirtualFile } from '../virtual/virtual-file';

type Call = (ts.CallExpression | ts.NewExpression) & { readonly arguments: ts.NodeArray<ts.Expression> };

const isCall = (ts: TypeScript, node: ts.Node): node is Call => ts.isCallOrNewExpression(node) && !!node.arguments;

/** The innermost call whose arguments have the position. */
function callAround(ts: TypeScript, node: ts.Node, position: number): Call | undefined {
  const inner = ts.forEachChild(node, (child) =>
    child.pos <= position && position <= child.end ? callAround(ts, child, position) : undefined,
  );
  const isClosed = node.getSourceFile().text[node.end - 1] === ')';
  return (
    inner ?? (isCall(ts, node) && node.arguments.pos <= position && position <= node.end - +isClosed ? node : undefined)
  );
}

/** The help for the user's own call around the position. `ask` takes a position in the view. */
export function signatureHelp(
  ts: TypeScript,
  source: ts.SourceFile,
  view: VirtualFile,
  position: number,
  ask: (inView: number) => ts.SignatureHelpItems | undefined,
): ts.SignatureHelpItems | undefined {
  const call = callAround(ts, source, position);
  const opening = call && view.toVirtual(call.arguments.pos - 1);
  const help =
    call && view.toSource({ start: opening!, end: opening! + 1 })?.end === call.arguments.pos && ask(opening! + 1);
  if (!help) return undefined;
  const list = call.getChildren().findLast(({ kind }) => kind === ts.SyntaxKind.SyntaxList);
  const commas = list?.getChildren().filter(({ kind }) => kind === ts.SyntaxKind.CommaToken) ?? [];
  const { pos, end } = call.arguments;
  const { parameters, isVariadic } = help.items[help.selectedItemIndex]!;
  const index = commas.filter((comma) => comma.end <= position).length;
  return {
    ...help,
    applicableSpan: { start: pos, length: Math.max(end, position) - pos },
    argumentIndex: isVariadic ? Math.min(index, parameters.length - 1) : index,
  };
}

/** The hints of a view that are about the user's own text, at their places in that. */
export function ownHints(
  ts: TypeScript,
  parsed: ts.SourceFile,
  view: VirtualFile,
  hints: readonly ts.InlayHint[],
): ts.InlayHint[] {
  const ownArguments = new Set<number>();
  const visit = (node: ts.Node): void => {
    if (isCall(ts, node) && view.isOwn(node.arguments.pos - 1))
      for (const argument of node.arguments) ownArguments.add(argument.getStart(parsed));
    ts.forEachChild(node, visit);
  };
  visit(parsed);
  return hints.flatMap((hint) => {
    const { position: at, kind } = hint;
    const isParameter = kind === ts.InlayHintKind.Parameter;
    const position = isParameter
      ? ownArguments.has(at) && view.startInSource(at)
      : view.toSource({ start: at, end: at })?.start;
    return typeof position === 'number' ? { ...hint, position } : [];
  });
}
