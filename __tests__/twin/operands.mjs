// The unmarked module that gives the random programs their values. Nothing is overloaded until a program asks for it,
// so each run starts with every switch off. What all the operands do is written to `log`.

const plainValues = [
  '3',
  "'k'",
  '0',
  'null',
  "noisy('box', 2)",
  "spy('spied', { k: 1, 0: 5 })",
  "spy('spiedFunction', () => 1)",
  'catchAll',
  'new Date(5)',
  'new Foreign()',
  '[1, 2]',
  "named('plainFunction', (x: any) => note('called', x))",
];

const answering = (name, keys, result) =>
  `{ ${keys
    .split(' ')
    .map((key) => `[op.${key}](...args: any[]): any { return tell('${name}.${key}', this, args, ${result}); }`)
    .join(', ')} }`;
const instance = (name, keys, result = 'this', base = '') =>
  `named('${name}', new (class ${base} ${answering(name, keys, result).replaceAll('}, [', '} [')})())`;

const overloading = [
  instance('left', 'plus minus multiplies less negate equalTo'),
  instance('right', 'right.plus right.multiplies right.less right.equalTo', '7'),
  instance('inPlace', 'plus plusAssign multipliesAssign assign preInc postDec', "'result'"),
  instance(
    'declines',
    'plus right.plus multiplies plusAssign assign postInc negate less subscript setSubscript function',
    'defer',
  ),
  instance('mocks', 'plus minus multiplies', 'catchAll'),
  instance('graph', 'less greater equalTo', "named('node', {})"),
  instance('logic', 'logicalAnd logicalOr ifElse logicalNot equalTo less'),
  instance('half', 'logicalAnd logicalOrAssign', '1'),
  instance('identity', 'strictEqualTo', 'true'),
  instance('lists', 'comma logicalAndAssign'),
  instance('grid', 'subscript setSubscript function', '4', 'extends Foreign'),
  instance('writable', 'setSubscript'),
  `named('sink', Object.assign(() => 0, ${answering('sink', 'plus plusAssign right.minus subscript function logicalOr', 'this')}))`,
  `named('withdrawn', Object.assign(${instance('base', 'plus plusAssign right.plus negate subscript')}, { [op.plus]: undefined, [op.plusAssign]: undefined, [op.negate]: undefined }))`,
  `spy('spiedLeft', ${instance('target', 'plus right.multiplies plusAssign subscript')})`,
  "named('bare', { __proto__: null, [op.logicalNot]: () => 'negated' })",
  "named('tsover', { [Symbol.for('Symbol.operatorPlus')]: (a: any, b: any) => tell('tsover', a, [b], 8) })",
  "terminal('x')",
  "terminal('y')",
  `domain({ name: 'calls', generator: callableGenerator(class extends Expr ${answering('wrapper', 'function', 'defer')}) }).terminal('c')`,
  `domain({ name: 'wraps', generator: generator(class extends Expr ${answering('wraps', 'right.plus setSubscript', 'defer').replaceAll('}, [', '} [')}) }).terminal('w')`,
];

const defining = (target, tags, result = '6', options = '{}') =>
  `defineOperators(${target}, { ${tags.split(' ').map((tag) => `${tag}: (a: any, ...args: any[]) => tell('added ${tag}', a, args, ${result})`)} }, ${options})`;

/** What a program can do midway. */
export const additions = [
  defining('Foreign', 'plus multiplies less plusAssign'),
  defining('Foreign', 'logicalAnd ifElse equalTo'),
  defining('Foreign', 'strictEqualTo'),
  defining('Foreign', 'function subscript'),
  defining("{ key: 'isForeign', value: true }", 'minus plusAssign subscript logicalOr'),
  defining("(value: any) => 'isForeign' in value", 'plus postInc setSubscript subscript function assign'),
  defining(
    "(value: any) => 'isForeign' in value",
    'logicalAnd logicalNot strictEqualTo',
    '6',
    "{ having: 'isForeign', truthOf: () => false }",
  ),
  defining("(value: any) => 'getTime' in value", 'logicalOr comma', '6', "{ having: 'getTime' }"),
  defining('Array', 'subscript plus'),
  defining('Array', 'setSubscript logicalAnd', 'defer'),
  defining('Date', 'minus logicalNot strictEqualTo'),
  defining('Function', 'function multiplies', 'defer'),
  'adaptTerminals(Foreign)',
  "adaptTerminals((value: any) => 'getTime' in value)",
  `Object.assign(host.process.stdout, ${answering('stdout', 'shiftLeft plus subscript logicalAnd', 'this')})`,
  `Object.assign(numbers, ${answering('numbers', 'subscript logicalNot', '9')})`,
  `(typed as any)[op.function] = (...args: any[]) => tell('typed', 0, args, 5)`,
  `host.Math.abs = () => ${instance('abs', 'plus multiplies less')}`,
  `host.__FLAG__ = ${instance('flag', 'plus multiplies subscript')}`,
];

export const valueCounts = { plain: plainValues.length, all: plainValues.length + overloading.length };

/** Without `overloads`, it does not even load the runtime. It leaves out the calls, such as `add(2)`, that are not `wanted`. */
export const operandsModule = (overloads, wanted) => `
${overloads ? "import { adaptTerminals, callableGenerator, defer, defineOperators, domain, Expr, generator, op, terminal } from 'proto-ops';" : ''}
const host = globalThis as any, names = new Map<unknown, string>();
export const log: string[] = (host.log = []);
const named = (name: string, value: any): any => (names.set(value, name), value);
function show(value: any): string {
  if (names.has(value)) return names.get(value)!;
  if (Object(value) !== value) return typeof value + ' ' + (Object.is(value, -0) ? '-0' : String(value));
  if (!(Symbol.for('proto-ops.tree') in value)) return typeof value;
  return value.tag === 'terminal' ? '<' + show(value.value) + '>' : value.tag + '(' + value.children.map(show).join() + ')';
}
export const note = (what: string, value: any): any => (log.push(what + ' ' + show(value)), value);
// esbuild numbers a name that shadows another.
export const failed = (error: any) => log.push(error.name + (error.name === 'TypeError' ? '' : ': ' + error.message.replace(/\\d+'/, "'")));
const tell = (what: string, self: any, args: any[], result: any) => (log.push(what + ' ' + [self, ...args].map(show).join()), result);
const noisy = (name: string, value: any) => named(name, { valueOf: () => note('valueOf ' + name, value), toString: () => note('toString ' + name, 'k') });

/** Logs every trap but \`has\`, which the docs let see more. */
function spy(name: string, target: any): any {
  const traps = ['get', 'set', 'apply', 'getPrototypeOf', 'getOwnPropertyDescriptor', 'ownKeys'].map((trap) => [
    trap,
    (...args: any[]) => (log.push(name + ' ' + trap + ' ' + (/et$/.test(trap) ? String(args[1]) : '')), (Reflect as any)[trap](...args)),
  ]);
  return named(name, new Proxy(target, Object.fromEntries(traps)));
}
const catchAll = named('catchAll', new Proxy({}, { get: (_, key) => (key === Symbol.toPrimitive ? () => 20 : () => 'made up') }));
const { proxy, revoke } = Proxy.revocable({}, {});
revoke();
export const revoked: any = named('revoked', proxy);

export class Foreign { isForeign = true; k = 2; }
export const foreign = new Foreign(), numbers: number[] = [4, 5], date = new Date(7), typed = (x: any): any => note('typed', x);
export const o: any = named('o', { k: 2, 0: 5, get p() { return note('get', 3); }, set p(value) { note('set', value); }, m(first: any) { return note('this', this), first; } });
let reads = 0;
Object.defineProperty(host, 'ambient', { get: () => note('ambient', ++reads), set: (value) => note('set ambient', value) });
Object.assign(host, { process: { stdout: named('stdout', {}) }, __FLAG__: 1 });
// A function's source text is the one thing that lowering is bound to change.
const sourceOf = Function.prototype.toString;
Function.prototype.toString = function () { return sourceOf.call(this).startsWith('class') ? 'class' : 'source'; };

const makers = [${[...plainValues, ...(overloads ? overloading : [])].map((text, index) => `(): any => ${!overloads || wanted(`make(${index})`) ? text : 0}`).join(',\n')}];
const made: any[] = [];
export const make = (index: number): any => (made[index % makers.length] ??= makers[index % makers.length]());
export const counts = (): Record<string, number> => ${overloads && wanted('counts()') ? "{ class Counts { [key: string]: number; [op.subscript](key: any) { return tell('counts', 0, [key], 4); } } return new Counts(); }" : '({})'};
const additions = [${additions.map((text, index) => `() => { ${overloads && wanted(`add(${index})`) ? text : ''}; }`).join(',\n')}];
export const add = (index: number): any => (additions[index](), index);
export let fixedImport: any;
export const setImport = (value: any) => (fixedImport = value);
`;
