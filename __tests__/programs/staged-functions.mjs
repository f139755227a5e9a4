// Random functions of `x` and `y`, which may be staged, and of `k`, which is plain. All their values are small and whole.
import fc from 'fast-check';

/**
 * `hasLoops` allows loops whose end depends on a staged value. `size` is about the number of statements, and
 * `isImpure` adds syntax that keeps a function from being a formula. `isLifted` adds what has a number's meaning only
 * under `lift`: `%`, `typeof`, conversions between numbers and booleans, aliases, and writes to objects. `mergesWrites`
 * puts such writes under staged conditions too.
 */
function functionText(
  random,
  { hasLoops = false, size = 10, isImpure = false, isLifted = false, mergesWrites = false },
) {
  const below = (count) => random() % count;
  const pick = (...options) => options[below(options.length)];
  const oneOf = (...makers) => pick(...makers)();
  let [room, names] = [size, 0];

  const onlyIfLifted = (...makers) => (isLifted ? makers : []);

  const literal = () => pick('0', '1', '2', '3', '5', '(-1)', '(-4)');
  const name = (scope) => pick(...scope.values);
  const variable = (scope) => pick(...scope.variables);
  const number = (scope, depth = 2) => {
    const part = () => number(scope, depth - 1);
    if (depth === 0 || below(4) === 0) return below(4) ? name(scope) : literal();
    return oneOf(
      () => `(${part()} ${pick('+', '-')} ${part()})`,
      () => `(${name(scope)} ${pick('+', '-')} ${literal()})`,
      () => `(${test(scope, depth - 1)} ? ${part()} : ${part()})`,
      () => `Math.${pick('min', 'max')}(${part()}, ${part()})`,
      () => pick(`Math.abs(${part()})`, `(${name(scope)} * ${pick('2', '(-1)')})`),
      () => (scope.isHelper ? part() : `helper(${part()}, ${part()})`),
      ...onlyIfLifted(
        () => `(${part()} % ${pick('2', '3', '(-3)', '5')})`,
        () => `Math.${pick('round', 'floor', 'ceil', 'trunc', 'sign')}(${name(scope)} / ${pick('2', '4', '(-2)')})`,
        () => `(${pick('Number', '+')}(${test(scope, 0)}) + (${test(scope, 0)}))`,
        () => `(${name(scope)} ${pick('||', '&&', '??')} ${part()})`,
      ),
    );
  };
  const test = (scope, depth = 2) => {
    const part = () => test(scope, depth - 1);
    if (depth === 0 || below(2))
      return below(6)
        ? `${number(scope, depth && 1)} ${pick('<', '>', '<=', '>=', '==', '!=', '===', '!==')} ${number(scope, 0)}`
        : pick('k > 1', 'k < 1', 'flag', 'flag');
    return oneOf(
      () => `(${part()} ${pick('&&', '||')} ${part()})`,
      () => `!(${part()})`,
      ...onlyIfLifted(
        () => `(typeof ${pick(name(scope), 'flag')} === '${pick('number', 'boolean', 'object')}')`,
        () => `${pick('!', '!!', 'Boolean')}(${name(scope)})`,
      ),
    );
  };
  // Values stay small, however often a loop adds them up.
  const bounded = (scope) => (scope.isInLoop ? `Math.min(Math.max(${number(scope)}, -9), 9)` : number(scope));
  const assignment = (scope) =>
    oneOf(
      () => `${variable(scope)} = ${bounded(scope)}`,
      () => `${variable(scope)} ${pick('+=', '-=')} ${scope.isInLoop ? literal() : number(scope)}`,
      () => `${variable(scope)}${pick('++', '--')}`,
      () => `flag ${pick('=', '&&=', '||=')} ${test(scope, 1)}`,
      () => `[a, b] = [${pick('b, a', `b, ${bounded(scope)}`)}]`,
      () => (scope.isInLoop ? 'a++' : `${variable(scope)} = a++ - (${variable(scope)} += 1)`),
    );
  const jump = (scope) => pick(`return ${number(scope, 1)};`, ...scope.jumps, ...scope.jumps);

  function loop(scope) {
    const [counter, label] = [`i${++names}`, `loop${names}`];
    const jumps = [
      ...scope.jumps.filter((one) => one.includes(' ')),
      'break;',
      'continue;',
      `break ${label};`,
      `continue ${label};`,
    ];
    const body = (values = [counter]) =>
      block({ ...scope, values: [...scope.values, ...values], jumps, isInLoop: true });
    const bound = hasLoops && below(2) ? `Math.min(${name(scope)}, 4)` : pick('2', '3', 'k');
    return oneOf(
      () => `${label}: for (let ${counter} = 0; ${counter} < ${bound}; ${counter}++) ${body()}`,
      () => `${label}: for (let ${counter} = 3; ${counter} > 0 && ${test(scope, 0)}; ${counter} -= 1) ${body()}`,
      () => (isImpure ? `${label}: for (const ${counter} of [1, ${name(scope)}]) ${body()}` : ''),
      () => (hasLoops ? `let ${counter} = 0; ${label}: while (${counter}++ < ${bound}) ${body()}` : ''),
      () => (hasLoops ? `let ${counter} = 0; ${label}: do ${body()} while (++${counter} < ${bound});` : ''),
    );
  }

  function cases(scope) {
    const inner = { ...scope, jumps: [...scope.jumps, 'break;'] };
    const heads = ['case 0:', 'case 1:', 'case k:', `case ${name(scope)}:`, 'default:'].filter(() => below(4));
    heads.sort(() => below(3) - 1);
    const arm = (head) => `${head} ${below(4) ? block(inner) + pick('', 'break;', 'break;') : ''}`;
    return `switch (${number(scope, 1)}) { ${heads.map(arm).join(' ')} }`;
  }

  function statement(scope) {
    if (room-- <= 0) return `${assignment(scope)};`;
    const declare = (keyword, list) => {
      const text = `${keyword} v${++names} = ${bounded(scope)};`;
      for (const key of ['values', ...list]) scope[key] = [...scope[key], `v${names}`];
      return text;
    };
    return oneOf(
      () => `${assignment(scope)};`,
      () => declare('const', []),
      () => declare('let', ['variables']),
      () => `if (${test(scope)}) ${block(scope)}`,
      () => `if (${test(scope)}) ${block(scope)} else ${block(scope)}`,
      () => `if (${test(scope)}) ${jump(scope)}`,
      () =>
        pick(
          `(${test(scope, 1)}) && (${assignment(scope)});`,
          `(${test(scope, 1)}) ? (${assignment(scope)}) : (${assignment(scope)});`,
        ),
      () => (scope.isHelper ? '' : loop(scope)),
      () => (scope.isHelper ? '' : loop(scope)),
      () => cases(scope),
      () => {
        const label = `block${++names}`;
        return `${label}: ${block({ ...scope, jumps: [...scope.jumps, `break ${label};`] })}`;
      },
      () => (isImpure ? `{ const box = { held: ${name(scope)} }; ${assignment(scope)}; b = box.held; }` : ''),
      () => (isImpure ? `({ a, b } = (${test(scope, 1)}) ? { a: b, b: 1 } : { a, b: a });` : ''),
      ...onlyIfLifted(() => {
        const held = name(scope);
        const write = `box.high ${pick('+=', '-=', '=')} ${literal()}; box.low${pick('++', '--', ' *= 2')};`;
        const writes = mergesWrites
          ? `if (${test(scope, 1)}) { ${write} } else if (${test(scope, 0)}) alias.low = 3;`
          : write;
        return `{ const box = { low: ${held}, high: ${held} }, alias = box; ${writes} b = Math.sign(alias.high - alias.low); }`;
      }),
    );
  }

  function block(outer, count = 1 + below(3)) {
    const scope = { ...outer };
    const statements = Array.from({ length: count }, () => statement(scope));
    return `{ ${statements.join('\n')} ${below(5) ? '' : jump(scope)} }`;
  }

  const body = (isHelper, count) => {
    const scope = { values: ['x', 'y', 'a', 'b', 'k'], variables: ['a', 'b', 'x'], jumps: [], isHelper };
    const statements = Array.from({ length: count }, () => statement(scope));
    return `let a = ${pick('0', 'x', 'y - 1')}, b = 1, flag = ${pick('false', 'y > 0')};\n${statements.join('\n')}\nreturn a + b * 3 + (flag ? x : 7);`;
  };
  const main = body(false, 2 + below(3));
  room = 2;
  return `function helper(x, y, k = 2) { ${body(true, 1)} }\nmodule.exports = function (x, y, k) { ${main} };`;
}

export const functions = (options = {}) =>
  fc.noShrink(fc.integer()).map((seed) => {
    let state = seed >>> 0 || 1;
    const random = () => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0), state >>> 8);
    return functionText(random, { ...options, isImpure: seed % 3 === 0 });
  });

export const inputs = [-3, -1, 0, 1, 2, 5].flatMap((x) => [-2, 0, 1, 3].map((y) => [x, y]));
