import type * as t from '@babel/types';
import { macroModule } from './marker-names';

/** Stops the build with an error at the node. */
export type Report = (node: t.Node, message: string) => never;

/** The catalogue of build errors. Each message states the rule that was broken, and how to fix the code. */
export const misuse = {
  asValue: (marker: string): string =>
    `${marker} is a build-time marker, not a value. Call it directly: ${marker}(expression).`,
  argumentCount: (marker: string): string =>
    `${marker}() takes exactly one expression, with no spread. For several statements, use ` +
    (marker === 'proto' ? "the directive 'use proto', or a block: proto: { … }." : 'native() on each.'),
  neverRuns: (): string =>
    'This function would never run: proto() marks a function but does not call it. Use a block: proto: { … }.',
  unknownImport: (name: string): string =>
    `'${macroModule}' has only proto and native, not ${name}. Write import { proto } from '${macroModule}', ` +
    `and import the rest from 'proto-ops'.`,
  indirectImport: (): string =>
    `The markers cannot be re-exported or loaded at run time. In each file that uses them, write ` +
    `import { proto } from '${macroModule}' or const { proto } = require('${macroModule}').`,
  lateDirective: (text: string): string =>
    `'${text}' marks nothing here. Make it the first statement of the file or the function, above any imports.`,
  tooLarge: (length: number, limit: number): string =>
    `The scopes in this file hold ${length.toLocaleString('en')} characters, and the limit is ` +
    `${limit.toLocaleString('en')}. Mark only the code that uses overloaded operators, or split the file.`,
  tooDeep: (limit: number): string =>
    `This code nests too deeply to be lowered. The limit is ${limit} levels, and each link of a chain counts as ` +
    `one. Give some of its parts names, or move it out of the scope.`,
  lostMarker: (): string =>
    'This file asks for the build step, but has no marker, so its operators stay native. A linter may have deleted ' +
    "a proto: label. Put 'use proto' at the top of the file or the function, or else take out the guard.",
  label: (): string => 'The proto: label marks a block. Put this statement in braces: proto: { … }.',
};
