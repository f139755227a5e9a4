// Writes the interface by which a published wrapper class describes its domain. It merges into the class.
import type * as ts from 'typescript';
import { someNode } from '../sites/syntax';
import type { SoleWrapper } from '../sole-wrappers';
import { publishedDomainKey, type TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';

export interface WrapperInterface {
  readonly text: string;
  /** Whether it has the call signatures of the trees, so that their types need not add them. */
  readonly hasCalls: boolean;
}

/** `declaration` is the class in its declaration file. Returns `undefined` if the interface cannot be written there. */
export function wrapperInterface(
  types: TypeQueries,
  wrapper: SoleWrapper,
  declaration: ts.ClassDeclaration,
): WrapperInterface | undefined {
  const { ts, checker } = types;
  const { symbol, className, isCallable, isGenericInValue } = wrapper;
  const inferred = checker.typeToString(wrapper.description, symbol.valueDeclaration, ts.TypeFormatFlags.NoTruncation);
  if (!canBeWrittenIn(types, inferred, declaration.getSourceFile())) return undefined;

  // Types cannot apply a class to a type argument, so a generic one needs the `tree` that `DomainTypes` would declare.
  const typesName = `${className}$Types`;
  const description = isGenericInValue ? inferred.replace('{', `{ types: ${typesName};`) : inferred;
  // Without `[op.function]`, a call builds a node.
  const signatures = wrapper.overloadsCalls ? callSignaturesOf(ts, declaration) : ['(...args: unknown[]): this;'];
  const calls = isCallable ? signatures : [];
  const parameters = declaration.typeParameters?.map((parameter) => parameter.getText()).join(', ');
  const flags = ts.getCombinedModifierFlags(declaration);
  const exported = flags & ts.ModifierFlags.Default ? 'export default ' : 'export ';
  const keywords = `${flags & ts.ModifierFlags.Export ? exported : ''}interface`;
  const lines = [
    `${keywords} ${className}${parameters ? `<${parameters}>` : ''} {`,
    '    /** Tells the type checker which domain these trees belong to. It does not exist at run time. */',
    `    readonly '${publishedDomainKey}': ${description};`,
    ...calls.map((call) => `    ${call}`),
    '}',
    ...(isGenericInValue ? [`interface ${typesName} { value: unknown; tree: ${className}<this['value']> }`] : []),
  ];
  return { text: `\n${lines.join('\n')}`, hasCalls: calls.length > 0 };
}

/** The class's overloads of `[op.function]`, without that name. */
function callSignaturesOf(ts: TypeScript, declaration: ts.ClassDeclaration): string[] {
  return declaration.members.filter(ts.isMethodDeclaration).flatMap(({ name, end }) => {
    const key = ts.isComputedPropertyName(name) ? name.expression : undefined;
    const isCall = key && ts.isPropertyAccessExpression(key) && key.name.text === 'function';
    return isCall ? declaration.getSourceFile().text.slice(name.end, end) : [];
  });
}

/** A declaration file has only those of its source's imports and private types that its exports use. */
function canBeWrittenIn({ ts, checker }: TypeQueries, type: string, file: ts.SourceFile): boolean {
  const declared = new Set<string>();
  const noteNames = (node: ts.Node): void => {
    const isImport = ts.findAncestor(node, ts.isImportDeclaration) !== undefined;
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) declared.add(name.text);
    if (isImport || ts.isSourceFile(node)) ts.forEachChild(node, noteNames);
  };
  noteNames(file);

  const isMissing = (node: ts.Node): boolean => {
    if (ts.isImportTypeNode(node)) return /^"(?:\/|\w:)/.test(node.argument.getText());
    if (ts.isTypeQueryNode(node) || ts.isComputedPropertyName(node)) return true;
    const name = ts.isTypeReferenceNode(node) ? node.typeName.getText().split('.')[0] : undefined;
    if (name === undefined || declared.has(name)) return false;
    return !checker.resolveName(name, undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false);
  };
  return !someNode(ts, ts.createSourceFile('type.ts', `type T = ${type}`, ts.ScriptTarget.Latest, true), isMissing);
}
