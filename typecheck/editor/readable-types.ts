// The editor's responses print types as the compiler does. This shortens those of trees: see virtual/tree-names.ts.
import type * as ts from 'typescript';
import { simplifyTypeNames } from '../virtual/type-names';

const textOf = (parts: readonly { text: string }[] = []): string => parts.map(({ text }) => text).join('');

/** Parts that need no change keep their kinds, by which an editor colours them. */
export function readableParts(parts: ts.SymbolDisplayPart[]): ts.SymbolDisplayPart[] {
  const text = simplifyTypeNames(textOf(parts));
  return text === textOf(parts) ? parts : [{ kind: 'text', text }];
}

/** The length at which the compiler cuts a hover short, unless the editor asks for another. */
const defaultHoverLength = 500;

/** `request` asks the compiler for the hover. The other two parameters are the editor's. */
export function readableHover(
  request: (maximumLength?: number, verbosityLevel?: number) => ts.QuickInfo | undefined,
  maximumLength?: number,
  verbosityLevel?: number,
): ts.QuickInfo | undefined {
  const hover = request(maximumLength, verbosityLevel);
  if (!hover?.displayParts || readableParts(hover.displayParts) === hover.displayParts) return hover;

  // The descriptions of domains use up the limit, so the compiler may have left out types that we want to show. With no
  // level of verbosity, it would answer from its cache, where they are left out too.
  const limit = maximumLength ?? defaultHoverLength;
  const text = simplifyTypeNames(textOf(request(limit * 100, verbosityLevel ?? 0)?.displayParts));
  return {
    ...hover,
    displayParts: [{ kind: 'text', text: text.length > limit ? `${text.slice(0, limit)}...` : text }],
  };
}

export function readableSignatures(help: ts.SignatureHelpItems): ts.SignatureHelpItems {
  const items = help.items.map((item) => ({
    ...item,
    parameters: item.parameters.map((one) => ({ ...one, displayParts: readableParts(one.displayParts) })),
    suffixDisplayParts: readableParts(item.suffixDisplayParts),
  }));
  return { ...help, items };
}

export function readableHint(hint: ts.InlayHint): ts.InlayHint {
  const original = hint.displayParts ? textOf(hint.displayParts) : hint.text;
  const text = simplifyTypeNames(original);
  if (text === original) return hint;
  return hint.displayParts ? { ...hint, displayParts: [{ text }] } : { ...hint, text };
}
