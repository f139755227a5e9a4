// The translations of `?:` and `coalesce`, each of which gives one of several options.
import { asSigned } from './arithmetic';
import { mysql } from './dialects';
import {
  asCondition,
  commaList,
  isLeaf,
  mapTerms,
  mayBe,
  term,
  type PeerRelation,
  type Term,
  type TermKind,
} from './term';
import type { Translation, TranslationContext } from './translation';
import { anchorOf, unify } from './unify';

/** The column that a type sample consists of, if it is just a column. */
function columnIn(sample: Term | undefined): unknown {
  const first = sample?.pieces[0];
  return isLeaf(first) ? first.value : undefined;
}

/** The type sample of a choice between values and one column. Such a choice has the type of that column. */
function sharedTypeSample(options: readonly Term[]): Term | undefined {
  const fixedOptions = options.filter(({ adaptTo, kind }) => !adaptTo && kind !== 'null' && kind !== 'integer');
  const [first, ...others] = fixedOptions.map(({ typeSample }) => typeSample);
  const column = columnIn(first);
  const isOneColumn = others.every((other) => !!column && columnIn(other) === column);
  return isOneColumn ? first : undefined;
}

/** Unifies the options, and has `write` make the SQL that chooses one. The result is `undefined` if they do not mix. */
function choice<Options extends readonly Term[]>(
  options: Options,
  context: TranslationContext,
  write: (kind: TermKind, options: Options) => Term,
): Term | undefined {
  const { dialect } = context;
  // Values alone have no anchor. If they do not mix as they are, a string may still adapt to another, such as a Date.
  const unified =
    unify(options, context) ?? unify(options, { ...context, peer: options.find(({ kind }) => kind !== 'text') });
  if (!unified) return undefined;
  const { kind, terms } = unified;
  if (kind === 'null') return options[0];

  let result: Term;
  if (kind === 'integer') {
    // MySQL would make a decimal of a signed and an unsigned integer, and drivers give a decimal as a string.
    const signedTerms = mapTerms(terms, (option) => asSigned(option, dialect));
    result = { ...write(kind, signedTerms), isSigned: true };
  } else {
    result = write(kind, terms);
  }

  if (anchorOf(options)) {
    const typeSample = sharedTypeSample(options);
    if (!typeSample) return result;
    // On MySQL, the fractions among the options must have the column's precision in a comparison, but nowhere else.
    const differsInComparison = dialect === mysql && kind === 'real' && !context.isCompared;
    const forComparison = (): Term | undefined => choice(options, { ...context, isCompared: true }, write);
    return { ...result, typeSample, forComparison: differsInComparison ? forComparison : undefined };
  }

  // A choice between values is itself a value, which takes the type of what it stands beside.
  const canAdapt = !context.peer && options.some(({ adaptTo }) => adaptTo);
  if (!canAdapt) return result;
  const adaptTo = (peer: Term, { isCompared }: PeerRelation): Term | undefined =>
    choice(options, { ...context, peer, isCompared }, write);
  return { ...result, adaptTo };
}

const ifElse: Translation = ([condition, ...branches], context) => {
  const mismatch = { needs: 'a test, and two branches of one kind' };
  if (!mayBe(condition, 'boolean')) return mismatch;
  const when = asCondition(condition, context.dialect);
  const result = choice(branches, context, (kind, [consequent, alternate]) =>
    term(kind, 'CASE WHEN ', when, ' THEN ', consequent, ' ELSE ', alternate, ' END'),
  );
  return result ?? mismatch;
};

const coalesce: Translation = (options, context) => {
  const result = choice(options, context, (kind, terms) => term(kind, 'COALESCE(', commaList(terms), ')'));
  return result ?? { needs: 'operands of one kind' };
};

export const choices = { ifElse, coalesce };
