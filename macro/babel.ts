import { lowerFile, type BabelApi, type BabelFile } from './lower-file';

/** The Babel plugin: `plugins: ['proto-ops/babel']`. */
export default function protoOps(api: object): { name: string; visitor: object; pre(file: object): void } {
  return {
    name: 'proto-ops',
    visitor: {},
    // Ahead of every visitor: presets would drop an import that is only assigned to, and turn
    // an assignment to a `const` into a throw.
    pre(file) {
      lowerFile(api as BabelApi, file as BabelFile);
    },
  };
}
