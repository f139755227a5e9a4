// The compiler reads Babel's syntax tree, and the checker reads TypeScript's. The rules in this folder must give both
// the same answers, so they read neither tree directly. Each side describes its nodes through the interfaces below.

/**
 * What the rules need to know about one node. Parentheses have no shape of their own, because Babel's tree leaves
 * them out.
 */
export type Shape<Node> =
  | { readonly kind: 'name'; readonly name: string }
  /** A string literal or an untagged template. */
  | { readonly kind: 'string' }
  /** The other literals that give primitives. */
  | { readonly kind: 'number' | 'bigint' | 'boolean' | 'null' }
  /** A literal that creates an array, an object or a regular expression. */
  | { readonly kind: 'objectLiteral' }
  /** `o.p` or `o[k]`. `name` is the identifier after the dot or between the brackets, if there is one. */
  | { readonly kind: 'member'; readonly object: Node; readonly name: string | undefined; readonly isComputed: boolean }
  /** A member in an optional chain, such as `o?.p` or `o?.p.q`. */
  | { readonly kind: 'optionalMember' }
  /** A call in an optional chain is not a `call`. Its shape is `other`. */
  | { readonly kind: 'call' | 'new'; readonly callee: Node; readonly arguments: readonly Node[] }
  /** Any operator with one operand, including `typeof`, `void`, `delete`, `++` and `--`. */
  | { readonly kind: 'unary'; readonly syntax: string; readonly operand: Node }
  /** A `logical` operator is `&&`, `||` or `??`. */
  | {
      readonly kind: 'binary' | 'logical' | 'assignment';
      readonly syntax: string;
      readonly left: Node;
      readonly right: Node;
    }
  /** A `?:` or a comma expression, with all of its operands. */
  | { readonly kind: 'conditional' | 'sequence'; readonly operands: readonly Node[] }
  /** An arrow function or a function expression. */
  | { readonly kind: 'function' }
  | { readonly kind: 'class' | 'import' | 'import.meta' | 'new.target' | 'super' | 'other' };

/** How to read one kind of syntax tree. */
export interface Syntax<Node> {
  shapeOf(node: Node): Shape<Node>;
  /** The expression inside any parentheses and type annotations, such as `x` in `(x as T)!`. */
  unwrap(node: Node): Node;
}

/** Where an imported name comes from. */
export interface ImportSource {
  readonly module: string;
  /** The name that the module exports it under. A default import and a namespace import have none. */
  readonly exportName: string | undefined;
}

/** What the names in one file refer to. Each method also accepts a node that is not a name. */
export interface NameLookup<Node> {
  /** Whether the node names a global that the file does not shadow. A name with only a `declare` is a global. */
  isGlobal(node: Node): boolean;
  /** Whether the node is a name inside a `with` statement, where it may turn out to be a property. */
  isDynamic(node: Node): boolean;
  importOf(node: Node): ImportSource | undefined;
}

/** How to read one file: its syntax, and what its names refer to. */
export interface Source<Node> {
  readonly syntax: Syntax<Node>;
  readonly names: NameLookup<Node>;
}

/** The name of the global that the node refers to, or `undefined` if the node is anything else. */
export function globalNameOf<Node>({ syntax, names }: Source<Node>, node: Node): string | undefined {
  const shape = syntax.shapeOf(node);
  return shape.kind === 'name' && names.isGlobal(node) ? shape.name : undefined;
}
