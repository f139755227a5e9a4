// Hover, "go to definition" and "find references" for overloaded operators. The compiler does these by name, and `+`
// has no name, so they are worked out here from the operator's site and the methods that it reaches.
import type * as ts from 'typescript';
import type { OperatorSite } from '../sites/site';
import type { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import { simplifyTypeNames } from '../virtual/type-names';
import { mapSpan } from './map-spans';
import { declarationOf, methodsReachedBy, type Method } from './operator-methods';
import type { VirtualService } from './virtual-service';

/** An overloaded operator in the source. */
interface OperatorUse {
  readonly types: TypeQueries;
  readonly site: OperatorSite;
  /** The span of its token, such as the `+`. */
  readonly textSpan: ts.TextSpan;
  readonly methods: readonly Method[];
  readonly resultType: () => ts.Type | undefined;
}

/** Each public method returns `undefined` if the request is not about an operator, and is then left to the compiler. */
export class OperatorRequests {
  readonly #ts: TypeScript;

  constructor(private readonly virtual: VirtualService) {
    this.#ts = virtual.ts;
  }

  quickInfo(fileName: string, position: number): ts.QuickInfo | undefined {
    const use = this.#useAt(fileName, position);
    if (!use) return undefined;
    const { checker } = use.types;
    // Prefer the comment on the chosen overload to that on the method as a whole.
    const [method] = use.methods;
    const documented = method?.signature.getDocumentationComment(checker).length ? method.signature : method?.symbol;
    return {
      kind: this.#ts.ScriptElementKind.memberFunctionElement,
      kindModifiers: '',
      textSpan: use.textSpan,
      displayParts: [{ kind: 'text', text: simplifyTypeNames(describeOperator(use)) }],
      documentation: documented?.getDocumentationComment(checker) ?? [],
      tags: documented?.getJsDocTags(checker) ?? [],
    };
  }

  definitions(fileName: string, position: number): ts.DefinitionInfoAndBoundSpan | undefined {
    const use = this.#useAt(fileName, position);
    if (!use) return undefined;
    // Several cases of a union may reach one declaration, which is listed once.
    const receivers = new Map(use.methods.map((method) => [declarationOf(use.types, method), method.receiver]));
    const definitions = [...receivers].flatMap(([declaration, receiver]) => {
      if (!declaration) return [];
      return this.#definitionAt(declaration, use.types.displayName(receiver)) ?? [];
    });
    return { textSpan: use.textSpan, definitions };
  }

  /**
   * Lists a method's declaration and every operator that reaches it. The position may be on one of those operators, or
   * on the method's `[op.plus]`. If no operator reaches the method, the request is left to the compiler.
   */
  references(fileName: string, position: number): ts.ReferencedSymbol[] | undefined {
    const key = this.#computedKeyAt(fileName, position);
    const startingUse = key ? undefined : this.#useAt(fileName, position);
    const startingMethod = startingUse?.methods[0];
    const declaration = startingMethod ? declarationOf(startingUse.types, startingMethod) : key;
    const definition = declaration && this.#definitionAt(declaration);
    if (!definition) return undefined;

    const isSameMethod = (types: TypeQueries, method: Method): boolean => {
      const { declarations } = method.symbol;
      if (declarations?.length) return declarations.some((one) => one === declaration.parent);
      // One `Overloads<…>` clause declares many methods, so their names have to be compared too.
      return method.name === startingMethod?.name && declarationOf(types, method) === declaration;
    };
    const references = this.virtual.markedFileNames.flatMap((file) =>
      this.#usesIn(file, ([firstToken]) => firstToken)
        .filter(({ types, methods }) => methods.some((method) => isSameMethod(types, method)))
        .map(({ textSpan }) => ({ fileName: file, textSpan, isWriteAccess: false, isDefinition: false })),
    );
    if (references.length === 0) return undefined;

    const { fileName: definingFile, textSpan, name } = definition;
    return [
      {
        definition: { ...definition, displayParts: [{ kind: 'text', text: name }] },
        references: [{ fileName: definingFile, textSpan, isWriteAccess: true, isDefinition: true }, ...references],
      },
    ];
  }

  #useAt(fileName: string, position: number): OperatorUse | undefined {
    const isAtPosition = (token: ts.Node): boolean => token.getStart() <= position && position < token.end;
    return this.#usesIn(fileName, (tokens) => tokens.find(isAtPosition))[0];
  }

  /** The overloaded operators of a file. `pickToken` chooses one of an operator's tokens, or none to leave it out. */
  #usesIn(fileName: string, pickToken: (tokens: ts.Node[]) => ts.Node | undefined): OperatorUse[] {
    const file = this.virtual.plannedFile(fileName);
    if (!file) return [];
    const { planner, sites, plans, toVirtual } = file;
    const { types } = planner;

    const uses: OperatorUse[] = [];
    for (const site of sites) {
      if (site.kind !== 'operator' || !plans.has(site)) continue;
      const token = pickToken(tokensOf(this.#ts, site.node));
      if (!token) continue;
      const operands = planner.operandsOf(site, toVirtual);
      const alwaysRebinds = !!site.staged && planner.mergesOf(site.staged, toVirtual).isLocalVariable(operands[0].node);
      const virtualNode = toVirtual(site.node);
      uses.push({
        types,
        site,
        textSpan: spanOf(token),
        methods: methodsReachedBy(types, site.operator, operands, alwaysRebinds),
        resultType: () => virtualNode && types.checker.getTypeAtLocation(virtualNode),
      });
    }
    return uses;
  }

  /**
   * The key such as `[op.plus]` at a position, as a node of the virtual file. A position on the `op` does not count.
   */
  #computedKeyAt(fileName: string, position: number): ts.ComputedPropertyName | undefined {
    const ts = this.#ts;
    const at = this.virtual.lookUp(fileName)?.virtualFile.toVirtual(position) ?? position;
    const search = (node: ts.Node): ts.ComputedPropertyName | undefined => {
      if (ts.isComputedPropertyName(node)) return node;
      return ts.forEachChild(node, (child) => (child.getStart() <= at && at <= child.end ? search(child) : undefined));
    };
    const file = this.virtual.serviceFor().getProgram()?.getSourceFile(fileName);
    const key = file && search(file);
    if (!key || !ts.isPropertyAccessExpression(key.expression)) return key;
    const isOnOp = key.getStart() < at && at <= key.expression.expression.end;
    return isOnOp ? undefined : key;
  }

  /** Describes a node of the virtual files by its place in the source. */
  #definitionAt(node: ts.Node, containerName = ''): ts.DefinitionInfo | undefined {
    const { fileName } = node.getSourceFile();
    const textSpan = mapSpan(spanOf(node), this.virtual.lookUp(fileName)?.virtualFile);
    const { memberFunctionElement: kind, classElement: containerKind } = this.#ts.ScriptElementKind;
    return textSpan && { fileName, textSpan, kind, name: node.getText(), containerKind, containerName };
  }
}

function spanOf(node: ts.Node): ts.TextSpan {
  return { start: node.getStart(), length: node.getWidth() };
}

/** The punctuation of an operator: its `+`, its `?` and `:`, or the brackets of a subscript or a call. */
function tokensOf(ts: TypeScript, node: ts.Expression): ts.Node[] {
  if (ts.isBinaryExpression(node)) return [node.operatorToken];
  if (ts.isConditionalExpression(node)) return [node.questionToken, node.colonToken];
  const { FirstPunctuation, LastPunctuation } = ts.SyntaxKind;
  return node.getChildren().filter(({ kind }) => FirstPunctuation <= kind && kind <= LastPunctuation);
}

/** The text of a hover: a line for each method, or just the type of the result if the operator reaches none. */
function describeOperator(use: OperatorUse): string {
  const { types, site, methods } = use;
  if (methods.length > 0) return [...new Set(methods.map((method) => describeMethod(use, method)))].join('\n');
  const result = use.resultType();
  return `(operator) ${site.operator.syntax}: ${result ? types.displayName(result) : 'any'}`;
}

/** `Defer` as a case of a union, in each way that the compiler prints it. */
const deferInUnion = /(?:typeof defer|unique symbol|Defer) \| | \| (?:typeof defer|unique symbol|Defer)\b/;

/** For example, `(method) Vec[op.plus](other: Vec): Vec`. */
function describeMethod(use: OperatorUse, method: Method): string {
  const { types } = use;
  const { name, receiver } = method;
  const owner = types.displayName(receiver);
  const member = types.hasMethod(receiver, name) ? `[op.${name}]` : `.${name}`;
  return `(method) ${owner}${member}${describeSignature(use, method).replace(deferInUnion, '')}`;
}

function describeSignature({ types, resultType }: OperatorUse, { signature, argumentTypes }: Method): string {
  const { ts, checker } = types;
  if (!signature.typeParameters)
    return checker.signatureToString(signature, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
  // The generic signature of an adapter is hard to read, so show the types that it has at this call.
  const parameters = argumentTypes.map(
    (type, index) => `${signature.parameters[index]?.name ?? 'value'}: ${types.displayName(type)}`,
  );
  return `(${parameters.join(', ')}): ${types.displayName(resultType() ?? checker.getVoidType())}`;
}
