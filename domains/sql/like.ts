// The translation of `like`. It makes `%`, `_` and the backslash mean the same in every database, and makes the match
// sensitive to case wherever `=` is.
import { ProtoError } from '../../runtime/index';
import { postgres, sqlite, sqlServer } from './dialects';
import { call, mayBe, predicate, type Piece, type Term } from './term';
import type { Translation } from './translation';

/**
 * Converts a LIKE pattern to a GLOB pattern. GLOB has no backslash, and escapes a character by putting it in brackets.
 */
function toGlob(pattern: string): string {
  return pattern.replace(/\\?[^]/gu, (token) => {
    if (token === '%') return '*';
    if (token === '_') return '?';
    const literal = token.replace(/^\\/, '');
    return '*?['.includes(literal) ? `[${literal}]` : literal;
  });
}

/** The same conversion, as the SQL arguments of a series of calls to `replace`. */
const globReplacements: readonly (readonly [from: string, to: string])[] = [
  // Hide the escaped characters as control characters, and drop any other backslash.
  [String.raw`'\\'`, 'char(1)'],
  [String.raw`'\%'`, 'char(2)'],
  [String.raw`'\_'`, 'char(3)'],
  [String.raw`'\'`, "''"],
  // Escape what is special to GLOB.
  ["'['", "'[[]'"],
  ["'*'", "'[*]'"],
  ["'?'", "'[?]'"],
  // Convert the wildcards.
  ["'%'", "'*'"],
  ["'_'", "'?'"],
  // Bring back the hidden characters.
  ['char(1)', String.raw`'\'`],
  ['char(2)', "'%'"],
  ['char(3)', "'_'"],
];

/** A bound string is converted here. Any other pattern, such as a column, has to be converted by the database. */
function globFor(pattern: Term): Piece {
  const { uncastValue } = pattern;
  if (typeof uncastValue?.value === 'string') return { ...uncastValue, value: toGlob(uncastValue.value) };
  return globReplacements.reduce((text, [from, to]) => call('text', 'replace', text, from, to), pattern);
}

const endsInOddBackslashes = /(?<!\\)(?:\\\\)*\\$/;

export const like: Translation = ([text, pattern], { dialect }) => {
  if (!mayBe(text, 'text') || !mayBe(pattern, 'text')) return { needs: 'text' };
  if (endsInOddBackslashes.test(String(pattern.uncastValue?.value)))
    throw new ProtoError(
      'bad-argument',
      'A pattern for like() ends in a backslash that escapes nothing. Write it twice.',
    );

  // SQLite's LIKE ignores the case of some letters, and its GLOB does not.
  if (dialect === sqlite) return predicate(text, ' GLOB ', globFor(pattern));
  if (dialect === postgres) return predicate(text, ' LIKE ', pattern);
  if (dialect === sqlServer) {
    // There a `[` would start a set of characters.
    const escapedPattern = call('text', 'REPLACE', pattern, "'['", "'[[]'");
    return predicate(text, ' LIKE ', escapedPattern, String.raw` ESCAPE '\'`);
  }
  // 92 is the backslash. How to write one in a MySQL string depends on the server's settings.
  return predicate(text, ' LIKE ', pattern, ' ESCAPE CHAR(92)');
};
