// An ESLint rule: no cycle of imports among files that have values. Imports of types count too, which the usual
// plugins leave out. A file of types alone may be part of a cycle.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const imports = new Map();

const hasValues = (text) => /^(?:export )?(?:default |async |abstract )?(?:const|let|function|class)\b/m.test(text);

function fileFor(from, specifier) {
  const file = `${resolve(dirname(from), specifier)}.ts`;
  return specifier.startsWith('.') && existsSync(file) ? file : undefined;
}

function importsOf(file) {
  if (!imports.has(file)) {
    const text = readFileSync(file, 'utf8');
    const named =
      hasValues(text) || /^export (?:\*|\{)|^import '/m.test(text) ? ts.preProcessFile(text).importedFiles : [];
    imports.set(
      file,
      named.flatMap(({ fileName }) => fileFor(file, fileName) ?? []),
    );
  }
  return imports.get(file);
}

/** The shortest chain of imports between two files. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, soFar] of chains)
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...soFar, next]);
  return chains.get(to);
}

export const noCycles = {
  create(context) {
    const check = ({ source }) => {
      const target = source && fileFor(context.filename, source.value);
      const cycle = target && hasValues(context.sourceCode.text) && chain(target, context.filename);
      const names = cycle && cycle.map((file) => relative(dirname(context.filename), file));
      if (cycle) context.report({ node: source, message: `This closes a cycle: ${names.join(' → ')}.` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
