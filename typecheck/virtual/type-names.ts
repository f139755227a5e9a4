// The compiler's messages spell out the helper types of `runtime/types/`, which users never wrote. This edits the text
// of a message so that it shows what they did write:
//
//   BinaryValue<"plus", T, T>                      becomes   T + T
//   Expr<number, { name: "sums"; wrapper: … }>     becomes   Expr<number>
//   Formula<number> & Expr<number>                 becomes   Formula<number>
//
// It goes by the names of those types, so renaming one of them means changing the patterns here.
import type * as ts from 'typescript';
import { operatorOf } from '../../runtime/operators';

/** The start of a type that applies an operator, up to its first operand. The group is the operator's tag. */
const operatorType = /\b(?:Mixed|Partly|BinaryValue|UnaryValue|NodeValue|MethodValue|OnPair|Node)<"(\w+)", /;
/** The start of a type argument that describes a domain, from the comma before it. */
const domainDescription =
  /, (?:[\w.]+ & )?\{ (?:(?:types|name|parent|tags|isCallable): (?:[^;{}]|\{[^{}]*\})*; )+wrapper: /;
/** `Wrapper<T> & Expr<T>`. The groups are the wrapper's name and `T`. */
const wrapperAndExpr = /(\b[\w$]+)<([^<>]*(?:<[^<>]*>[^<>]*)*)> & Expr<\2>/g;
/** What is left of our own types in a line that cannot be reworded. */
const internalType =
  /\b(?:CommonDomain|DomainOf|TypesIn|WrapperFor|AsChild|BinaryValue|UnaryValue|NodeValue|Answered|TakenOver|Natively|Methods)<|__protoOps|\[(?:nativeType|domainType)\]|OperatorKeys\.|\b(?:Mixed|Partly)<"/;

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
  const description = domainDescription.exec(text);
  if (description) {
    const { rest } = readTypeArguments(text, description.index + ', '.length);
    return simplifyTypeNames(`${text.slice(0, description.index)}>${rest}`);
  }

  const application = operatorType.exec(text);
  const operator = application?.[1] ? operatorOf(application[1]) : undefined;
  if (application && operator) {
    const { typeArguments, rest } = readTypeArguments(text, application.index + application[0].length);
    const { arity, syntax } = operator;
    const expression = arity === 1 ? `${syntax}${typeArguments[0]}` : typeArguments.join(` ${syntax} `);
    return simplifyTypeNames(text.slice(0, application.index) + expression + rest);
  }

  return text.replace(wrapperAndExpr, '$1<$2>');
}

/** Strings and `=>` are matched whole, so that the brackets in them are not counted. It also matches the text's end. */
const typeToken = /"(?:[^"\\]|\\.)*"|=>|[<>{}[\]()',]|$/g;

/**
 * Reads type arguments from `start` to the `>` that closes them, and returns them with the text after that. The
 * compiler cuts a long type short, so the list may also end at the quote that closes the type, or with the text.
 */
function readTypeArguments(text: string, start: number): { typeArguments: string[]; rest: string } {
  const typeArguments: string[] = [];
  let depth = 0;
  let argumentStart = start;
  let end = start;
  for (const match of text.slice(start).matchAll(typeToken)) {
    const [token] = match;
    end = start + match.index;
    if (token === "'" || token === '' || (depth === 0 && token === '>')) break;
    if (/^[<{[(]$/.test(token)) {
      depth++;
    } else if (/^[>}\])]$/.test(token)) {
      depth--;
    } else if (token === ',' && depth === 0) {
      typeArguments.push(text.slice(argumentStart, end));
      argumentStart = end + ', '.length;
    }
  }
  typeArguments.push(text.slice(argumentStart, end));
  return { typeArguments, rest: text.slice(text[end] === '>' ? end + 1 : end) };
}
