// A facade is a small generated ES module that stands in for a file which Node cannot import as the user expects. It
// loads the real file with `require`, and exports the result both as its default and under each name.
import { readFileSync } from 'node:fs';
import { withoutByteOrderMark } from '../read-source';
import { transpile } from './transpile';

function requireFacade(file: string, names: readonly string[]): string {
  const namedExports = names.map((name, index) => {
    const quoted = JSON.stringify(name);
    return `const v${index} = all[${quoted}]; export { v${index} as ${quoted} };`;
  });
  return `import { createRequire } from 'node:module';
    const all = createRequire(import.meta.url)(${JSON.stringify(file)});
    export default all;
    ${namedExports.join(' ')}`;
}

/**
 * The facade for a `.cts` file that is written with `export`. Node finds the exports of a CommonJS file by scanning its
 * text on disk for assignments to `exports`, and would find none in this one.
 */
export function ctsFacade(code: string, file: string): string {
  // esbuild ends its CommonJS output with `0 && (module.exports = { a, b })`, which has one name on each line.
  const annotation = /^0 && \(module\.exports = \{([^}]*)/m.exec(transpile(code, file, 'commonjs'))?.[1] ?? '';
  const names = annotation.match(/(?<=^ +)[\p{ID_Continue}$]+/gmu) ?? [];
  return requireFacade(file, names);
}

function keysOfJsonFile(file: string): string[] {
  try {
    return Object.keys(JSON.parse(withoutByteOrderMark(readFileSync(file, 'utf8'))) ?? {});
  } catch {
    // The facade's `require` will report the problem, along with the name of the file.
    return [];
  }
}

const identifier = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** The facade for JSON that is imported without `with { type: 'json' }`, which TypeScript allows and Node does not. */
export function jsonFacade(file: string): string {
  const names = keysOfJsonFile(file).filter((key) => key !== 'default' && identifier.test(key));
  return requireFacade(file, names);
}
