import { signed } from './arithmetic';
import { mysql } from './dialects';
import { asTest, commaList, is, term, type Leaf, type Term } from './term';
import { anchorOf, unify, type Setting, type Translation } from './unify';

/** One of the options. If they are all values, so is the choice, and it takes the type of what it stands beside. */
function choice(
  options: readonly Term[],
  setting: Setting,
  write: (kind: Term['kind'], terms: Term[]) => Term,
): Term | undefined {
  const unified =
    unify(options, setting) ?? unify(options, { ...setting, peer: options.find(({ kind }) => kind !== 'text') });
  if (!unified || unified.kind === 'null') return unified && options[0];
  const { kind, terms } = unified;
  // MySQL would make a decimal of a signed and an unsigned integer, and drivers give that as text.
  const result =
    kind === 'integer'
      ? {
          ...write(
            kind,
            terms.map((one) => signed(one, setting.dialect)),
          ),
          isSigned: true,
        }
      : write(kind, terms);
  if (anchorOf(options))
    return withSample(result, options, setting, () => choice(options, { ...setting, isCompared: true }, write)!);
  if (setting.peer || !options.some(({ beside }) => beside)) return result;
  return { ...result, beside: (peer, { isCompared }) => choice(options, { ...setting, peer, isCompared }, write) };
}

/** A choice between values and one column has that column's type, or on MySQL can be made to compare as if it had. */
function withSample(
  result: Term,
  options: readonly Term[],
  { dialect, isCompared }: Setting,
  compared: () => Term,
): Term {
  const [sample, ...others] = options
    .filter(({ beside, kind }) => !beside && kind !== 'null' && kind !== 'integer')
    .map((one) => one.sample);
  const columnOf = (one: Term | undefined): unknown => (one?.pieces[0] as Leaf | undefined)?.value;
  if (!sample || others.some((other) => !columnOf(other) || columnOf(other) !== columnOf(sample))) return result;
  return {
    ...result,
    sample,
    whenCompared: dialect === mysql && !isCompared && result.kind === 'real' ? compared : undefined,
  };
}

export const choices = {
  ifElse: ([test, ...options], setting) => {
    const write = (kind: Term['kind'], [a, b]: Term[]): Term =>
      term(kind, 'CASE WHEN ', asTest(test, setting.dialect), ' THEN ', a!, ' ELSE ', b!, ' END');
    return (is(test, 'boolean') && choice(options, setting, write)) || 'a test, and two branches of one kind';
  },
  coalesce: (options, setting) =>
    choice(options, setting, (kind, terms) => term(kind, 'COALESCE(', commaList(terms), ')')) ?? 'operands of one kind',
} satisfies Record<string, Translation>;
