// Some forms need a value of a certain type, where the source has no expression for one. The type is then printed as
// source text, in a call of `__protoOps.some<Type>()`.
import type * as ts from 'typescript';
import { someNode } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import type { Operand } from './operand';

/** `place` is the node of the virtual file where the operand will stand. It decides which names are in scope. */
export function operandOfType(types: TypeQueries, type: ts.Type, place: ts.Node): Operand {
  return { type, form: [valueOfType(types.ts, spell(types, type, place), place)] };
}

/**
 * For `Box<number>`, where `Box<T> extends Expr<T>`, a class that does the job of `DomainTypes`: its `tree` is
 * `Box<this['value']>`. Returns `undefined` for any other type, and for a class that has no name at the place.
 */
export function domainTypesFor(types: TypeQueries, wrapper: ts.Type, place: ts.Node): string | undefined {
  const { ts, checker } = types;
  const parameter = types.valueParameterOf(wrapper);
  // The second flag has the class named even if the type has an alias.
  const typeNode = parameter && typeNodeOf(types, wrapper, place, ts.NodeBuilderFlags.InTypeAlias);
  if (!parameter || !typeNode || !(ts.isTypeReferenceNode(typeNode) || ts.isImportTypeNode(typeNode))) return undefined;

  const constraint = checker.getBaseConstraintOfType(parameter.type);
  const value = constraint ? `this['value']&(${spell(types, constraint, place)})` : `this['value']`;
  const typeArguments = (typeNode.typeArguments ?? []).map((one) => print(ts, one, place));
  const className = print(ts, typeNode, place).replace(/^((?:import\(.*?\))?[^<]*)<[^]*/, '$1');
  if (parameter.index >= typeArguments.length) return undefined;
  const tree = `${className}<${typeArguments.with(parameter.index, value).join()}>`;
  return `class{value=${valueOfType(ts, 'unknown', place)};tree=${valueOfType(ts, tree, place)}}`;
}

function valueOfType(ts: TypeScript, type: string, place: ts.Node): string {
  // Generated code must not add lines, or a `@ts-expect-error` comment would miss the line that it is meant for.
  const text = addImportExtensions(ts, type).replace(/\s*\n\s*/g, ' ');
  const isJavaScript = (place.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  return isJavaScript ? `(/** @type {${text}} */(__protoOps.some()))` : `__protoOps.some<${text}>()`;
}

/**
 * The type as source text. It may have no name at the place, as when its module does not export it. It is then found
 * through a variable, or else replaced by a wider type, so that correct code gets no error.
 */
function spell(types: TypeQueries, type: ts.Type, place: ts.Node): string {
  // Each spelling of a tree makes a new type for its description, so a union can gather several copies of one tree.
  const exact =
    type.isUnion() && types.holdsTrees(type)
      ? undefined
      : (spellByName(types, type, place) ?? spellByVariable(types, type, place));
  if (exact) return exact;
  if (type.isUnion()) return [...new Set(type.types.map((one) => `(${spell(types, one, place)})`))].join('|');
  const parts = type.isIntersection() ? type.types.flatMap((part) => spellByName(types, part, place) ?? []) : [];
  return parts.length > 0 ? parts.map((part) => `(${part})`).join('&') : 'any';
}

function spellByName(types: TypeQueries, type: ts.Type, place: ts.Node): string | undefined {
  const typeNode = typeNodeOf(types, type, place);
  return typeNode && print(types.ts, typeNode, place);
}

function print(ts: TypeScript, node: ts.Node, place: ts.Node): string {
  return ts.createPrinter({ removeComments: true }).printNode(ts.EmitHint.Unspecified, node, place.getSourceFile());
}

/** Returns `undefined` if the type needs a name that is not in scope at the place. */
function typeNodeOf(
  { ts, checker }: TypeQueries,
  type: ts.Type,
  place: ts.Node,
  flags = ts.NodeBuilderFlags.None,
): ts.TypeNode | undefined {
  const { NoTruncation, IgnoreErrors } = ts.NodeBuilderFlags;
  const typeNode = checker.typeToTypeNode(type, place, NoTruncation | IgnoreErrors | flags);
  const rootOf = (name: ts.Node): ts.Node => {
    if (ts.isQualifiedName(name)) return rootOf(name.left);
    return ts.isPropertyAccessExpression(name) ? rootOf(name.expression) : name;
  };
  const isMissing = (name: ts.Node, meaning: ts.SymbolFlags): boolean => {
    const root = rootOf(name);
    return (
      ts.isIdentifier(root) && !ownParameters.has(root.text) && !checker.resolveName(root.text, place, meaning, false)
    );
  };
  const ownParameters = new Set<string>();
  const usesMissingName = (node: ts.Node): boolean => {
    if (ts.isTypeParameterDeclaration(node)) ownParameters.add(node.name.text);
    if (ts.isTypeReferenceNode(node)) return isMissing(node.typeName, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace);
    if (ts.isTypeQueryNode(node)) return isMissing(node.exprName, ts.SymbolFlags.Value);
    return ts.isComputedPropertyName(node) && isMissing(node.expression, ts.SymbolFlags.Value);
  };
  return typeNode && !someNode(ts, typeNode, usesMissingName) ? typeNode : undefined;
}

/** Looks for an earlier variable or import that has the type, is an array of it, or is a function that returns it. */
function spellByVariable({ ts, checker }: TypeQueries, type: ts.Type, place: ts.Node): string | undefined {
  const file = place.getSourceFile();
  for (const symbol of checker.getSymbolsInScope(place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias)) {
    const declaration = symbol.declarations?.[0];
    if (declaration?.getSourceFile() !== file || declaration.end > place.pos) continue;
    const own = checker.getTypeOfSymbolAtLocation(symbol, place);
    if (own === type) return `typeof ${symbol.name}`;
    if (own.getNumberIndexType() === type) return `(typeof ${symbol.name})[number]`;
    if (own.getCallSignatures().at(-1)?.getReturnType() === type) return `ReturnType<typeof ${symbol.name}>`;
  }
  return undefined;
}

/** For each extension that an import may have, those of the files that it can resolve to. */
const sourceExtensions = {
  '.js': ['.ts', '.tsx', '.d.ts', '.js', '.jsx'],
  '.mjs': ['.mts', '.d.mts', '.mjs'],
  '.cjs': ['.cts', '.d.cts', '.cjs'],
};

const absoluteImport = /import\(("(?:\/|\w:)[^"]*")\)/g;

/**
 * The compiler prints a type that is not in scope as `import("/path/to/module").Name`. With no extension, that path
 * does not resolve to an `.mts` file, nor to any file under Node's rules for modules.
 */
function addImportExtensions({ sys }: TypeScript, text: string): string {
  return text.replace(absoluteImport, (original, quotedPath: string) => {
    const path: string = JSON.parse(quotedPath);
    for (const [importExtension, extensions] of Object.entries(sourceExtensions)) {
      if (extensions.some((extension) => sys.fileExists(path + extension)))
        return `import(${JSON.stringify(path + importExtension)})`;
    }
    return original;
  });
}
