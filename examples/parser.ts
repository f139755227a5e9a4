// One description of a syntax gives a recursive-descent parser and its printer, as Boost.Spirit and Karma do.
//   a >> b  one, then the other      a % ','   a list, perhaps empty      'text'   read and dropped
//   a | b   the first that fits      a[codec]  converts the values        /token/  read and kept
'use proto';
import { domain, Expr, g, generator, t, type Grammar, type Transform } from 'proto-ops';
import { parser, printer, type Codec, type Read, type Write } from './lib/parser-back-ends';

// The grammar only sorts the constructs. What each does comes from a back end, which is passed as the data.
const construct = (name: string, ...operands: Parameters<typeof t.lazy>[1][]): Transform =>
  t.lazy(t.env(name), ...operands);
const Syntax: Grammar = g.rule('Syntax', () =>
  g.or(
    g.when(g.terminal(String), construct('text', t.value)),
    g.when(g.terminal(RegExp), construct('token', t.value)),
    g.when(g.terminal(Function), later),
    g.when(g.shiftRight(Syntax, Syntax), construct('sequence', t.pack(Syntax))),
    g.when(g.bitwiseOr(Syntax, Syntax), construct('choice', t.pack(Syntax))),
    g.when(g.modulus(Syntax, g.terminal(String)), construct('list', t.pack(Syntax))),
    g.when(
      g.subscript(Syntax, g.terminal(Object)),
      construct('convert', t.apply(Syntax, t.left), t.apply(t.value, t.right)),
    ),
  ),
);

/** A function stands for a syntax that is defined later, or that contains itself. It is built on first use. */
function later(node: Expr, _state: unknown, backEnd: object): (...args: unknown[]) => unknown {
  let built: (...args: unknown[]) => unknown;
  return (...args) => (built ??= Syntax(t.value(node)(), undefined, backEnd) as typeof built)(...args);
}

class Language extends Expr {
  parse(text: string): unknown {
    const result = (Syntax(this, undefined, parser) as Read)(text, 0);
    if (result?.end !== text.length) throw new SyntaxError('The text does not fit the syntax.');
    return result.values[0];
  }

  print(value: unknown): string {
    const result = (Syntax(this, undefined, printer) as Write)([value], 0);
    if (!result) throw new TypeError('The value does not fit the syntax.');
    return result.text;
  }
}

const syntax: (start: string | RegExp | (() => Language)) => Language = domain({
  name: 'syntax',
  generator: generator(Language),
  grammar: Syntax,
}).terminal;

const constant = (value: unknown): Codec => ({
  read: () => value,
  write: (given) => (given === value ? [] : undefined),
});

const escapes = new Map([...'"\\/bfnrt'].map((letter, index) => [letter, '"\\/\b\f\n\r\t'.charAt(index)]));
const asString: Codec = {
  read: ([token]) =>
    String(token)
      .slice(1, -1)
      .replace(
        /\\(u....|.)/g,
        (_, code: string) => escapes.get(code) ?? String.fromCharCode(parseInt(code.slice(1), 16)),
      ),
  write: (value) =>
    typeof value === 'string'
      ? [
          `"${value.replace(/["\\\p{Cc}\p{Cs}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`,
        ]
      : undefined,
};
const asNumber: Codec = {
  read: ([token]) => Number(token),
  write: (value) => (Number.isFinite(value) ? [value] : undefined),
};
const asArray: Codec = { read: (values) => values, write: (value) => (Array.isArray(value) ? value : undefined) };
const asObject: Codec = {
  read: (entries) => Object.fromEntries(entries as [string, unknown][]),
  write: (value) => (typeof value === 'object' && value && !Array.isArray(value) ? Object.entries(value) : undefined),
};

export const json: Language = syntax(() => object | array | string | number | keyword);
const string = syntax(/"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/)[asString];
const number = syntax(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/)[asNumber];
const keyword = syntax('true')[constant(true)] | syntax('false')[constant(false)] | syntax('null')[constant(null)];
const array = (('[' >> (json % ',')) >> ']')[asArray];
const object = (('{' >> (((string >> ':') >> json)[asArray] % ',')) >> '}')[asObject];

const value = json.parse('{ "name": "caf\\u00e9", "sizes": [1, 2.5e3, []], "open": true }');
console.log(value);
console.log(json.print(value));
