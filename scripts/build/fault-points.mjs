// A fault point is a place in the source where a test can plant a fault, to show that a comparison would find it. It is
// a comment directly before an expression:
//
//   return /* fault point: floored-remainder */ signsDiffer ? rest + b : rest;
//
// The point covers the longest expression that starts there, which here is the whole conditional. A fault names the
// point and gives a replacement, in which `$&` stands for the original expression. A replacement mentions no names from
// the source, so the code around a point can be renamed and moved freely.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root, sourceFolders, typeScriptFilesIn } from './sources.mjs';

const faultPointComment = /\/\* fault point: (\S+) \*\/\s*/g;

function longestExpressionAt(node, position) {
  if (position < node.pos || position >= node.end) return undefined;
  if (ts.isExpression(node) && node.getStart() === position) return node;
  return node.forEachChild((child) => longestExpressionAt(child, position));
}

/** Returns the `name`, the `file` and the `source` of each point, and the `start` and `end` of its expression. */
export function findFaultPoints() {
  return typeScriptFilesIn(sourceFolders).flatMap((file) => {
    const source = readFileSync(join(root, file), 'utf8');
    return [...source.matchAll(faultPointComment)].map((match) => {
      const [comment, name] = match;
      const start = match.index + comment.length;
      const expression = longestExpressionAt(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true), start);
      if (!expression) throw new Error(`${file}: no expression follows the fault point '${name}'.`);
      return { name, file, source, start, end: expression.end };
    });
  });
}

/** Returns the one source file that the fault changes, in the form that `writeBundles` takes as `replacedSources`. */
export function plantFault({ point, replacement }) {
  const found = findFaultPoints().filter(({ name }) => name === point);
  if (found.length !== 1) throw new Error(`The source has ${found.length} fault points named '${point}'.`);

  const [{ file, source, start, end }] = found;
  const faulty = replacement.split('$&').join(`(${source.slice(start, end)})`);
  return new Map([[file, `${source.slice(0, start)}(${faulty})${source.slice(end)}`]]);
}
