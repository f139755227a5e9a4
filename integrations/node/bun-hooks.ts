// Bun ignores Node's module hooks, so under `bun run` and `bun test` we register a Bun plugin. Bun removes types and
// JSX itself, which leaves only the lowering to us.
import { dirname, resolve } from 'node:path';
import { lowerSource } from '../lower-source';
import { markedDependencies } from '../marked-dependencies';
import { readSource } from '../read-source';

/** The part of the global `Bun` that we use. */
export interface Bun {
  plugin(plugin: {
    name: string;
    setup(builder: { onLoad(options: { filter: RegExp }, load: (file: { path: string }) => object): void }): void;
  }): void;
}

/** Matches the relative path in `import text from './a.js' with { type: 'text' }`, and in the `import()` form of it. */
const importAsData = /['"](\.[^'"]+)['"]\s*(?:with|,\s*\{\s*with:)\s*\{\s*type:\s*['"](?:text|file)['"]/g;

/** Matches the path of every script that is outside `node_modules`, or inside a dependency that has marked code. */
function filesToLoad(): RegExp {
  const outsideDependencies = '(?!.*/node_modules/)';
  const insideMarkedDependencies = markedDependencies(process.cwd()).map(
    (name) => `.*/node_modules/${name.replaceAll('.', '\\.')}/`,
  );
  const pattern = String.raw`^(?:${[outsideDependencies, ...insideMarkedDependencies].join('|')}).*\.[cm]?[jt]sx?$`;
  const eitherSlash = String.raw`[\\/]`;
  return new RegExp(pattern.replaceAll('/', eitherSlash));
}

export function installBunHooks(bun: Bun): void {
  // A file that is imported as text must stay as it is. Bun does not tell us how a file is being imported, but we
  // always see its importer first, and can read the import there.
  const importedAsData = new Set<string>();
  const filter = filesToLoad();
  bun.plugin({
    name: 'proto-ops',
    setup(builder) {
      builder.onLoad({ filter }, ({ path }) => {
        const source = readSource(path);
        if (importedAsData.has(path)) return { contents: source };
        for (const [, specifier = ''] of source.matchAll(importAsData)) {
          importedAsData.add(resolve(dirname(path), specifier));
        }
        const lowered = lowerSource({ source, file: path, format: 'detect', keepsLines: true });
        return { contents: lowered?.code ?? source };
      });
    },
  });
}
