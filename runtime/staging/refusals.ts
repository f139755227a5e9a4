// The errors for what a staged function cannot do, which we call refusals. They all have the code `not-stageable`, and
// each message starts with `where`, which is the file and the line.
import { ProtoError, typeName } from '../errors';

const refusal = (where: string, message: string): ProtoError => new ProtoError('not-stageable', `${where}: ${message}`);

/** A slot with no name is a result. */
const subject = (name: string): string => (name ? `'${name}'` : 'the result');
const someValues = 'Only some values reach this';

export const refusals = {
  /**
   * `isThrowStatement` is true if `where` is the `throw` itself, and false if it is the condition above a call that
   * threw.
   */
  thrown(where: string, cause: unknown, isThrowStatement: boolean) {
    const what = isThrowStatement
      ? `${someValues} throw`
      : 'Code that only some values reach after this test has thrown';
    const detail = cause instanceof Error ? ` (${cause.name}: ${cause.message})` : '';
    const advice = 'Return a value that marks the case, or check before the call.';
    const error = refusal(where, `${what}${detail}, but every branch of a staged test runs. ${advice}`);
    return Object.assign(error, { cause });
  },
  pause: (where: string, keyword: string) =>
    refusal(where, `${someValues} ${keyword}. Move it above the first staged test, or into the caller.`),
  write: (where: string, what: string) =>
    refusal(
      where,
      `${someValues} write to ${what}, but it would happen for all. Assign to a local variable, and write that ` +
        'after the branches have met, or return it.',
    ),
  jumpPastFinally: (where: string) =>
    refusal(where, `${someValues} jump, which passes a finally block. Move the test out of the try statement.`),
  sometimesUndefined: (where: string, name: string) =>
    refusal(
      where,
      name
        ? `'${name}' is undefined for some values and not for others. Give it a first value, or declare it where it is used.`
        : 'The function returns a value for some inputs and nothing for others. Return one on every path.',
    ),
  cannotMerge: (where: string, name: string, values: readonly unknown[]) =>
    refusal(
      where,
      `Depending on a staged test, ${subject(name)} is ${[...new Set(values.map(typeName))].join(' or ')}, and no one ` +
        'value of this language can stand for that. Use numbers or its own values, alone or in lists and objects of one shape.',
    ),
  unboundedLoop: (where: string, condition: unknown) =>
    refusal(
      where,
      `The end of this loop depends on ${typeName(condition)}, which has no loops. Give it a plain bound, as in ` +
        'for (let i = 0; i < 50; i++), and break when it is done.',
    ),
  longLoop: (where: string, iterations: number) =>
    refusal(
      where,
      `This loop has a staged exit, so each round is written out, and it has not ended after ${iterations}. Give it a lower plain bound.`,
    ),
  recursion: (where: string) =>
    refusal(
      where,
      'A staged test cannot end a recursion, as every branch runs. Write a loop, or count the depth in a plain number.',
    ),
  mixedLanguages: (where: string) =>
    refusal(where, 'This test is under a staged test of another language. Keep to one until the branches have met.'),
  math: (where: string, path: string, value: unknown) =>
    refusal(
      where,
      `${path}() has no meaning for ${typeName(value)}. Use that language's own functions, or compare with ==.`,
    ),
  stagedKey: (where: string, key: unknown) =>
    refusal(
      where,
      `A plain object cannot be asked about a staged value (${typeName(key)}). Compare it with == or switch, or loop with for…of.`,
    ),
  usedAsString: (where: string) =>
    refusal(
      where,
      'This value depends on a staged test or loop, so it has no one text or length. Use it in each branch instead.',
    ),
  mergedCopy: (where: string) =>
    refusal(
      where,
      'A staged test has chosen this object, so it is a copy of several. Compare or assign its fields one by one, in local variables.',
    ),
  lateRead: (where: string, name: string) =>
    refusal(
      where,
      `This callback runs after the code around it has ended, when '${name}' has another value. Write a real if or for, or use a const.`,
    ),
  lateWrite: (where: string, what: string) =>
    refusal(
      where,
      `This callback runs after the code around it has ended, so its write to ${what} would be lost. Write a real if or for.`,
    ),
};
