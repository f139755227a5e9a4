// The way into this folder. It edits the declaration files that the compiler has written, so that each tree is named by
// its wrapper, and the description of its domain is written once, beside the wrapper class.
import type * as ts from 'typescript';
import { findSoleWrappers, type SoleWrapper } from '../sole-wrappers';
import { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import { shippedTrees } from '../virtual/tree-names';
import { DescriptionAliases } from './description-aliases';
import { wrapperInterface, type WrapperInterface } from './wrapper-interface';

/** A wrapper class that can describe its domain, with the place where it is declared. */
interface PublishedWrapper extends SoleWrapper, WrapperInterface {
  readonly declaration: ts.ClassDeclaration;
}

type NamedType = ts.TypeReferenceNode | ts.ImportTypeNode;

/** The description of a domain, as a declaration file has it. */
interface Description {
  readonly node: ts.TypeLiteralNode;
  /** There is none if the domain is only known by its wrapper class. */
  readonly domainName: string | undefined;
  readonly isCallable: boolean;
  readonly wrapper: ts.TypeNode | undefined;
}

/** Most projects publish no tree, and are spared the work. Every description of a domain has the member `isCallable`. */
export function mayDescribeDomains(texts: ReadonlyMap<string, string>): boolean {
  return [...texts.values()].some((text) => text.includes('isCallable: '));
}

/** Takes the text of each file that was written from `program` by its path, and returns the same with shorter types. */
export function shortenDeclarations(
  ts: TypeScript,
  texts: ReadonlyMap<string, string>,
  program: ts.Program,
): ReadonlyMap<string, string> {
  if (!mayDescribeDomains(texts)) return texts;
  const types = TypeQueries.of(ts, program);
  if (!types) return texts;

  const files = new Map<string, ts.SourceFile>();
  for (const [path, text] of texts)
    if (/\.d\.[cm]?ts$/.test(path)) files.set(path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  const classes = [...files.values()].flatMap(({ statements }) => statements.filter(ts.isClassDeclaration));
  const wrappers = findSoleWrappers(types).flatMap((wrapper): PublishedWrapper[] => {
    const [declaration, ...namesakes] = classes.filter(({ name }) => name?.text === wrapper.className);
    const merged = declaration && namesakes.length === 0 && wrapperInterface(types, wrapper, declaration);
    return merged ? [{ ...wrapper, ...merged, declaration }] : [];
  });

  const shortened = new Map(texts);
  for (const [path, file] of files) shortened.set(path, new Shortener(ts, wrappers).textOfFile(file));
  return shortened;
}

/** A declaration map leads from lines of the file to the source, so in a file that has one, no line may move. */
function keepingLines(node: ts.Node, replacement: string): string {
  if (!node.getSourceFile().text.includes('//# sourceMappingURL=')) return replacement;
  const lostLines = node.getText().split('\n').length - replacement.split('\n').length;
  return '\n'.repeat(Math.max(0, lostLines)) + replacement;
}

/** Shortens one file. */
class Shortener {
  readonly #aliases: DescriptionAliases;

  constructor(
    private readonly ts: TypeScript,
    private readonly wrappers: readonly PublishedWrapper[],
  ) {
    this.#aliases = new DescriptionAliases(ts);
  }

  /** The interfaces and aliases go at the end, where they move no other line. */
  textOfFile(file: ts.SourceFile): string {
    const interfaces = this.wrappers.filter(({ declaration }) => declaration.parent === file).map(({ text }) => text);
    const text = file.text.slice(0, file.getStart()) + this.#textOf(file);
    const added = [...interfaces, ...this.#aliases.declarations].join('');
    if (added === '') return text;
    // Without this, a declaration file exports even what is not marked as exported.
    const ending = /^export \{/m.test(text) ? '' : '\nexport {};';
    return text.replace(/\r?\n(?:\/\/# sourceMappingURL=.*)?$/, (last) => added + ending + last);
  }

  #textOf(node: ts.Node): string {
    const { ts } = this;
    const isParenthesized = ts.isParenthesizedTypeNode(node);
    const inner = isParenthesized ? node.type : node;
    if (ts.isIntersectionTypeNode(inner)) {
      const parts = this.#partsOf(inner);
      const joined = parts.join(' & ');
      return keepingLines(node, isParenthesized && parts.length > 1 ? `(${joined})` : joined);
    }
    if (ts.isUnionTypeNode(node)) {
      // Trees that differ only in their descriptions are the same once those are gone.
      const cases = new Set(node.types.map((one) => this.#textOf(one).trimStart()));
      if (cases.size < node.types.length) return keepingLines(node, [...cases].join(' | '));
    }
    if (ts.isTypeLiteralNode(node) && this.#isNamed(node.parent) && node === this.#descriptionIn(node.parent)?.node) {
      const alias = this.#aliases.nameFor(node, this.#descriptionIn(node.parent)?.domainName, () => this.#copy(node));
      if (alias) return keepingLines(node, alias);
    }
    return this.#copy(node);
  }

  /** The node's own text, with each of its children shortened. */
  #copy(node: ts.Node): string {
    const { ts } = this;
    const source = node.getSourceFile().text;
    let text = '';
    let position = node.getStart();
    ts.forEachChild(node, (child) => {
      text += source.slice(position, child.getStart()) + this.#textOf(child);
      position = child.end;
    });
    return text + source.slice(position, node.end);
  }

  /** The parts of an intersection. A tree is its wrapper, a part that holds its description, and perhaps a function. */
  #partsOf({ types }: ts.IntersectionTypeNode): string[] {
    const textsOf = (parts: readonly ts.TypeNode[]): string[] => parts.map((part) => this.#textOf(part));
    for (const [index, holder] of types.entries()) {
      const wrapper = types[index - 1];
      if (!wrapper || !this.#isNamed(wrapper) || !this.#isNamed(holder)) continue;
      const short = this.#shorten(wrapper, holder);
      if (!short) continue;
      const rest = types.slice(index + (short.includesCalls ? 2 : 1));
      return [...textsOf(types.slice(0, index - 1)), ...short.parts, ...textsOf(rest)];
    }
    return textsOf(types);
  }

  /** The description of a domain, if the type is one of the two that can hold one, and does. */
  #descriptionIn(holder: NamedType): Description | undefined {
    const { ts } = this;
    const node = holder.typeArguments?.at(-1);
    if (!['Expr', 'ProtoOpsDomain'].includes(this.#nameOf(holder))) return undefined;
    if (!node || !ts.isTypeLiteralNode(node)) return undefined;
    const member = (name: string): ts.TypeNode | undefined =>
      node.members.filter(ts.isPropertySignature).find((one) => one.name.getText() === name)?.type;
    const name = member('name');
    if (!name || !member('isCallable')) return undefined;
    const domainName = ts.isLiteralTypeNode(name) && ts.isStringLiteral(name.literal) ? name.literal.text : undefined;
    return { node, domainName, isCallable: member('isCallable')?.getText() === 'true', wrapper: member('wrapper') };
  }

  /** Returns `undefined` where a shorter type would lose something that a user's checker needs. */
  #shorten(wrapper: NamedType, holder: NamedType): { parts: string[]; includesCalls: boolean } | undefined {
    const description = this.#descriptionIn(holder);
    if (!description) return undefined;
    const { domainName, isCallable } = description;
    const value = this.#nameOf(holder) === 'Expr' ? this.#textOf(holder.typeArguments![0]!) : undefined;
    const wrapperText = this.#textOf(wrapper);
    const shipped = shippedTrees.get(this.#nameOf(wrapper));
    if (shipped && value && shipped.domain === domainName) {
      const alias = `import("${shipped.module}").${shipped.alias}`;
      return { parts: [`${alias}<${value}>`], includesCalls: isCallable };
    }

    // A domain with no generator has `Expr` itself for a wrapper, which adds nothing.
    if (this.#nameOf(wrapper) === 'Expr' && wrapperText.endsWith('<unknown, unknown>'))
      return { parts: [this.#textOf(holder)], includesCalls: false };

    // An operator on a value that is annotated with only its wrapper gives a tree whose domain has no name.
    const isSameAsWrapper = wrapper.typeArguments ? wrapperText.endsWith(`<${value}>`) : value === 'unknown';
    if (domainName === undefined && isSameAsWrapper) return { parts: [wrapperText], includesCalls: false };
    const published = this.wrappers.find((one) =>
      domainName === undefined ? one.className === this.#nameOf(wrapper) : one.domainName === domainName,
    );
    // With a generator that chooses among classes, or with `everyKey`, the part before the description is another type.
    if (!published || description.wrapper?.kind !== wrapper.kind) return undefined;

    const includesCalls = isCallable && published.hasCalls;
    if (!value) return { parts: [wrapperText], includesCalls };
    if (published.isGenericInValue && this.#nameOf(wrapper) !== 'Omit')
      return { parts: [`${this.#headOf(wrapper)}<${value}>`], includesCalls };
    return { parts: [wrapperText, `${this.#headOf(holder)}<${value}>`], includesCalls };
  }

  #isNamed(node: ts.Node): node is NamedType {
    return this.ts.isTypeReferenceNode(node) || this.ts.isImportTypeNode(node);
  }

  /** The last part of a type's name, as `Expr` is of `import("proto-ops").Expr<number>`. */
  #nameOf(node: NamedType): string {
    return /[\w$]*$/.exec(this.#headOf(node))?.[0] ?? '';
  }

  /** A type without its type arguments. */
  #headOf(node: NamedType): string {
    const end = node.typeArguments ? node.typeArguments.pos - '<'.length : node.end;
    return node.getSourceFile().text.slice(node.getStart(), end);
  }
}
