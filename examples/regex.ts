// Regular expressions written with operators, in the manner of Boost.Xpressive. They compile to a RegExp.
//   a >> b  one, then the other      +a  one or more      a[3]       exactly three
//   a | b   either                   !a  optional         a[[2, 4]]  two to four
//   ~set    any other character      -repeat  as few as possible
'use proto';
import { domain, Expr, g, generator, t, type Grammar, type Transform } from 'proto-ops';

class CharacterSet {
  constructor(readonly members: string) {}
}

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
const valueOf = (operand: Transform<Expr>) => t.apply(t.value, operand);
const sourceOf = (operand: Transform<Expr>) => t.apply(Pattern, operand);
const atom = (source: string): string => (/^(?:\\?.|\[(?:\\.|[^\\\]])*\])$/u.test(source) ? source : `(?:${source})`);
const suffixed = (suffix: string) => t.call((source: string) => atom(source) + suffix, sourceOf(t.left));

const isCount = (count: unknown): boolean => Number.isInteger(count) && Number(count) >= 0;
const isRange = (range: unknown): boolean =>
  Array.isArray(range) && range.length === 2 && isCount(range[0]) && range[1] >= range[0];
const counted = (source: string, count: number | number[]): string =>
  `${atom(source)}{${String(count).replace('Infinity', '')}}`;

const Repeat: Grammar<string> = g.rule('Repeat', () =>
  g.switch({
    unaryPlus: g.when(g.unaryPlus(Pattern), suffixed('+')),
    logicalNot: g.when(g.logicalNot(Pattern), suffixed('?')),
    subscript: g.when(
      g.subscript(Pattern, g.or(g.where(isCount), g.where(isRange))),
      t.call(counted, sourceOf(t.left), valueOf(t.right)),
    ),
  }),
);

const Pattern: Grammar<string> = g.rule('Pattern', () =>
  g.or(
    g.when(g.terminal(String), t.call(escape, t.value)),
    g.when(
      g.terminal(RegExp),
      t.call((anchor: RegExp) => anchor.source, t.value),
    ),
    g.when(
      g.terminal(CharacterSet),
      t.call((set: CharacterSet) => `[${set.members}]`, t.value),
    ),
    g.when(
      g.complement(g.terminal(CharacterSet)),
      t.call((set: CharacterSet) => `[^${set.members}]`, valueOf(t.left)),
    ),
    g.when(
      g.shiftRight(Pattern, Pattern),
      t.foldTree(t.expr, t.constant(''), (part, source: string) => source + Pattern(part)),
    ),
    g.when(
      g.bitwiseOr(Pattern, Pattern),
      t.call((a: string, b: string) => `(?:${a}|${b})`, t.pack(Pattern)),
    ),
    g.when(
      g.negate(Repeat),
      t.call((source: string) => `${source}?`, sourceOf(t.left)),
    ),
    g.when(
      g.binaryExpr(
        'group',
        g.where((name: unknown) => /^[a-z]\w*$/i.test(String(name))),
        Pattern,
      ),
      t.call((name: string, source: string) => `(?<${name}>${source})`, valueOf(t.left), sourceOf(t.right)),
    ),
    Repeat,
  ),
);

class Regex extends Expr {
  toRegExp(flags = ''): RegExp {
    return new RegExp(Pattern(this), `u${flags}`);
  }
}

const regexes = domain({ name: 'regex', generator: generator(Regex), grammar: Pattern });

export const text = (literal: string): Regex => regexes.terminal(literal);
export const oneOf = (characters: string): Regex =>
  regexes.terminal(new CharacterSet(escape(characters).replaceAll('-', '\\-')));
export const group = (name: string, pattern: Regex): Regex => regexes.makeExpr('group', name, pattern);
export const digit: Regex = regexes.terminal(new CharacterSet('0-9'));
export const letter: Regex = regexes.terminal(new CharacterSet('\\p{L}'));
export const start: Regex = regexes.terminal(/^/);
export const end: Regex = regexes.terminal(/$/);

const date =
  ((((start >> group('year', digit[4])) >> '-') >> group('month', digit[[1, 2]])) >>
    !('-' >> group('day', digit[2]))) >>
  end;
console.log(date.toRegExp().source);
console.log(JSON.stringify(date.toRegExp().exec('2024-02-29')?.groups));

const token = +letter | (+digit >> !('.' >> +digit)) | (('"' >> +~oneOf('"')) >> '"') | oneOf('+-*/()');
console.log('größe * (2.5 - "a b")'.match(token.toRegExp('g'))?.join(' · '));
