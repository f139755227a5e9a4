// Builds each kernel with each overloading tool. The kernels are plain TypeScript; this adds the tool's marker,
// and a `Vec` that overloads operators in the tool's way.
import { transformSync } from '@babel/core';
import { build, transformSync as stripTypes } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import protoOps from 'proto-ops/babel';
import { peer, peersFolder } from './peer.mjs';

const vec = ({ before = '', base = '', members = '', complexMembers = '', after = '' } = {}) => `${before}
export class Vec ${base && `extends ${base}`} {
  declare x: number; declare y: number;
  constructor(x: number, y: number) { ${base && 'super();'} this.x = x; this.y = y; }
  add(v: Vec): Vec { return new Vec(this.x + v.x, this.y + v.y); }
  subtract(v: Vec): Vec { return new Vec(this.x - v.x, this.y - v.y); }
  scale(k: number): Vec { return new Vec(this.x * k, this.y * k); }
  ${members}
}
export class Complex {
  declare re: number; declare im: number;
  constructor(re: number, im: number) { this.re = re; this.im = im; }
  add(z: Complex): Complex { return new Complex(this.re + z.re, this.im + z.im); }
  times(z: Complex): Complex { return new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re); }
  ${complexMembers}
}
${after}`;

const eitherSide = "typeof a === 'number' ? b.scale(a) : a.scale(b)";

const tools = {
  hand: { vec: vec() },
  'proto-ops': {
    marker: "'use proto';",
    plugin: () => protoOps,
    vec: vec({
      complexMembers: `[op.plus](z) { return new Complex(this.re + z.re, this.im + z.im); }
        [op.multiplies](z) { return new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re); }`,
      before: "import { op } from 'proto-ops';",
      members: `[op.plus](v) { return new Vec(this.x + v.x, this.y + v.y); }
        [op.minus](v) { return new Vec(this.x - v.x, this.y - v.y); }
        [op.multiplies](k) { return new Vec(this.x * k, this.y * k); }
        [op.right.multiplies](k) { return new Vec(this.x * k, this.y * k); }`,
    }),
  },
  defineOperators: {
    marker: "'use proto';",
    plugin: () => protoOps,
    vec: vec({
      before: "import { defineOperators } from 'proto-ops';",
      after: `defineOperators(Vec, { plus: (a, b) => a.add(b), minus: (a, b) => a.subtract(b), multiplies: (a, b) => ${eitherSide} });
        defineOperators(Complex, { plus: (a, b) => a.add(b), multiplies: (a, b) => a.times(b) });`,
    }),
  },
  tsover: {
    marker: "'use tsover';",
    vec: vec({
      before: "import { Operator } from 'tsover-runtime';",
      members: `[Operator.plus](a: Vec, b: Vec): Vec { return a.add(b); }
        [Operator.minus](a: Vec, b: Vec): Vec { return a.subtract(b); }
        [Operator.star](a: Vec | number, b: Vec | number): Vec;
        [Operator.star](a: any, b: any): Vec { return ${eitherSide}; }`,
    }),
  },
  jetblack: {
    marker: "'operator-overloading enabled';",
    plugin: () => peer('@jetblack/operator-overloading'),
    vec: vec({
      members:
        "[Symbol.for('+')](v) { return this.add(v); } [Symbol.for('-')](v) { return this.subtract(v); } [Symbol.for('*')](k) { return this.scale(k); }",
    }),
  },
  'TC39 plugin': {
    marker: "import { Vec as Overloaded } from './vec'; withOperatorsFrom(Overloaded);",
    plugin: () => peer('@littledan/plugin-transform-operator-overloading'),
    vec: vec({
      before: `import { Operators } from '@littledan/operator-overloading-shim';
        const Base = Operators({ '+': (a, b) => a.add(b), '-': (a, b) => a.subtract(b) }, { right: Number, '*': (a, k) => a.scale(k) }, { left: Number, '*': (k, b) => b.scale(k) });`,
      base: 'Base',
    }),
  },
};

const folderOf = (tool, kernel) =>
  fileURLToPath(new URL(`built/${tool.replace(' ', '-')}/${kernel}/`, import.meta.url));
export const builtKernel = (tool, kernel) => `${folderOf(tool, kernel)}out.mjs`;

export async function buildKernel(tool, kernel) {
  const { marker = '', plugin, vec } = tools[tool];
  const folder = folderOf(tool, kernel);
  let source = `${marker}\n${readFileSync(new URL(`kernels/${kernel}.ts`, import.meta.url), 'utf8')}`;
  if (plugin)
    source = transformSync(stripTypes(source, { loader: 'ts' }).code, { configFile: false, plugins: [plugin()] }).code;
  const compilerOptions = {
    target: 'es2022',
    module: 'preserve',
    paths: { 'tsover-runtime': [`${peersFolder}/node_modules/tsover-runtime`] },
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}tsconfig.json`, JSON.stringify({ compilerOptions }));
  writeFileSync(`${folder}vec.ts`, vec);
  writeFileSync(`${folder}kernel.ts`, source);
  if (!/tsover|TC39/.test(tool)) {
    writeFileSync(`${folder}vec.mjs`, stripTypes(vec, { loader: 'ts' }).code);
    writeFileSync(
      builtKernel(tool, kernel),
      stripTypes(source, { loader: 'ts' }).code.replace('"./vec"', '"./vec.mjs"'),
    );
    return;
  }
  const tsover = tool === 'tsover' && peer('tsover/plugin/esbuild');
  await build({
    entryPoints: [`${folder}kernel.ts`],
    outfile: builtKernel(tool, kernel),
    bundle: true,
    format: 'esm',
    nodePaths: [`${peersFolder}/node_modules`],
    logLevel: 'error',
    // The TC39 plugin does not declare its temporaries.
    banner: {
      js: [...new Set(source.match(/\b_[a-z]+\d*(?= = )/g))]
        .filter((name) => !/_operators|_shim/.test(name))
        .map((name) => `var ${name};`)
        .join(''),
    },
    plugins: tsover ? [(tsover.default ?? tsover)({ tsconfigPath: `${folder}tsconfig.json` })] : [],
  });
}
