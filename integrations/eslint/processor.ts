// A config can turn a rule off only for whole files, and we want rules to stay on outside scopes. An ESLint processor
// sees every report before it is shown or fixed, so this one filters out the reports that misread marked code.
import { fingerprint } from '../../macro/fingerprint';
import { scanMarkers } from '../lower-source';
import { withoutByteOrderMark } from '../read-source';
import { createFixChecker, type Fix } from './fixes';
import { overloadedRangesByFile } from './parser';

/** A rule's report. Its line and column both start at 1. */
interface Message {
  readonly ruleId: string | null;
  readonly line: number;
  readonly column: number;
  readonly fix?: Fix;
  readonly suggestions?: readonly { readonly fix: Fix }[];
}

/** Babel's types allow a node to have no position, although every node that was parsed has one. */
interface Range {
  readonly start?: number | null;
  readonly end?: number | null;
}

/**
 * Rules that take the idioms of a scope for mistakes: `proto: { … }`, `out = a + b` on a const, or `stream << text;`.
 */
const rulesWrongInScopes = new Set([
  'no-labels',
  'no-unused-labels',
  'no-label-var',
  'no-const-assign',
  'no-import-assign',
  'no-useless-assignment',
  'no-constant-binary-expression',
  'no-unused-expressions',
  '@typescript-eslint/no-unused-expressions',
]);

/** Rules that judge an operator by what it natively does with its operands, which is wrong where it is overloaded. */
const rulesWrongWhenOverloaded = new Set([
  'eqeqeq',
  '@typescript-eslint/restrict-plus-operands',
  '@typescript-eslint/no-unsafe-unary-minus',
  '@typescript-eslint/no-unsafe-enum-comparison',
  '@typescript-eslint/no-unsafe-call',
  '@typescript-eslint/no-unnecessary-condition',
  '@typescript-eslint/strict-boolean-expressions',
  '@typescript-eslint/no-base-to-string',
  '@typescript-eslint/prefer-nullish-coalescing',
  '@typescript-eslint/no-unnecessary-boolean-literal-compare',
]);

function lineStartsOf(source: string): number[] {
  const lineBreaks = [...source.matchAll(/\r\n|[\r\n\u2028\u2029]/g)];
  return [0, ...lineBreaks.map((lineBreak) => lineBreak.index + lineBreak[0].length)];
}

function isInAny(ranges: readonly Range[], position: number): boolean {
  return ranges.some(({ start, end }) => (start ?? 0) <= position && position < (end ?? 0));
}

function filterMessages(messages: Message[], source: string, file: string): Message[] {
  if (messages.length === 0) return messages;
  const scopes = scanMarkers({ source, file, format: 'bundled' })?.scopes ?? [];
  if (scopes.length === 0) return messages;

  const lineStarts = lineStartsOf(source);
  // This is `undefined` if the file was linted without types.
  const overloadedRanges = overloadedRangesByFile.get(file);
  const changesMeaning = createFixChecker(source, file);

  const filterMessage = (message: Message): Message | undefined => {
    const { line, column, fix, suggestions } = message;
    const rule = message.ruleId ?? '';
    const position = lineStarts[line - 1]! + column - 1;
    const isOverloaded = isInAny(overloadedRanges ?? [], position);
    if (rulesWrongInScopes.has(rule) && isInAny(scopes, position)) return undefined;
    if (rulesWrongWhenOverloaded.has(rule) && isOverloaded) return undefined;

    const filtered = { ...message };
    if (suggestions) filtered.suggestions = suggestions.filter((one) => !changesMeaning(one.fix));
    if (!fix || !changesMeaning(fix)) return filtered;
    if (!overloadedRanges || isOverloaded) return undefined;
    // The types show no overloading here, so the advice is probably good. But an `any` could hide some, so we keep the
    // report and leave the fix to a person.
    return { ...filtered, fix: undefined };
  };
  return messages.flatMap((message) => filterMessage(message) ?? []);
}

/** ESLint passes a file's text only to `preprocess`, so it is stored here until `postprocess` needs it. */
const sourcesByFile = new Map<string, string>();

export const processor = {
  // ESLint puts `meta` into its cache key.
  meta: { name: 'proto-ops', version: fingerprint },
  supportsAutofix: true,
  preprocess(text: string, file: string): string[] {
    // The positions in ESLint's reports do not count a byte-order mark.
    sourcesByFile.set(file, withoutByteOrderMark(text));
    return [text];
  },
  postprocess([messages = []]: Message[][], file: string): Message[] {
    const filtered = filterMessages(messages, sourcesByFile.get(file) ?? '', file);
    sourcesByFile.delete(file);
    overloadedRangesByFile.delete(file);
    return filtered;
  },
};
