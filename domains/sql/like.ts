// `%`, `_` and the backslash mean the same in every database, and case counts wherever it does for `=`.
import { ProtoError } from '../../runtime/index';
import { postgres, sqlite, sqlServer } from './dialects';
import { call, is, predicate, type Piece, type Term } from './term';
import type { Translation } from './unify';

const globs: Readonly<Record<string, string>> = { '%': '*', _: '?' };

/** SQLite's LIKE ignores the case of some letters, and its GLOB does not. */
function asGlob(pattern: Term): Piece {
  const { bare } = pattern;
  if (typeof bare?.value === 'string') {
    const literal = (character: string): string => ('*?['.includes(character) ? `[${character}]` : character);
    const value = bare.value.replace(/\\?[^]/gu, (match) => globs[match] ?? literal(match.replace(/^\\/, '')));
    return { ...bare, value };
  }
  // Control characters stand for the escaped ones meanwhile.
  const replacements = String.raw`'\\' char(1)|'\%' char(2)|'\_' char(3)|'\' ''|'[' '[[]'|'*' '[*]'|'?' '[?]'|'%' '*'|'_' '?'|char(1) '\'|char(2) '%'|char(3) '_'`;
  return replacements.split('|').reduce((text, pair) => call('text', 'replace', text, ...pair.split(' ')), pattern);
}

export const like: Translation = ([text, pattern], { dialect }) => {
  if (!is(text, 'text') || !is(pattern, 'text')) return 'text';
  if (/(?<!\\)(?:\\\\)*\\$/.test(String(pattern.bare?.value)))
    throw new ProtoError(
      'bad-argument',
      'A pattern for like() ends in a backslash that escapes nothing. Write it twice.',
    );
  if (dialect === sqlite) return predicate(text, ' GLOB ', asGlob(pattern));
  if (dialect === postgres) return predicate(text, ' LIKE ', pattern);
  if (dialect !== sqlServer) return predicate(text, ' LIKE ', pattern, ' ESCAPE CHAR(92)');
  return predicate(text, ' LIKE ', call('text', 'REPLACE', pattern, "'['", "'[[]'"), String.raw` ESCAPE '\'`);
};
