// An ESLint rule that forbids a cycle of imports among files that have values. An import of types counts too, which
// the usual plugins leave out. A file that holds only types may be part of a cycle.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const declaresValues = (source) =>
  /^(?:export )?(?:default |async |abstract )?(?:const|let|function|class)\b/m.test(source);

const forwardsValues = (source) => /^export (?:\*|\{)|^import '/m.test(source);

/** Returns the source file that a relative import names, or undefined for any other import. */
function resolveImport(importer, specifier) {
  const file = `${resolve(dirname(importer), specifier)}.ts`;
  return specifier.startsWith('.') && existsSync(file) ? file : undefined;
}

function readImports(file) {
  const source = readFileSync(file, 'utf8');
  // Treating a file of types as if it imported nothing ends every chain that passes through it.
  if (!declaresValues(source) && !forwardsValues(source)) return [];
  return ts.preProcessFile(source).importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
}

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) importsByFile.set(file, readImports(file));
  return importsByFile.get(file);
}

/** Returns the shortest chain of imports that leads from one file to another, if there is one. */
function shortestChain(from, to) {
  // This is a breadth-first search: a loop over a Map also visits the entries that are added on the way.
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    for (const next of importsOf(file)) {
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return chains.get(to);
}

export const noCycles = {
  create(context) {
    if (!declaresValues(context.sourceCode.text)) return {};

    function checkImport({ source }) {
      // `export const` and `export { a }` have no source.
      if (!source) return;
      const imported = resolveImport(context.filename, source.value);
      if (!imported) return;
      const cycle = shortestChain(imported, context.filename);
      if (!cycle) return;
      const names = cycle.map((file) => relative(dirname(context.filename), file));
      context.report({ node: source, message: `This closes a cycle: ${names.join(' → ')}.` });
    }

    return { ImportDeclaration: checkImport, ExportNamedDeclaration: checkImport, ExportAllDeclaration: checkImport };
  },
};
