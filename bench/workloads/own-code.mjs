let count = 0;

/** A function from text, with `scope` as its constants. Closures of one function would share what engines learn. */
export function ownCode(text, scope) {
  const constants = Object.keys(scope).map((name) => `const ${name} = scope.${name};`);
  return new Function('scope', `/* ${count++} */ ${constants.join(' ')} return ${text};`)(scope);
}
