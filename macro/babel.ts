import { fingerprint } from './fingerprint';
import { lowerFile, runsAlone, type BabelApi, type BabelFile } from './lower-file';
import { checkOptions, type LoweringOptions } from './options';

// The public signature says `object` where it means one of Babel's types, so that users need no types for Babel.

/** The Babel plugin: `plugins: ['proto-ops/babel']`. */
export default function protoOps(
  api: object,
  options: LoweringOptions = {},
): { name: string; visitor: object; pre(file: object): void } {
  const checkedOptions = checkOptions(options);
  return {
    name: 'proto-ops',
    // The work is done in `pre`, which runs before any plugin's visitor. Otherwise a preset could get there first, and
    // it would drop an import that is only assigned to, or replace an assignment to a `const` with code that throws.
    pre(file) {
      lowerFile(api as BabelApi, file as BabelFile, checkedOptions);
    },
    visitor: {
      // If no other plugin needs the traversal, skip it. Traversing the output takes longer than producing it did.
      Program(program: BabelFile['path'], { file }: { file: BabelFile }) {
        if (runsAlone(file)) program.stop();
      },
    },
  };
}

// babel-jest builds its cache key from the JSON of the Babel config. JSON leaves functions out, so without this a new
// version of the plugin would be served the old version's output.
Object.defineProperty(protoOps, 'toJSON', { value: () => `proto-ops ${fingerprint}` });
