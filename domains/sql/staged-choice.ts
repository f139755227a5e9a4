// SQL cannot name a value to use it twice. So `if (test) total += 5`, merged as it stands, would double the text of
// `total` each time. It becomes `total + (test ? 5 : 0)`.
import type { Library } from './guards';

export interface Arithmetic extends Pick<Library, 'operationOf'> {
  kindOf(operation: never): string | undefined;
  build(tag: string, ...operands: unknown[]): unknown;
}

/** Text that is shorter than this may as well be repeated. */
const minParts = 8;

const numberKinds: readonly unknown[] = ['integer', 'real', 'numeric', 'bigint'];
const neutral: Readonly<Record<string, number | undefined>> = { plus: 0, minus: 0, multiplies: 1, divides: 1 };

/** `undefined` if the usual choice will do. */
export function stagedChoice(library: Arithmetic, test: unknown, yes: unknown, no: unknown): unknown {
  const operationOf = (value: unknown): ReturnType<Library['operationOf']> =>
    Object(value) === value ? library.operationOf(value as object) : undefined;
  const isLong = (value: unknown): boolean => {
    const parts = [value];
    for (let index = 0; index < parts.length && parts.length < minParts; index++)
      parts.push(...(operationOf(parts[index])?.slice(1) ?? []));
    return parts.length >= minParts;
  };
  const [first, second] = [yes, no].map(operationOf);
  for (const shared of [no, yes, first?.[1]]) {
    // Each branch is the shared value, or one operation on it.
    const steps = [
      yes === shared ? [] : first?.[1] === shared && first,
      no === shared ? [] : second?.[1] === shared && second,
    ];
    if (!steps.every((step) => !!step) || !isLong(shared) || !numberKinds.includes(library.kindOf(shared as never)))
      continue;
    const tags = [...new Set(steps.flatMap((step) => step[0] ?? []))];
    if (!tags.every((tag) => neutral[tag] !== undefined)) continue;
    const operandFor = (tag: string) => (step: readonly unknown[]) => (step[0] === tag ? step[2] : neutral[tag]);
    return tags.reduce(
      (sum, tag) => library.build(tag, sum, library.build('ifElse', test, ...steps.map(operandFor(tag)))),
      shared,
    );
  }
  return undefined;
}
