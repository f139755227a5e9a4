import { scratchFolder } from '../support/folder';
import { installWithNode24, tarball } from '../support/install';
import { readPage } from '../support/samples';

const folder = scratchFolder();
const shell = (line) => folder.spawn('sh', '-c', line);
const [build, start] = /## NestJS[^]*?```sh\n([^]*?)\n```/.exec(readPage('docs/using/setup.md'))[1].split('\n');

beforeAll(() => {
  const nest = ['core', 'common', 'cli'].map((name) => `@nestjs/${name}@12`);
  installWithNode24(
    folder,
    tarball,
    ...nest,
    'reflect-metadata',
    'rxjs',
    '@swc/cli',
    '@swc/core',
    'decimal.js',
    '@types/node',
    'typescript@6.0',
  );
  const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
  folder.write({
    'nest-cli.json': { sourceRoot: 'src' },
    'tsconfig.json': {
      compilerOptions: {
        ...decorators,
        module: 'nodenext',
        target: 'es2023',
        strict: true,
        skipLibCheck: true,
        rootDir: 'src',
        outDir: 'dist',
        types: ['node'],
      },
      include: ['src'],
    },
    'src/till.ts': `'use proto';
      import { Injectable } from '@nestjs/common'; import Decimal from 'decimal.js'; import 'proto-ops/decimal'; import 'proto-ops/guard';
      @Injectable() export class Tax { readonly amount = new Decimal(5); }
      @Injectable() export class Till { constructor(private readonly tax: Tax) {} total(price: number) { return new Decimal(price) + this.tax.amount; } }`,
    'src/main.ts': `import { Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core'; import { Tax, Till } from './till';
      @Module({ providers: [Tax, Till] }) class App {}
      void NestFactory.createApplicationContext(App, { logger: false }).then((app) => console.log(app.get(Till).total(10).toFixed()));`,
  });
}, 400_000);

test('an app is checked, built and run, and is loud without the hooks', () => {
  expect(shell(build)).toMatchObject({ status: 0 });
  expect(shell(start)).toEqual({ status: 0, stdout: '15\n', stderr: '' });
  expect(shell('node dist/main.js')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('skipped the build step'),
  });
});

test('the hooks run its source too, with the metadata that injection needs', () => {
  expect(shell('npx proto-ops run src/main.ts')).toEqual({ status: 0, stdout: '15\n', stderr: '' });
});

test('the default build refuses the operator', () => {
  const { status, stdout, stderr } = shell('npx nest build');
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('TS2365')]);
});
