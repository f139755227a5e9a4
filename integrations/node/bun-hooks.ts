import { dirname, resolve } from 'node:path';
import { markedDependencies } from '../dependencies';
import { lowerSource } from '../lower-source';
import { readSource } from '../read-source';

export interface Bun {
  plugin(plugin: {
    name: string;
    setup(builder: { onLoad(options: { filter: RegExp }, load: (file: { path: string }) => object): void }): void;
  }): void;
}

const importAsData = /['"](\.[^'"]+)['"]\s*(?:with|,\s*\{\s*with:)\s*\{\s*type:\s*['"](?:text|file)['"]/g;

export function hookBun(bun: Bun): void {
  // Bun does not say how a file is imported, but its importer passes through here first.
  const wantedAsData = new Set<string>();
  const marked = markedDependencies(process.cwd()).map((name) => `|.*/node_modules/${name.replaceAll('.', '\\.')}/`);
  const filter = new RegExp(
    String.raw`^(?:(?!.*/node_modules/)${marked.join('')}).*\.[cm]?[jt]sx?$`.replaceAll('/', '[\\\\/]'),
  );
  bun.plugin({
    name: 'proto-ops',
    setup(builder) {
      builder.onLoad({ filter }, ({ path }) => {
        const source = readSource(path);
        if (wantedAsData.has(path)) return { contents: source };
        for (const [, name] of source.matchAll(importAsData)) wantedAsData.add(resolve(dirname(path), name!));
        const lowered = lowerSource({ source, file: path, format: 'detect', keepsLines: true });
        return { contents: lowered?.code ?? source };
      });
    },
  });
}
