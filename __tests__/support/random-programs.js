// Generates random programs on ordinary values, which must behave inside a scope exactly as they do outside it. The
// values log every conversion, getter, setter and call, so a change in the order of evaluation shows in the result.
import fc from 'fast-check';

const prelude = `
const log = [];
const show = (v) => Object.is(v, -0) ? '-0' : typeof v === 'function' ? 'function ' + v.name : typeof v === 'object' && v ? 'object ' + v.id : typeof v + ' ' + String(v);
const note = (what, v) => (log.push(what + ' ' + show(v)), v);
const noisy = (id, v) => ({ id, valueOf() { shared++; return note('valueOf ' + id, v); }, toString() { return note('toString ' + id, 'k'); } });
const o = { id: 'o', k: 2, 0: 5, get p() { return note('get', 3); }, set p(v) { note('set', v); }, m(...args) { note('this', this); return args[0]; } };
const f = function (_, last) { 'use strict'; note('this', this); return note('call', last); };
const fixed = 4, symbol = Symbol(), box = noisy('box', 2), list = Object.assign([1, 'two', noisy('item', 3)], { id: 'list' });
let shared = 1;
function* program(a, b) {
  let n = 0, s = 'text';
  var u;`;

const epilogue = `
  return [a, b, n, s, u].map(show);
}
const run = program(7, noisy('b', 1));
let step = { done: false };
try {
  while (!step.done) note('yield', (step = run.next(log.length % 3)).value);
} catch (error) {
  note('uncaught', error.name);
}
return [step.value, log, show(shared), show(o.k), list.map(show)];`;

// V8 quotes source text in these messages, which lowering reproduces only for plain callees.
const quotesSource = '/.* is not (a function|iterable).*/';

const oneOf = (text) => fc.constantFrom(...text.split(' '));
/** A template tag that makes an arbitrary string, by filling each hole from the arbitrary that stands in it. */
const form = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));

const arithmetic = oneOf('+ + - * / % ** << >> >>> & | ^');
const comparison = oneOf('< > <= >= == != === !==');

const { statement } = fc.letrec((tie) => {
  const e = tie('expression');
  const s = tie('statement');
  const target = fc.oneof(oneOf('a b n s u shared fixed box o.k o.p'), form`${oneOf('o list')}[${e}]`, form`(${e}).k`);
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      oneOf("a b n s u shared fixed box o list o.k o.p 0 1 2.5 '3' 'k' '' true null undefined NaN"),
      oneOf('a b n 1 2n symbol f (yield) (()=>1) (class{})'),
      { weight: 4, arbitrary: form`(${e} ${arithmetic} ${e})` },
      form`(${e} ${comparison} ${e})`,
      form`(${e} ${oneOf('&& || ?? ,')} ${e})`,
      form`(${oneOf('- + ~ ! typeof void')} ${e})`,
      form`(${e} ? ${e} : ${e})`,
      form`(${e} ? ${e} : ${e} ? ${e} : ${e})`,
      form`(${target} ${fc.oneof(arithmetic, fc.constantFrom('', '', '||', '??', '&&'))}= ${e})`,
      form`(${oneOf('++ --')}${target})`,
      form`(${target}${oneOf('++ --')})`,
      form`${oneOf("f o.m o['m'] (0,o.m) o?.m o.missing")}(${e}, ${e})`,
      form`${oneOf('o list s')}[${e}]`,
      form`([${target} = ${e}] = [${e}])[0]`,
      form`((x = a * b, y) => x ${arithmetic} y + shared)(u, ${e})`,
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      form`note('value', ${e});`,
      form`${e};`,
      form`if (${e}) { ${s} } else { ${s} }`,
      form`for (let i = 0; i < 2; i++) { ${s} }`,
      form`for (let i = 0; i++ < 2 && ${e}; ${e}) { ${s} }`,
    ),
  };
});

const caught = statement.map(
  (text) => `try { ${text} } catch (error) { note(error.name, error.message.replace(${quotesSource}, '$1')); }`,
);

export const statements = fc.array(caught, { minLength: 3, maxLength: 5 });

/** Returns the body of a function that runs the statements, and returns all that could be observed. */
export const programOf = (lines) => prelude + lines.join('\n') + epilogue;
