import { fingerprint } from '../../macro/fingerprint';
import { markingOf } from '../lower-source';
import { fixJudge, type Fix } from './fixes';
import { overloadedRanges } from './parser';

interface Message {
  readonly ruleId: string | null;
  readonly line: number;
  readonly column: number;
  readonly fix?: Fix;
  readonly suggestions?: readonly { readonly fix: Fix }[];
}

type Range = { readonly start?: number | null; readonly end?: number | null };

/** Rules that take any scope's idioms for mistakes: `proto: { … }`, `out = a + b` on a const, `stream << text;`. */
const wrongInScopes = new Set([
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

/** Rules that judge an operator by its operands' types, and so know nothing of one that is overloaded. */
const wrongWhenOverloaded =
  /^(?:eqeqeq|@typescript-eslint\/(?:restrict-plus-operands|no-unsafe-unary-minus|no-unsafe-enum-comparison|no-unsafe-call|no-unnecessary-condition|strict-boolean-expressions|no-base-to-string|prefer-nullish-coalescing|no-unnecessary-boolean-literal-compare))$/;

const sources = new Map<string, string>();

function sift(messages: Message[], source: string, file: string): Message[] {
  const scopes = messages.length > 0 ? (markingOf({ source, file, format: 'bundled' })?.scopes ?? []) : [];
  if (scopes.length === 0) return messages;
  const lineStarts = [0, ...[...source.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((end) => end.index + end[0].length)];
  const overloaded = overloadedRanges.get(file);
  const changesMeaning = fixJudge(source, file);
  return messages.flatMap((message) => {
    const { ruleId, line, column, fix, suggestions } = message;
    const position = lineStarts[line - 1]! + column - 1;
    const isInside = ({ start, end }: Range): boolean => start! <= position && position < end!;
    if (wrongInScopes.has(ruleId ?? '') && scopes.some(isInside)) return [];
    if (wrongWhenOverloaded.test(ruleId ?? '') && overloaded?.some(isInside)) return [];
    const kept = {
      ...message,
      ...(suggestions && { suggestions: suggestions.filter((one) => !changesMeaning(one.fix)) }),
    };
    if (!changesMeaning(fix)) return kept;
    // Where the types show no overloading, the advice is probably good. An `any` may hide some, so a person decides.
    return overloaded && !overloaded.some(isInside) ? { ...kept, fix: undefined } : [];
  });
}

/** Drops the reports, and with them the fixes, that misread marked code. */
export const processor = {
  meta: { name: 'proto-ops', version: fingerprint },
  supportsAutofix: true,
  preprocess(text: string, file: string): string[] {
    sources.set(file, text.replace(/^\uFEFF/, ''));
    return [text];
  },
  postprocess([messages = []]: Message[][], file: string): Message[] {
    const kept = sift(messages, sources.get(file)!, file);
    sources.delete(file);
    overloadedRanges.delete(file);
    return kept;
  },
};
