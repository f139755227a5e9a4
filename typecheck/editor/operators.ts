// Hover, definitions and references for overloaded operators, which have no name for the compiler to look up.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import { withReadableTypes } from '../virtual/type-names';
import { mapSpans } from './map-spans';
import { declarationOf, methodsAt, tokensOf, type Method, type OperatorSite } from './operator-methods';
import type { VirtualService } from './virtual-service';

interface Use {
  readonly types: TypeQueries;
  readonly site: OperatorSite;
  readonly textSpan: ts.TextSpan;
  readonly methods: readonly Method[];
  readonly result: () => ts.Type | undefined;
}

const spanOf = (node: ts.Node): ts.TextSpan => ({ start: node.getStart(), length: node.getWidth() });

function headingOf({ types, result }: Use, { name, receiver, signature, args }: Method): string {
  const { checker, ts } = types;
  const owner = types.displayName(receiver);
  const member = types.traitsOf(receiver).methods.has(name) ? `[op.${name}]` : `.${name}`;
  // An adapter's generic signature says less than the types at hand.
  const given = args.map(
    (type, index) => `${signature.parameters[index]?.name ?? 'value'}: ${types.displayName(type)}`,
  );
  const text = signature.typeParameters
    ? `(${given.join(', ')}): ${types.displayName(result() ?? checker.getVoidType())}`
    : checker.signatureToString(signature, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
  return `(method) ${owner}${member}${text.replace(/(?:typeof defer|unique symbol|Defer) \| | \| (?:typeof defer|unique symbol|Defer)\b/, '')}`;
}

export class Operators {
  constructor(
    private readonly ts: TypeScript,
    private readonly views: VirtualService,
  ) {}

  /** The overloaded operators of a file that have a sign which `accepts` takes. */
  #usesIn(fileName: string, accepts: (token: ts.Node, index: number) => boolean): Use[] {
    const found = this.views.inspect(fileName, (_, planner, sites, overloaded, find) =>
      sites.flatMap((site): Use[] => {
        const token = site.kind === 'operator' && overloaded.has(site) && tokensOf(this.ts, site).find(accepts);
        if (!token) return [];
        const { types } = planner;
        const rebinds = !!site.staged && planner.mergesOf(site.staged, find).isLocalVariable(site.operands[0]!);
        const methods = methodsAt(types, site, planner.operandsOf(site, find), rebinds);
        const inView = find(site.node);
        return [
          {
            types,
            site,
            textSpan: spanOf(token),
            methods,
            result: () => inView && types.checker.getTypeAtLocation(inView),
          },
        ];
      }),
    );
    return found ?? [];
  }

  #useAt(fileName: string, position: number): Use | undefined {
    return this.#usesIn(fileName, (token) => token.getStart() <= position && position < token.end)[0];
  }

  quickInfo(fileName: string, position: number): ts.QuickInfo | undefined {
    const use = this.#useAt(fileName, position);
    if (!use) return undefined;
    const { types, site, methods, textSpan } = use;
    const { checker } = types;
    const result = use.result();
    const headings = [...new Set(methods.map((method) => headingOf(use, method)))];
    const text =
      headings.join('\n') || `(operator) ${site.operator.syntax}: ${result ? types.displayName(result) : 'any'}`;
    const { signature, symbol } = methods[0] ?? {};
    const documented = signature?.getDocumentationComment(checker).length ? signature : symbol;
    return {
      kind: this.ts.ScriptElementKind.memberFunctionElement,
      kindModifiers: '',
      textSpan,
      displayParts: [{ kind: 'text', text: withReadableTypes(text) as string }],
      documentation: documented?.getDocumentationComment(checker) ?? [],
      tags: documented?.getJsDocTags(checker) ?? [],
    };
  }

  /** A declaration's place in the user's own text. */
  #definitionOf(node: ts.Node, containerName = ''): ts.DefinitionInfo | undefined {
    const { fileName } = node.getSourceFile();
    const { memberFunctionElement: kind, classElement: containerKind } = this.ts.ScriptElementKind;
    const info = { fileName, textSpan: spanOf(node), kind, name: node.getText(), containerKind, containerName };
    return mapSpans(info, fileName, this.views.lookUp);
  }

  definitions(fileName: string, position: number): ts.DefinitionInfoAndBoundSpan | undefined {
    const use = this.#useAt(fileName, position);
    if (!use) return undefined;
    const declared = new Map(use.methods.map((method) => [declarationOf(use.types, method), method.receiver]));
    const definitions = [...declared].flatMap(
      ([node, owner]) => (node && this.#definitionOf(node, use.types.displayName(owner))) ?? [],
    );
    return { textSpan: use.textSpan, definitions };
  }

  /** The `[op.plus]` at the position, unless that is on `op` itself. */
  #keyAt(fileName: string, position: number): ts.Node | undefined {
    const { ts, views } = this;
    const at = views.lookUp(fileName)?.view.toVirtual(position) ?? position;
    const descend = (node: ts.Node): ts.Node | undefined => {
      if (ts.isComputedPropertyName(node)) return node;
      return ts.forEachChild(node, (child) => (child.getStart() <= at && at <= child.end ? descend(child) : undefined));
    };
    const file = views.serviceFor().getProgram()?.getSourceFile(fileName);
    const key = file && (descend(file) as ts.ComputedPropertyName | undefined);
    const isOnOwner =
      key &&
      ts.isPropertyAccessExpression(key.expression) &&
      at > key.getStart() &&
      at <= key.expression.expression.end;
    return isOnOwner ? undefined : key;
  }

  /** The method's declaration and each operator that reaches it. Nothing if no operator does. */
  references(fileName: string, position: number): ts.ReferencedSymbol[] | undefined {
    const key = this.#keyAt(fileName, position);
    const use = key ? undefined : this.#useAt(fileName, position);
    const name = key ?? (use?.methods[0] && declarationOf(use.types, use.methods[0]));
    const definition = name && this.#definitionOf(name);
    if (!definition) return undefined;
    const reaches = (one: Use): boolean =>
      one.methods.some((method) =>
        method.symbol.declarations?.length
          ? method.symbol.declarations.includes(name.parent as ts.Declaration)
          : method.name === use?.methods[0]!.name && declarationOf(one.types, method) === name,
      );
    const uses = this.views.markedFiles.flatMap((file) =>
      this.#usesIn(file, (_, index) => index === 0)
        .filter(reaches)
        .map(({ textSpan }) => ({ fileName: file, textSpan, isWriteAccess: false, isDefinition: false })),
    );
    if (uses.length === 0) return undefined;
    const own = {
      fileName: definition.fileName,
      textSpan: definition.textSpan,
      isWriteAccess: true,
      isDefinition: true,
    };
    return [
      {
        definition: { ...definition, displayParts: [{ kind: 'text', text: definition.name }] },
        references: [own, ...uses],
      },
    ];
  }
}
