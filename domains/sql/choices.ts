import { asTest, commaList, is, term, type Term } from './term';
import { anchorOf, unify, type Setting, type Translation } from './unify';

/** One of the options. If they are all values, so is the choice, and it takes the type of what it stands beside. */
function choice(
  options: readonly Term[],
  setting: Setting,
  write: (kind: Term['kind'], terms: Term[]) => Term,
): Term | undefined {
  const unified = unify(options, setting);
  if (!unified || unified.kind === 'null') return unified && options[0];
  const result = write(unified.kind, unified.terms);
  if (setting.peer || anchorOf(options) || !options.some(({ beside }) => beside)) return result;
  return { ...result, beside: (peer) => choice(options, { ...setting, peer }, write) };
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
