// Random TypeScript modules, marked whole. Their types are true, so that the option `types` may rely on them.
import fc from 'fast-check';
import { additions, valueCounts } from './operands.mjs';

const oneOf = (text) => fc.constantFrom(...text.split(' '));
const form = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));
const often = (weight, arbitrary) => ({ weight, arbitrary });

const arithmetic = oneOf('+ + + + - * * / % << |');
const comparison = oneOf('< < > <= >= == != === !==');
const made = form`make(${fc.nat(valueCounts.all - 1)})`;
const added = form`add(${fc.nat(additions.length - 1)})`;

const { statement } = fc.letrec((tie) => {
  const [e, s] = [tie('expression'), tie('statement')];
  const leaf = fc.oneof(
    often(6, oneOf('a a b b c n shared fixed fixedLate fixedImport o.k o.p')),
    often(3, oneOf("0 1 (-1) 2.5 'k' '' true null undefined 2n")),
    often(3, oneOf('foreign numbers date typed counts() ambient process.stdout Math.abs(1) Space.held o')),
    often(3, made),
    added,
  );
  const target = fc.oneof(
    often(3, oneOf('a b c n shared ambient fixed fixedLate fixedImport o.k o.p')),
    form`${oneOf('a b c o fixed')}[${e}]`,
    form`${oneOf('a b')}.k`,
  );
  const test = fc.oneof(often(9, e), oneOf('!revoked (revoked===o) (revoked==null) (revoked?1:0) (revoked&&1)'));
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      often(6, leaf),
      often(6, form`(${e} ${arithmetic} ${e})`),
      often(3, form`(${e} ${comparison} ${e})`),
      often(3, form`(${test} ${oneOf('&& && || || ?? ,')} ${e})`),
      often(2, form`(${oneOf('- ~ ! ! typeof')} ${test})`),
      form`(${test} ? ${e} : ${e})`,
      form`(${test} ? ${e} : ${test} ? ${e} : ${e})`,
      often(3, form`(${target} ${oneOf('= = += += *= -= ||=')} (${e} as any))`),
      form`(joined &&= ${e})`,
      form`(${oneOf('++ --')}${target})`,
      form`(${target}${oneOf('++ --')})`,
      often(2, form`${oneOf("a b o.m o.k o['m'] o['k'] a[0] typed local foreign")}(${e})`),
      often(2, form`${oneOf('a b c o numbers counts() foreign process.stdout __FLAG__')}[${e}]`),
      form`(__FLAG__ ${arithmetic} ${e})`,
      form`(${e} ${oneOf('== != ===')} null)`,
      form`([${oneOf('a b n shared')} = ${e}] = [${e}])[0]`,
      form`[1].some((x: any): any => ${e})`,
      form`((x: any = a * b, y?: any) => x ${arithmetic} y + shared)(undefined, ${e})`,
      form`((...[x = c ${arithmetic} 1, y = (n = a)]: any[]) => { let c = 3, n = 1; return x + c * n; })()`,
      form`({ get value(): any { return ${e}; } }).value`,
      form`new (class { field: any = ${e}; })().field`,
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      often(6, form`note('value', ${e});`),
      often(3, form`${e};`),
      often(2, form`${oneOf('a b c o.k joined')} = ${made};`),
      form`${added};`,
      form`{ const held = ${e}, other = ${e}; note('held', held ${arithmetic} other); }`,
      form`for (let i = 0; i < 2; i++) { const row = ${e} as any, first = row[0]; note('row', row[first]); }`,
      form`if (${test}) ${s} else ${s}`,
      form`for (let i = 0; i < 2; i++) ${s}`,
      form`for (let i = 0; i++ < 2 && ${test}; ${e}) { ${s} }`,
      form`for (const c of [${e}, 1] as any[]) { const fixed = c; note('each', fixed ${arithmetic} a); }`,
      form`switch (${oneOf('0 1')} as any) { case 0: let skipped: any = 2; case 1: note('case', skipped ${arithmetic} ${e}); }`,
      form`note('space', Space.sum(${e}));`,
    ),
  };
});

// Nested expressions soon throw, or turn all into trees. So half the programs try one operator at a time, on few values.
const simple = oneOf('a a a b b b fixed 1 null foreign numbers numbers date typed counts() process.stdout');
const overloader = form`make(${fc.integer({ min: valueCounts.plain, max: valueCounts.all - 1 })})`;
const pair = form`${overloader} ${oneOf('+ + * <')} ${overloader}`;
const single = fc.oneof(
  form`${simple} ${fc.oneof(arithmetic, comparison, oneOf('&& || ,'))} ${simple}`,
  form`${oneOf('- ! !')}${simple}`,
  form`${simple} ? 1 : 2`,
  form`${oneOf('a b foreign numbers counts()')}[${oneOf("0 'k' b")}]`,
  form`${oneOf('a b typed local')}(${simple})`,
  form`(c = ${simple}, ${oneOf('c+=b c+=1 c*=b c++ --c c[0]=b c[0]+=1')}, c)`,
);
const inLoops = (expression) =>
  fc.array(form`for (let i = 0; i < 1; i++) note('single', (${expression}));`, { minLength: 15, maxLength: 15 });
const aroundAddition = fc.tuple(inLoops(single), form`${added};`, inLoops(single)).map((parts) => parts.flat());

const anyValue = fc.nat(valueCounts.all - 1);

/** `start` says when the program is called: after its module has run, or through a cycle of imports before that. */
export const programs = fc
  .record({
    statements: fc.oneof(
      often(4, fc.array(statement, { minLength: 4, maxLength: 6 })),
      often(3, aroundAddition),
      inLoops(pair),
    ),
    values: fc.tuple(anyValue, anyValue, anyValue),
    start: fc.constantFrom('late', 'late', 'late', 'late', 'early', 'before the runtime'),
    shadowsMath: fc.constantFrom(false, false, false, true),
  })
  // Before the runtime has run, `constant += x` throws without converting its operands first.
  .map((program) =>
    program.start === 'before the runtime'
      ? {
          ...program,
          statements: program.statements.map((text) =>
            text.replace(/fixed\w*(?= [-+*]=|\+\+|--)|(?<=\+\+|--)fixed\w*/g, 'c'),
          ),
        }
      : program,
  );

export const markedModule = ({ statements, values, shadowsMath }) => `'use proto';
import { add, counts, date, failed, fixedImport, foreign, make, note, numbers, o, revoked, typed } from './operands.js';
declare let ambient: any;
declare const __FLAG__: any, process: any;
const fixedLate: any = 4, level = 1;
namespace Space { export const held = 2, level: any = { valueOf: () => 1 }; }
namespace Space { export const sum = (x: any): any => level * 2 + x; }
${shadowsMath ? `namespace Math { export const abs = (_: number): any => make(${values[0]}); }` : ''}
export function program(a: any, b: any, fixedGiven: any) {
  let c: any = 1, n = 0, shared: any = 2, joined: any = 1;
  const fixed = fixedGiven;
  function local(x: any): any { return (shared = x); }
  ${statements.map((text) => `try { ${text} } catch (error) { failed(error); }`).join('\n  ')}
  for (const value of [a, b, c, n, shared, joined, o.k]) note('end', value);
}`;

export const callerModule = ({ values: [a, b, c] }) => `import { make, setImport } from './operands.js';
import { program } from './index.js';
setImport(make(${b}));
program(make(${a}), make(${b}), make(${c}));`;

/** The caller runs first if it is in a cycle with the index. */
export const indexModule = ({ start }) =>
  `${start === 'late' ? '' : "import './caller.js';"} export * from './marked.js';`;
