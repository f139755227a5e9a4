// What a staged function cannot do. Each message starts with the file and the line.
import { ProtoError, typeName } from '../errors';

const refusal = (where: string, text: string): ProtoError => new ProtoError('not-stageable', `${where}: ${text}`);

const subject = (name: string): string => (name ? `'${name}'` : 'the result');
const someValues = 'Only some values reach this';

export const refusals = {
  thrown: (where: string, cause: unknown, isThrow: boolean) =>
    Object.assign(
      refusal(
        where,
        `${isThrow ? `${someValues} throw` : 'Code that only some values reach after this test has thrown'}` +
          `${cause instanceof Error ? ` (${cause.name}: ${cause.message})` : ''}, but every branch of a staged test ` +
          'runs. Return a value that marks the case, or check before the call.',
      ),
      { cause },
    ),
  pause: (where: string, keyword: string) =>
    refusal(where, `${someValues} ${keyword}. Move it above the first staged test, or into the caller.`),
  write: (where: string, what: string) =>
    refusal(
      where,
      `${someValues} write to ${what}, but it would happen for all. Assign to a local variable, and write that ` +
        'after the branches have met, or return it.',
    ),
  finalizer: (where: string) =>
    refusal(where, `${someValues} jump, which passes a finally block. Move the test out of the try statement.`),
  missing: (where: string, name: string) =>
    refusal(
      where,
      name
        ? `'${name}' is undefined for some values and not for others. Give it a first value, or declare it where it is used.`
        : 'The function returns a value for some inputs and nothing for others. Return one on every path.',
    ),
  unlike: (where: string, name: string, values: readonly unknown[]) =>
    refusal(
      where,
      `Depending on a staged test, ${subject(name)} is ${[...new Set(values.map(typeName))].join(' or ')}, and no one ` +
        'value of this language can stand for that. Use numbers or its own values, alone or in lists and objects of one shape.',
    ),
  unboundedLoop: (where: string, test: unknown) =>
    refusal(
      where,
      `The end of this loop depends on ${typeName(test)}, which has no loops. Give it a plain bound, as in ` +
        'for (let i = 0; i < 50; i++), and break when it is done.',
    ),
  longLoop: (where: string, rounds: number) =>
    refusal(
      where,
      `This loop has a staged exit, so each round is written out, and it has not ended after ${rounds}. Give it a lower plain bound.`,
    ),
  recursion: (where: string) =>
    refusal(
      where,
      'A staged test cannot end a recursion, as every branch runs. Write a loop, or count the depth in a plain number.',
    ),
  languages: (where: string) =>
    refusal(where, 'This test is under a staged test of another language. Keep to one until the branches have met.'),
  math: (where: string, name: string, value: unknown) =>
    refusal(where, `Math.${name}() has no meaning for ${typeName(value)}. Use that language's own functions.`),
  key: (where: string, key: unknown) =>
    refusal(
      where,
      `A plain list cannot be indexed by ${typeName(key)}. Choose the element with switch, or loop with for…of.`,
    ),
};
