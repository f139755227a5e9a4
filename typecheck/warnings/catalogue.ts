/** Code that runs as it always did, but is probably a mistake. The numbers are stable, and each text names the fix. */
export const warnings = {
  template: () => ({
    code: 90001,
    text: 'A template turns this SQL expression into fixed text. Join with +, or use the sql tag. To show it, call String().',
  }),
  neverAbsent: (syntax: string, isSql: boolean) => ({
    code: 90002,
    text:
      `'${syntax}' is never overloaded, and this operand is always there. ` +
      (syntax === '||='
        ? 'To join two tests, write a = a || b.'
        : syntax.startsWith('?')
          ? `For a default value, ${isSql ? 'use coalesce(a, b)' : 'write a != null ? a : b'}.`
          : `To test ${isSql ? 'for NULL' : 'its value'}, compare with null.`),
  }),
  maybeAbsent: (syntax: string) => ({
    code: 90003,
    text: `If this operand is there, '${syntax}' builds an expression of it. To test for absence, compare with undefined, or use ??.`,
  }),
  commaKey: () => ({
    code: 90004,
    text: 'This subscript takes one key, so only the last is passed. Write m[[i, j]], m[i][j] or m(i, j), or give the class [op.everyKey].',
  }),
  identity: (syntax: string) => ({
    code: 90005,
    text: `'${syntax}' compares these objects by identity, not by value. Use ${syntax === '!==' ? '!=' : '=='}, or native() for identity.`,
  }),
  rebinding: (name: string) => ({
    code: 90006,
    text: `'${name}' is a let, so '=' rebinds it, and assigns nothing to the value that it holds. To assign to that, declare it with const.`,
  }),
  impossibleTree: (syntax: string, operands: readonly string[]) => ({
    code: 90007,
    text: `This tree applies '${syntax}' to ${operands.map((name) => `'${name}'`).join(' and ')}, which has no meaning in JavaScript. Convert the operand, or evaluate the tree in a context that gives it one.`,
  }),
  invertedTest: () => ({
    code: 90008,
    text: "A test gives 1 or 0, and '~' turns those into -2 and -1, which are both true. To negate it, write '!'.",
  }),
  changedExpression: (name: string) => ({
    code: 90009,
    text: `'${name}' is computed when it is used, so this write changes what it gives further down. To keep its elements, declare it as copy(…).`,
  }),
  droppedTest: () => ({
    code: 90010,
    isError: true,
    text: "If the first test is missing, '&&' drops the second too, and the query has no filter. Join them with and(), or put the optional one last.",
  }),
  integerDivision: () => ({
    code: 90011,
    text: "Between whole numbers in a shader, '/' drops the fraction. To keep it, write float(a) / b. To say that you mean it, write a.div(b).",
  }),
  numberAsTest: (syntax: string) => ({
    code: 90012,
    text: `A node that holds a number is no test, and '${syntax}' does not look at its value. To test it in the shader, compare it with 0.`,
  }),
  rebindingUnderTest: (name: string) => ({
    code: 90013,
    text: `This changes the JavaScript variable '${name}', whatever the shader's test says. Declare it with const and .toVar().`,
  }),
  effectInBranch: () => ({
    code: 90014,
    text: 'Every branch of a staged test runs once, so this call is made whatever the test says. Move it out of the branch.',
  }),
  unmergeable: (what: string) => ({
    code: 90015,
    text: `Only some values reach ${what}, so it will be refused. Move it out of the staged branch, or use a local variable.`,
  }),
  valueAsTest: (syntax: string, type: string) => ({
    code: 90016,
    isError: true,
    text: `Operator '${syntax}' needs a test, and this '${type}' is none. Compare it with a value, or with null.`,
  }),
};

export type Warning = ReturnType<typeof warnings.template> & { readonly isError?: boolean };
