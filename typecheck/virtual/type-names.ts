// The compiler's messages spell out the helper types of `runtime/types/`, which users never wrote. This edits the text
// of a message so that it shows what they did write:
//
//   BinaryValue<"plus", T, T>                      becomes   T + T
//   Term<number> & ProtoOpsDomain<{ … }>           becomes   Term<number>
//
// It goes by the names of those types, so renaming one of them means changing the patterns here.
import type * as ts from 'typescript';
import { operatorOf } from '../../runtime/operators';
import { withShortTreeNames } from './tree-names';
import { readTypeArguments } from './type-arguments';

/** The start of a type that applies an operator, up to its first operand. The group is the operator's tag. */
const operatorType =
  /\b(?:Mixed|MixedUnary|MixedPair|Partly|BinaryValue|UnaryValue|NodeValue|MethodValue|OnPair|Node)<"(\w+)", /;
/** What is left of our own types in a line that cannot be reworded. */
const internalType =
  /\b(?:CommonDomain|DomainOf|DomainOfChild|DescriptionOf|TypesIn|Wrapped|AsChild|BinaryValue|UnaryValue|NodeValue|Answered|TakenOver|Natively|Methods)<|__protoOps|\[(?:nativeType|domainType|membership)\]|OperatorKeys\.|\b(?:Mixed|Partly)<"/;

/** Rewords a diagnostic's message, and drops the lines of detail that are still about our own types after that. */
export function withReadableTypes(message: string | ts.DiagnosticMessageChain): string | ts.DiagnosticMessageChain {
  return typeof message === 'string' ? simplifyTypeNames(message) : simplifyChain(message);
}

function simplifyChain(chain: ts.DiagnosticMessageChain): ts.DiagnosticMessageChain {
  const details = chain.next?.filter(({ messageText }) => !internalType.test(simplifyTypeNames(messageText)));
  return {
    ...chain,
    messageText: simplifyTypeNames(chain.messageText),
    next: details?.length ? details.map(simplifyChain) : undefined,
  };
}

export function simplifyTypeNames(text: string): string {
  const application = operatorType.exec(text);
  const operator = application?.[1] ? operatorOf(application[1]) : undefined;
  if (application && operator) {
    const { typeArguments, rest } = readTypeArguments(text, application.index + application[0].length);
    const { arity, syntax } = operator;
    const expression = arity === 1 ? `${syntax}${typeArguments[0]}` : typeArguments.join(` ${syntax} `);
    return simplifyTypeNames(text.slice(0, application.index) + expression + rest);
  }

  return withShortTreeNames(text);
}
