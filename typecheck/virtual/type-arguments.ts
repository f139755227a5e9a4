// Reads a type as the compiler prints it in a message or a hover, where it may be cut short and so cannot be parsed.

/** Strings and `=>` are matched whole, so that the brackets in them are not counted. It also matches the text's end. */
const typeToken = /"(?:[^"\\]|\\.)*"|=>|[<>{}[\]()',]|$/g;
const closingBracket = /^[>}\])]$/;

/**
 * Reads type arguments from `start` to the bracket that closes them, and returns them with the text after that. The
 * compiler cuts a long type short, so the list may also end at the quote that closes the type, or with the text.
 */
export function readTypeArguments(text: string, start: number): { typeArguments: string[]; rest: string } {
  const typeArguments: string[] = [];
  let depth = 0;
  let argumentStart = start;
  let end = start;
  for (const match of text.slice(start).matchAll(typeToken)) {
    const [token] = match;
    end = start + match.index;
    if (token === "'" || token === '' || (depth === 0 && closingBracket.test(token))) break;
    if (/^[<{[(]$/.test(token)) {
      depth++;
    } else if (closingBracket.test(token)) {
      depth--;
    } else if (token === ',' && depth === 0) {
      typeArguments.push(text.slice(argumentStart, end));
      argumentStart = end + ', '.length;
    }
  }
  typeArguments.push(text.slice(argumentStart, end));
  return { typeArguments, rest: text.slice(closingBracket.test(text.charAt(end)) ? end + 1 : end) };
}
