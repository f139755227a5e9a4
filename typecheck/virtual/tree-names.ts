// The type of a domain's tree carries a description of that domain, which the checker needs and a reader does not. This
// edits the text of a hover or a message so that it shows only the wrapper:
//
//   Term<number> & ProtoOpsDomain<{ name: "smt"; … }>    becomes   Term<number>
//   Cell & Expr<number, { name: "cells"; … }>            becomes   Cell & Expr<number>
//   Elements & Expr<Float64Array, { name: "array"; … }>  becomes   ArrayExpr<Float64Array>
import { readTypeArguments } from './type-arguments';

/** The wrappers of our own domains, with the names that users write for their trees, and where those are exported. */
export const shippedTrees: ReadonlyMap<string, { domain: string; alias: string; module: string }> = new Map([
  ['Elements', { domain: 'array', alias: 'ArrayExpr', module: 'proto-ops/array' }],
  ['LambdaExpr', { domain: 'lambda', alias: 'Lambda', module: 'proto-ops/lambda' }],
  ['SqlExpr', { domain: 'sql', alias: 'Sql', module: 'proto-ops/sql' }],
]);

/** What may stand before a name: `import("proto-ops").` or a namespace. */
const qualifier = String.raw`(?:import\("[^"]*"(?:, \{[^()]*\})?\)\.)?(?:[\w$]+\.)*`;
/** The start of a type that may hold a description. The groups are the `&` before it, and its name. */
const holderStart = new RegExp(String.raw`( & )?(?<![\w$.])${qualifier}(Expr|ProtoOpsDomain)<`, 'g');
const parenthesisedName = new RegExp(String.raw`\(${qualifier}[\w$]+<?`, 'g');
const nameAtEnd = new RegExp(String.raw`${qualifier}([\w$]+)$`);
/** The compiler may have cut the description short, so one of its first members has to be enough. */
const descriptionStart =
  /^(?:[\w.]+ & )?\{\s+(?:types|isTyped|name|parent|tags|isCallable|wrapper|finished|hasFixedValue|value): /;
/** The name that published declarations give a description. */
const descriptionAlias = /\$Domain\d*$/;

/** Trees that differ only in their descriptions look the same once those are gone. */
const repeatedCase = /(?<![\w$.])([\w$.]+(?: & Expr)?<[^<>]*>)(?: \| \1(?! &|\[))+/g;

export function withShortTreeNames(text: string): string {
  const short = withoutDescriptions(text);
  return short === text ? text : short.replace(repeatedCase, '$1');
}

function withoutDescriptions(text: string): string {
  // A description may hold further trees, so the outermost is removed first, and the search then starts again.
  for (const match of text.matchAll(holderStart)) {
    const [start, and = '', holder] = match;
    const { typeArguments, rest } = readTypeArguments(text, match.index + start.length);
    const description = typeArguments[holder === 'Expr' ? 1 : 0] ?? '';
    const before = text.slice(0, match.index);
    const after = /\bisCallable: true/.test(description.replace(/\bparent: \{[^]*\}(?=;)/, ''))
      ? withoutCall(rest)
      : rest;
    if (holder === 'ProtoOpsDomain' && and) return withoutDescriptions(withoutParentheses(before, after));
    if (holder !== 'Expr') continue;

    const [value = ''] = typeArguments;
    const isDescribed = descriptionStart.test(description) || descriptionAlias.test(description);
    const joined = and && (isDescribed || description === 'unknown') && joinWrapper(before, value, description);
    if (joined) return withoutDescriptions(withoutParentheses(joined, after));
    if (isDescribed) return withoutDescriptions(`${before}${and}Expr<${value}>${after}`);
  }
  return text;
}

/** Joins the text around a tree that has become one name, and so no longer needs parentheses as in `(Term<T>)[]`. */
function withoutParentheses(before: string, after: string): string {
  for (const { index, 0: start } of after.startsWith(')') ? before.matchAll(parenthesisedName) : []) {
    const end = index + start.length;
    const rest = start.endsWith('<') ? readTypeArguments(before + after, end).rest : before.slice(end) + after;
    if (rest === after) return before.slice(0, index) + before.slice(index + 1) + after.slice(1);
  }
  return before + after;
}

/** Drops the function type that follows the description of a callable tree. */
function withoutCall(rest: string): string {
  const opening = /^ & [({]/.exec(rest);
  return opening ? readTypeArguments(rest, opening[0].length).rest : rest;
}

/** `before` ends in a wrapper. Returns it with that wrapper standing for the whole tree, if one name can. */
function joinWrapper(before: string, value: string, description: string): string | undefined {
  if (before.endsWith(`<${value}>`)) return before;
  // A generic wrapper with no `DomainTypes` is inferred with `never` for its value.
  if (before.endsWith('<never>')) return `${before.slice(0, -'<never>'.length)}<${value}>`;
  const unwrapped = before.replace(/(?<=\bExpr)<unknown, unknown>$/, '');
  if (unwrapped !== before) return `${unwrapped}<${value}>`;

  const [qualified = '', wrapper = ''] = nameAtEnd.exec(before) ?? [];
  const shipped = shippedTrees.get(wrapper);
  if (!shipped || !description.includes(`name: "${shipped.domain}"`)) return value === 'unknown' ? before : undefined;
  return before.slice(0, -qualified.length) + (value === 'unknown' ? shipped.alias : `${shipped.alias}<${value}>`);
}
