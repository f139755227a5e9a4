// The compiler's own messages spell out types that only the view needs. This words them as a user would.
import type * as ts from 'typescript';
import { operatorOf } from '../../runtime/operators';

type Message = ts.Diagnostic['messageText'];

const operatorType = /\b(?:Mixed|Partly|BinaryValue|UnaryValue|NodeValue|MethodValue|OnPair|Node)<"(\w+)", /;
const description = /, (?:[\w.]+ & )?\{ (?:(?:types|name|parent|tags|isCallable): (?:[^;{}]|\{[^{}]*\})*; )+wrapper: /;
const wrapperAnd = /(\b[\w$]+)<([^<>]*(?:<[^<>]*>[^<>]*)*)> & Expr<\2>/g;
const internal =
  /\b(?:CommonDomain|DomainOf|TypesIn|WrapperFor|AsChild|BinaryValue|UnaryValue|NodeValue|Answered|TakenOver|Natively|Methods)<|__protoOps|\[(?:nativeType|domainType)\]|OperatorKeys\.|\b(?:Mixed|Partly)<"/;

/** The type arguments that start at `start`, and where their list ends. A long message may be cut off before that. */
function argumentsAt(text: string, start: number): { list: string[]; end: number } {
  const list: string[] = [];
  let [depth, from, end] = [0, start, start];
  for (const { 0: token, index } of text.slice(start).matchAll(/"(?:[^"\\]|\\.)*"|=>|[<>{}[\]()',]|$/g)) {
    end = start + index;
    if (token === "'" || token === '' || (depth === 0 && token === '>')) break;
    if (/^[<{[(]$/.test(token)) depth++;
    else if (/^[>}\])]$/.test(token)) depth--;
    else if (token === ',' && depth === 0) {
      list.push(text.slice(from, end));
      from = end + 2;
    }
  }
  return { list: [...list, text.slice(from, end)], end };
}

function plainText(text: string): string {
  const described = description.exec(text);
  if (described) {
    const { end } = argumentsAt(text, described.index + 2);
    return plainText(`${text.slice(0, described.index)}>${text.slice(text[end] === '>' ? end + 1 : end)}`);
  }
  const applied = operatorType.exec(text);
  const operator = applied && operatorOf(applied[1]!);
  if (!operator) return text.replace(wrapperAnd, '$1<$2>');
  const { list, end } = argumentsAt(text, applied.index + applied[0].length);
  const spelled = operator.arity === 1 ? `${operator.syntax}${list[0]}` : list.join(` ${operator.syntax} `);
  return plainText(text.slice(0, applied.index) + spelled + text.slice(text[end] === '>' ? end + 1 : end));
}

/** The message with readable names, and without the details that are about nothing but our own types. */
export function withReadableTypes(message: Message): Message {
  if (typeof message === 'string') return plainText(message);
  const next = message.next?.filter(({ messageText }) => !internal.test(plainText(messageText)));
  return {
    ...message,
    messageText: plainText(message.messageText),
    next: next?.length ? (next.map(withReadableTypes) as ts.DiagnosticMessageChain[]) : undefined,
  };
}
