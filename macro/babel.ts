import { fingerprint } from './fingerprint';
import { lowerFile, runsAlone, type BabelApi, type BabelFile } from './lower-file';
import { checkOptions, type LoweringOptions } from './options';

/** The Babel plugin: `plugins: ['proto-ops/babel']`. */
export default function protoOps(
  api: object,
  options: LoweringOptions = {},
): { name: string; visitor: object; pre(file: object): void } {
  const checked = checkOptions(options);
  return {
    name: 'proto-ops',
    visitor: {
      // With nothing else to run, traversing the output would take longer than producing it.
      Program(program: BabelFile['path'], { file }: { file: BabelFile }) {
        if (runsAlone(file)) program.stop();
      },
    },
    // Ahead of every visitor: presets would drop an import that is only assigned to, and turn
    // an assignment to a `const` into a throw.
    pre(file) {
      lowerFile(api as BabelApi, file as BabelFile, checked);
    },
  };
}

// babel-jest keys its cache by the JSON of the config, in which a function would otherwise leave no trace.
Object.defineProperty(protoOps, 'toJSON', { value: () => `proto-ops ${fingerprint}` });
