import { fingerprint } from '../../macro/fingerprint';
import { markingOf } from '../lower-source';
import { overloadedRanges } from './parser';

interface Message {
  readonly ruleId: string | null;
  readonly line: number;
  readonly column: number;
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

function isMistaken(source: string, file: string): (message: Message) => boolean {
  const scopes = markingOf({ source, file, format: 'bundled' })?.scopes ?? [];
  if (scopes.length === 0) return () => false;
  const lineStarts = [0, ...[...source.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((end) => end.index + end[0].length)];
  return ({ ruleId, line, column }) => {
    const position = lineStarts[line - 1]! + column - 1;
    const isInside = ({ start, end }: Range): boolean => start! <= position && position < end!;
    if (wrongInScopes.has(ruleId ?? '')) return scopes.some(isInside);
    return wrongWhenOverloaded.test(ruleId ?? '') && !!overloadedRanges.get(file)?.some(isInside);
  };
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
    const isWrong = messages.length > 0 ? isMistaken(sources.get(file)!, file) : undefined;
    const kept = messages.filter((message) => !isWrong?.(message));
    sources.delete(file);
    overloadedRanges.delete(file);
    return kept;
  },
};
