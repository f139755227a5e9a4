import { macroModule } from './marker-names';

/** The catalogue of build errors. Each states the rule and the fix. */
export const misuse = {
  asValue: (marker: string): string =>
    `${marker} is a build-time marker, not a value. Call it directly: ${marker}(expression).`,
  argumentCount: (marker: string): string =>
    `${marker}() takes exactly one expression, with no spread. For several statements, use ` +
    (marker === 'proto' ? 'a block: proto: { … }.' : 'native() on each.'),
  neverRuns: (): string =>
    'This function would never run: proto() marks a function but does not call it. Use a block: proto: { … }.',
  unknownImport: (name: string): string =>
    `'${macroModule}' has only proto and native, not ${name}. Write import { proto } from '${macroModule}', ` +
    `and import the rest from 'proto-ops'.`,
  indirectImport: (): string =>
    `The markers cannot be re-exported or loaded at run time. In each file that uses them, write ` +
    `import { proto } from '${macroModule}' or const { proto } = require('${macroModule}').`,
  lateDirective: (): string =>
    "'use proto' marks nothing here. Make it the first statement of the file or the function, above any imports.",
  label: (): string => 'The proto: label marks a block. Put this statement in braces: proto: { … }.',
};
