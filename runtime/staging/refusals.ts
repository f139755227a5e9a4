// The errors for what a staged function cannot do, which we call refusals. They all have the code `not-stageable`. Each
// message starts with `where`, which is the file and the line, and then says what cannot be done, why, and what to do.
import { isInFinishingDomain } from '../dispatch/members';
import { ProtoError, typeName } from '../errors';
import { sharedState } from '../state/shared-state';
import { isExpr } from '../tree/expr';

function refusal(where: string, ...sentences: string[]): ProtoError {
  return new ProtoError('not-stageable', `${where}: ${sentences.join(' ')}`);
}

/** The user has never seen the class of a tracer, and perhaps not that of a tree, so those are not named. */
function describe(value: unknown): string {
  if (sharedState.trace?.isTracer(value)) return "a value that depends on the lifted function's arguments";
  // In a domain with `finish`, a tree stands for the value that it will become.
  if (isExpr(value) && !isInFinishingDomain(value))
    return value.domain.isDefault ? 'a tree' : `an expression of the domain '${value.domain.name}'`;
  return value === null ? 'null' : `a value of the type ${typeName(value)}`;
}

const underCondition =
  'because it is under a condition that is true for some elements or rows and false for others, so every branch has to run.';
const afterReturn = 'The code after an early `return` is under that condition too.';
const runsLate = 'because the library runs this callback after the code around it has ended.';

export const refusals = {
  /**
   * `isThrowStatement` is true if `where` is the `throw` itself, and false if it is the condition above a call that
   * threw.
   */
  thrown(where: string, cause: unknown, isThrowStatement: boolean) {
    const detail = cause instanceof Error ? ` (${cause.name}: ${cause.message})` : '';
    const problem = isThrowStatement
      ? `Cannot throw this error${detail} here, ${underCondition}`
      : `Code under this condition threw an error${detail}. The condition is true for some elements or rows and false for others, so every branch has to run.`;
    const fix = 'Return a value that marks the case, such as NaN, or check the input before the call.';
    return Object.assign(refusal(where, problem, fix), { cause });
  },
  pause: (where: string, keyword: string) =>
    refusal(
      where,
      `Cannot use \`${keyword}\` here, ${underCondition}`,
      `Move the \`${keyword}\` above the first such condition, or into the caller.`,
    ),
  write: (where: string, what: string) =>
    refusal(
      where,
      `Cannot write to ${what} here, ${underCondition}`,
      `The write would happen for all of them. ${afterReturn}`,
      'Assign to a local variable in the branches, and then write or return that variable after them.',
    ),
  jumpPastFinally: (where: string) =>
    refusal(
      where,
      `Cannot jump past a \`finally\` block here, ${underCondition}`,
      'Move the condition out of the `try` statement.',
    ),
  sometimesUndefined: (where: string, name: string) =>
    name
      ? refusal(
          where,
          `'${name}' has a value in one branch and is undefined in another, so the branches cannot be merged.`,
          'Give it a value where it is declared, or declare it inside the branch that uses it.',
        )
      : refusal(
          where,
          'This function returns nothing in one branch and a value in another, so the branches cannot be merged.',
          'Return a value on every path.',
        ),
  /** A slot with no name is a result. */
  cannotMerge: (where: string, name: string, values: readonly unknown[]) =>
    refusal(
      where,
      `Cannot merge ${name ? `'${name}'` : 'the result'} after this condition, because it may be`,
      `${[...new Set(values.map(describe))].join(' or ')}, and the condition's language has no value that can be either.`,
      "Use numbers or the language's own values, alone or in arrays and objects that have the same shape in every branch.",
    ),
  unboundedLoop: (where: string, condition: unknown) =>
    refusal(
      where,
      `Cannot tell when this loop ends, because its condition is ${describe(condition)}, which may differ between elements or rows.`,
      'Give the loop a fixed bound, as in `for (let i = 0; i < 50; i++)`, and `break` when it is done.',
    ),
  longLoop: (where: string, iterations: number) =>
    refusal(
      where,
      `This loop has too many iterations: more than ${iterations}, counting each time that an outer loop repeats it.`,
      'It ends at different times for different elements or rows, so every iteration has to be written out.',
      'Give it a lower fixed bound. For arrays, `lift` has no such limit.',
    ),
  recursion: (where: string) =>
    refusal(
      where,
      'This recursion would never end, because its condition differs between elements or rows, so every branch has to run.',
      'Write a loop with a fixed bound, or count the depth in a plain number.',
    ),
  mixedLanguages: (where: string) =>
    refusal(
      where,
      'Cannot use this condition under a condition of another language, such as SQL inside a shader.',
      'Move it after the end of the outer branch.',
    ),
  math: (where: string, path: string, value: unknown) =>
    refusal(
      where,
      `${path}() has no meaning for ${describe(value)}.`,
      "Use the library's own function instead, or write the formula with operators.",
    ),
  stagedKey: (where: string, key: unknown) =>
    refusal(
      where,
      `Cannot use this as a key, or search for it, because it is ${describe(key)}, which stands for many values.`,
      'Compare it with each possible key, using `==` or `switch`.',
    ),
  usedAsString: (where: string) =>
    refusal(
      where,
      'Cannot use this as a string, because a condition or a loop makes it differ between elements or rows.',
      'Build the whole string, or take its length, inside each branch.',
    ),
  mergedCopy: (where: string) =>
    refusal(
      where,
      'Cannot change or compare this merged object. A condition has chosen it from several, so it is only a copy of their fields.',
      'Keep the fields in local variables, and assign or compare those.',
    ),
  mergedOriginal: (where: string, what: string) =>
    refusal(
      where,
      `Cannot change ${what} after its object was merged. A condition has chosen between that object and another,`,
      'and the result is a copy that would not see the change. Make the change before the condition, or make a new object.',
    ),
  lateRead: (where: string, name: string) =>
    refusal(
      where,
      `Cannot read '${name}' in this callback, ${runsLate} By then the variable has another value.`,
      'Write an ordinary `if` or `for` in place of the callback, or copy the variable into a `const`.',
    ),
  lateWrite: (where: string, what: string) =>
    refusal(
      where,
      `Cannot write to ${what} in this callback, ${runsLate} The write would be lost.`,
      'Write an ordinary `if` or `for` in place of the callback.',
    ),
};
