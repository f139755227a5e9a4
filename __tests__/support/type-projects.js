import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: {
    target: 'es2022',
    module: 'preserve',
    strict: true,
    skipLibCheck: true,
    types: [],
    jsx: 'preserve',
    ...options,
  },
  ...rest,
});

const folder = join(__dirname, '../fixtures/types');
const chain = (term) => Array(201).fill(term).join(' + ');
const constants = Array.from({ length: 200 }, (_, index) => `const v${index + 1} = v${index} * 2;`).join('\n');

/** Files that have no errors, and whose `@ts-expect-error` comments mark what must be refused. */
export const typeCases = {
  ...Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
  'chains.ts': `'use proto';
    import type { Expr } from 'proto-ops';
    import { exactly } from './exactly';
    import { one } from './trees';
    import type { Vec } from './values';
    declare const v0: Vec, x: Expr<number>;
    exactly<Vec>()(${chain('v0')});
    exactly<Expr<number>>()(${chain('x')});
    exactly<string>()((${chain('one')}).describe());
    ${constants}
    exactly<Vec>()(v200);`,
};

export const vec = `import { op } from 'proto-ops';
export class Vec {
  constructor(readonly size: number) {}
  [op.plus](other: Vec): Vec { return new Vec(this.size + other.size); }
  [op.right.multiplies](k: number): Vec { return new Vec(k * this.size); }
}
`;

/** Each kind of awkward text before an error on the same line. */
export const awkward = [
  "\uFEFF'use proto';",
  "import { Vec } from './vec';",
  'const 𝑣 = new Vec(1);',
  'export const wrong: string = (/* 😀 */ 𝑣 + 2 * 𝑣).size, bad = /* 😀 */ -𝑣;',
  'export const tag = <p title={(𝑣 + 𝑣).nothing}>{𝑣 + 1}</p>;',
  'declare global { namespace JSX { interface IntrinsicElements { p: object } } }',
].join('\r\n');
