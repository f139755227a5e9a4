// Where no class identifies a domain, each of its trees has to keep the description. This gives that a name, so that it
// is written once in each file: `Expr<number, plain$Domain>`.
import type * as ts from 'typescript';
import { someNode } from '../sites/syntax';
import type { TypeScript } from '../typescript';

/** The aliases of one declaration file. */
export class DescriptionAliases {
  /** By the text of the description. */
  readonly #names = new Map<string, string>();

  constructor(private readonly ts: TypeScript) {}

  /** These are aliases and not interfaces, because the compiler can write an alias out where it cannot be imported. */
  get declarations(): string[] {
    return [...this.#names].map(([text, name]) => `\ntype ${name} = ${text};`);
  }

  /** Returns `undefined` if the description would mean something else at the top of the file. */
  nameFor(description: ts.Node, domainName: string | undefined, textOf: () => string): string | undefined {
    if (this.#dependsOnPlace(description)) return undefined;
    const text = textOf().replace(/\s*\n\s*/g, ' ');
    const stem = `${(domainName ?? 'unnamed').replace(/\W/g, '_').replace(/^\d/, '_$&')}$Domain`;
    const namesakes = [...this.#names.values()].filter((name) => name.startsWith(stem));
    const name = this.#names.get(text) ?? (namesakes.length === 0 ? stem : `${stem}${namesakes.length + 1}`);
    this.#names.set(text, name);
    return name;
  }

  #dependsOnPlace(description: ts.Node): boolean {
    const { ts } = this;
    const localNames = new Set<string>();
    for (let outer = description.parent; !ts.isSourceFile(outer); outer = outer.parent) {
      if (ts.isModuleBlock(outer) || ts.isConditionalTypeNode(outer)) return true;
      ts.forEachChild(outer, (child) => {
        if (ts.isTypeParameterDeclaration(child) || ts.isParameter(child)) localNames.add(child.name.getText());
      });
    }
    return someNode(ts, description, (node) => {
      // A comment would run on into the rest of the description, once that is on one line.
      if (ts.isThisTypeNode(node) || node.getFullText().trimStart().startsWith('//')) return true;
      const isMemberName = ts.isPropertySignature(node.parent) && node.parent.name === node;
      return ts.isIdentifier(node) && !isMemberName && localNames.has(node.text);
    });
  }
}
