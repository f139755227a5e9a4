// The number and the text of every warning. The rule that reports an entry has the same name, and is in `rules/`.

export interface Warning {
  /** Users see it as TS90001 and may filter by it, so a number is never changed or reused. */
  readonly code: number;
  /** What is wrong, and then how to fix it. */
  readonly text: string;
  /** Set for code that cannot be what was meant. It is reported as an error, and makes `proto-ops check` fail. */
  readonly isError?: boolean;
}

function fixForNeverAbsent(syntax: string, isSql: boolean): string {
  if (syntax === '||=') return 'To join two tests, write a = a || b.';
  if (syntax.startsWith('?'))
    return `For a default value, ${isSql ? 'use coalesce(a, b)' : 'write a != null ? a : b'}.`;
  return `To test ${isSql ? 'for NULL' : 'its value'}, compare with null.`;
}

/** In the order of their numbers. 90000 is the error for a misused marker, in `../misuse.ts`. */
export const warnings = {
  sqlInTemplate: () => ({
    code: 90001,
    text: 'A template turns this SQL expression into fixed text. Join with +, or use the sql tag. To show it, call String().',
  }),
  neverAbsent: (syntax: string, isSql: boolean) => ({
    code: 90002,
    text: `'${syntax}' is never overloaded, and this operand is always there. ${fixForNeverAbsent(syntax, isSql)}`,
  }),
  maybeAbsent: (syntax: string) => ({
    code: 90003,
    text: `If this operand is there, '${syntax}' builds an expression of it. To test for absence, compare with undefined, or use ??.`,
  }),
  commaKey: () => ({
    code: 90004,
    text: 'This subscript takes one key, so only the last is passed. Write m[[i, j]], m[i][j] or m(i, j), or give the class [op.everyKey].',
  }),
  identityComparison: (syntax: string) => ({
    code: 90005,
    text: `'${syntax}' compares these objects by identity, not by value. Use ${syntax === '!==' ? '!=' : '=='}, or native() for identity.`,
  }),
  rebindingInCallback: (name: string) => ({
    code: 90006,
    text: `'${name}' is a let, so '=' rebinds it, and assigns nothing to the value that it holds. To assign to that, declare it with const.`,
  }),
  impossibleTree: (syntax: string, operands: readonly string[]) => ({
    code: 90007,
    text: `This tree applies '${syntax}' to ${operands.map((name) => `'${name}'`).join(' and ')}, which has no meaning in JavaScript. Convert the operand, or evaluate the tree in a context that gives it one.`,
  }),
  complementOfCondition: () => ({
    code: 90008,
    text: "A test gives 1 or 0, and '~' turns those into -2 and -1, which are both true. To negate it, write '!'.",
  }),
  writeChangesLazyExpression: (name: string) => ({
    code: 90009,
    text: `'${name}' is computed when it is used, so this write changes what it gives further down. To keep its elements, declare it as copy(…).`,
  }),
  droppedSqlCondition: () => ({
    code: 90010,
    isError: true,
    text: "If the first test is missing, '&&' drops the second too, and the query has no filter. Join them with and(), or put the optional one last.",
  }),
  integerDivision: () => ({
    code: 90011,
    text: "Between whole numbers in a shader, '/' drops the fraction. To keep it, write float(a) / b. To say that you mean it, write a.div(b).",
  }),
  shaderNumberAsCondition: (syntax: string) => ({
    code: 90012,
    text: `A node that holds a number is no test, and '${syntax}' does not look at its value. To test it in the shader, compare it with 0.`,
  }),
  rebindingUnderShaderCondition: (name: string) => ({
    code: 90013,
    text: `This changes the JavaScript variable '${name}', whatever the shader's test says. Declare it with const and .toVar().`,
  }),
  callInStagedBranch: () => ({
    code: 90014,
    text: 'Every branch of a staged condition runs once, so this call is made whatever the condition says. Move it out of the branch.',
  }),
  refusedInStagedBranch: (what: string) => ({
    code: 90015,
    text: `Only some values reach ${what}, so it will be refused. Move it out of the staged branch, or use a local variable.`,
  }),
  sqlValueAsCondition: (syntax: string, type: string) => ({
    code: 90016,
    isError: true,
    text: `Operator '${syntax}' needs a test, and this '${type}' is none. Compare it with a value, or with null.`,
  }),
  chainedComparison: (first: string, second: string, joinsWithAmpersand?: boolean) => ({
    code: 90017,
    text: `Comparisons do not chain: 'a ${first} b ${second} c' compares the true or false of one comparison with the remaining operand. Write ${joinsWithAmpersand ? `(a ${first} b) & (b ${second} c)` : `a ${first} b && b ${second} c`}, or add parentheses if you mean it.`,
  }),
} satisfies Record<string, (...details: never[]) => Warning>;
