// The runtime looks at a value to see which operators it overloads. The checker has only the value's type, and this
// module reads the same facts from that. A class with a method `[op.plus]` has a property keyed by the unique symbol
// type of `op.plus`, and a tree has one keyed by a symbol that exists only in the declarations.
//
// A "case" of a type is one member of a union. `Vec | undefined` has two cases, and `Vec` has one. Dispatch is worked
// out for each case separately, because at run time a value is only ever one of them.
import type * as ts from 'typescript';
import { operatorOf } from '../runtime/operators';
import { skipParentheses } from './sites/syntax';
import type { TypeScript } from './typescript';

/** How one case of a type takes part in overloading. */
export interface Traits {
  /**
   * Its operator methods, by their path under `op`, such as 'plus' or 'right.plus'. Methods that were written for the
   * tsover library have its names, such as 'operatorPlus', and the member that `Chooses` declares is 'choiceKey'.
   */
  readonly methods: ReadonlyMap<string, ts.Symbol>;
  /** For a tree, the type that describes its domain. It is `undefined` for anything that is not a tree. */
  readonly treeDomain: ts.Type | undefined;
  /** For a tree whose wrapper class has `DomainTypes`, those types. */
  readonly wrapperTypes: ts.Type | undefined;
  /** For a class that was given to `adaptTerminals`, the type that describes the domain that it was adapted into. */
  readonly adaptedDomain: ts.Type | undefined;
  /**
   * Whether this is a case of `Supports` that stands for a primitive. Its methods are optional, and only in its type.
   */
  readonly isPrimitiveCase: boolean;
}

/** What the type of a tree reveals about its domain. */
export interface DomainFacts {
  readonly name: string;
  /** The operators that the domain's grammar allows at the top of a tree, or `undefined` if it allows them all. */
  readonly tags: ReadonlySet<string> | undefined;
  readonly parent: DomainFacts | undefined;
}

type TypeFlagName = keyof typeof ts.TypeFlags;

/** The compiler's internal name for a property such as `[Symbol.operatorPlus]`. */
const tsoverMethod = /^__@(operator[A-Z]\w+)@/;

/** The member by which a wrapper class describes its domain in published declarations. */
export const publishedDomainKey = '~domain';

/** The traits of every type that overloads nothing. */
const ordinary: Traits = {
  methods: new Map(),
  treeDomain: undefined,
  wrapperTypes: undefined,
  adaptedDomain: undefined,
  isPrimitiveCase: false,
};

/** Answers questions about the types of one program. */
export class TypeQueries {
  readonly #traits = new Map<ts.Type, Traits>();
  /** Maps the compiler's internal name for a property that one of our symbols keys to our own, such as 'right.plus'. */
  readonly #keyNames = new Map<ts.__String, string>();

  private constructor(
    readonly ts: TypeScript,
    readonly program: ts.Program,
    readonly checker: ts.TypeChecker,
    helpers: ts.Type,
  ) {
    this.#collectKeyNames(helpers, '');
  }

  /** Returns `undefined` if the program never imports the runtime's types, and so cannot overload anything. */
  static of(ts: TypeScript, program: ts.Program): TypeQueries | undefined {
    const checker = program.getTypeChecker();
    const helpers = checker.resolveName('__protoOps', undefined, ts.SymbolFlags.Value, false);
    return helpers && new TypeQueries(ts, program, checker, checker.getTypeOfSymbol(helpers));
  }

  // Questions about any type.

  /** Whether the type has at least one of these flags. */
  hasFlag(type: ts.Type, ...flags: TypeFlagName[]): boolean {
    return flags.some((flag) => (type.flags & this.ts.TypeFlags[flag]) !== 0);
  }

  /** The cases that a value of the type can be at run time. A type parameter counts as its constraint. */
  casesOf(type: ts.Type): readonly ts.Type[] {
    const known = this.checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
  }

  everyCase(type: ts.Type, predicate: (one: ts.Type) => boolean): boolean {
    return this.casesOf(type).every(predicate);
  }

  someCase(type: ts.Type, predicate: (one: ts.Type) => boolean): boolean {
    return this.casesOf(type).some(predicate);
  }

  isNullish(type: ts.Type): boolean {
    return this.hasFlag(type, 'Undefined', 'Null', 'Void');
  }

  /** Without this option, a type does not show whether a value may be `null` or `undefined`. */
  get hasStrictNullChecks(): boolean {
    const { checker } = this;
    return !checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getNumberType());
  }

  hasProperty(type: ts.Type, name: string): boolean {
    return type.getProperty(name) !== undefined;
  }

  propertyType(type: ts.Type | undefined, name: string): ts.Type | undefined {
    const symbol = type?.getProperty(name);
    return symbol && this.checker.getTypeOfSymbol(symbol);
  }

  /** Whether the type of an expression depends on the parameter that it is passed to, as that of `[1, 2]` does. */
  isContextuallyTyped(node: ts.Expression): boolean {
    const { ts } = this;
    const inner = skipParentheses(ts, node);
    return ts.isArrayLiteralExpression(inner) || ts.isObjectLiteralExpression(inner) || ts.isFunctionLike(inner);
  }

  /** The type as our messages print it. It is shorter than the compiler's text where that would be unreadable. */
  displayName(type: ts.Type): string {
    // An operand of type `T extends Supports<'plus', T>` arrives here as its constraint, but the user knows it as `T`.
    const self = type.aliasSymbol?.name === 'Supports' ? type.aliasTypeArguments?.[1] : undefined;
    if (self?.isTypeParameter()) return this.displayName(self);

    if (type.isUnion() && !type.aliasSymbol && type.types.every((one) => this.isTree(one))) {
      const names = new Set(type.types.map((one) => this.displayName(one)));
      return [...names].join(' | ');
    }

    // The type of a domain's tree is a long intersection. Its first part is the wrapper class, if there is one.
    const domain = this.domainOf(this.traitsOf(type).treeDomain);
    const [firstPart] = type.isIntersection() && !type.aliasSymbol ? type.types : [];
    if (domain && firstPart) return this.checker.typeToString(firstPart).replace(/^Expr<.*/, `Expr in ${domain.name}`);

    // A Drizzle column has its whole definition in its type argument. Only the type of its data is worth showing.
    const name = this.checker.typeToString(this.checker.getBaseTypeOfLiteralType(type));
    const data = name.length > 60 ? this.propertyType(this.propertyType(type, '_'), 'data') : undefined;
    return data ? name.replace(/<[^]*/, `<${this.displayName(data)}>`) : name;
  }

  // Questions about overloading. A parameter named `one` is a single case, and a union there counts as ordinary.

  traitsOf(one: ts.Type): Traits {
    if (!(one.flags & this.ts.TypeFlags.Object) && !one.isIntersection()) return ordinary;
    let traits = this.#traits.get(one);
    if (!traits) {
      traits = this.#readTraits(one);
      this.#traits.set(one, traits);
    }
    return traits;
  }

  /** Whether no case of the type takes part in overloading. */
  isOrdinary(type: ts.Type): boolean {
    return this.everyCase(type, (one) => this.traitsOf(one) === ordinary);
  }

  isTree(one: ts.Type): boolean {
    return this.traitsOf(one).treeDomain !== undefined;
  }

  /** Whether the type is a class that was given to `adaptTerminals`. */
  isAdapted(one: ts.Type): boolean {
    return this.traitsOf(one).adaptedDomain !== undefined;
  }

  /** `method` is a path under `op`, such as 'plus' or 'right.plus'. */
  hasMethod(one: ts.Type, method: string): boolean {
    return this.traitsOf(one).methods.has(method);
  }

  everyCaseHasMethod(type: ts.Type, method: string): boolean {
    return this.everyCase(type, (one) => this.hasMethod(one, method));
  }

  /** Whether the type gives an operator a meaning, by having its method or by being a tree, which builds a node. */
  overloads(one: ts.Type, method: string): boolean {
    return this.isTree(one) || this.hasMethod(one, method);
  }

  /** Whether the type is a tree, or has a method for `&&`, `||` or `?:`. */
  overloadsConditions(one: ts.Type): boolean {
    const { treeDomain, methods } = this.traitsOf(one);
    return !!treeDomain || methods.has('logicalAnd') || methods.has('logicalOr') || methods.has('ifElse');
  }

  /** The overloads of an operator method. There are none if the type lacks the method. */
  signaturesOf(one: ts.Type, method: string): readonly ts.Signature[] {
    const symbol = this.traitsOf(one).methods.get(method);
    return symbol ? this.checker.getNonNullableType(this.checker.getTypeOfSymbol(symbol)).getCallSignatures() : [];
  }

  /**
   * Whether the first parameter of a signature accepts the argument. The compiler's API cannot infer type arguments, so
   * for a generic signature this is an estimate. The compiler checks the real call later, in the virtual file.
   */
  acceptsArgument(signature: ts.Signature, argument: ts.Type): boolean {
    if (signature.parameters.length === 0) return true;
    // Despite its name, this method gives the type of a parameter.
    const parameter = signature.getTypeParameterAtPosition(0);
    const constraint = this.checker.getBaseConstraintOfType(parameter);
    if (!constraint && parameter.isTypeParameter()) return true;

    const expected = constraint ?? parameter;
    if (this.checker.isTypeAssignableTo(argument, expected)) return true;
    // `Quantity<'m'>` is not assignable to `Quantity<Unit>` until `Unit` is inferred, so compare only the classes.
    const symbol = argument.getSymbol();
    return !!signature.typeParameters && !!symbol && this.someCase(expected, (one) => one.symbol === symbol);
  }

  /** The cases of a method's return type, apart from `Defer`. That is a symbol, by which a method declines. */
  resultsOf(signature: ts.Signature): ts.Type[] {
    return this.casesOf(signature.getReturnType()).filter((one) => !this.hasFlag(one, 'ESSymbolLike'));
  }

  /** Whether a method's return type names `Defer`. */
  declaresDefer(signature: ts.Signature): boolean {
    return this.someCase(signature.getReturnType(), (one) => this.hasFlag(one, 'ESSymbolLike'));
  }

  /** Whether a method may decline an operand: its return type names `Defer`, or is wide enough to include it. */
  mayDefer(signature: ts.Signature): boolean {
    return this.someCase(signature.getReturnType(), (one) => this.hasFlag(one, 'ESSymbolLike', 'Any', 'Unknown'));
  }

  // Questions about trees and their domains.

  /**
   * Reads the type that describes a domain, which is a `treeDomain` or an `adaptedDomain`. Returns `undefined` for the
   * default domain, and for a domain whose name is not in the type.
   */
  domainOf(description: ts.Type | undefined): DomainFacts | undefined {
    const name = this.propertyType(description, 'name');
    if (!name?.isStringLiteral()) return undefined;
    return {
      name: name.value,
      tags: this.#allowedTags(this.propertyType(description, 'tags')),
      parent: this.domainOf(this.propertyType(description, 'parent')),
    };
  }

  /** Whether some case belongs to a domain with `finish`, which turns a tree into a value when its expression ends. */
  hasFinishingDomain(type: ts.Type): boolean {
    return this.someCase(type, (one) => {
      const { treeDomain, adaptedDomain } = this.traitsOf(one);
      return (treeDomain ?? adaptedDomain)?.getProperty('finished') !== undefined;
    });
  }

  /** The `DomainTypes` of the domain that a tree or an adapted class belongs to, if that has any. */
  domainTypesOf(one: ts.Type): ts.Type | undefined {
    const { wrapperTypes, adaptedDomain } = this.traitsOf(one);
    const adaptedWrapper = this.propertyType(adaptedDomain, 'wrapper');
    return wrapperTypes ?? (adaptedWrapper && this.traitsOf(adaptedWrapper).wrapperTypes);
  }

  /** Whether a tree's type describes its domain. */
  namesDomain(one: ts.Type): boolean {
    return this.propertyType(this.traitsOf(one).treeDomain, 'name') !== undefined;
  }

  /**
   * Whether a tree's type is only a wrapper class, and names no domain. A class with a constructor of its own is taken
   * to be the class of a terminal, so the nodes that are built from it do not get its members.
   */
  isBareWrapper(one: ts.Type): boolean {
    const declaration = one.getSymbol()?.valueDeclaration;
    if (!this.isTree(one) || this.namesDomain(one) || this.traitsOf(one).wrapperTypes) return false;
    if (!declaration || !this.ts.isClassLike(declaration)) return false;
    return !!declaration.heritageClauses && !declaration.members.some(this.ts.isConstructorDeclaration);
  }

  /** For a class such as `Box<T> extends Expr<T>`, the type parameter that is the value of its trees. */
  valueParameterOf(one: ts.Type): { readonly type: ts.TypeParameter; readonly index: number } | undefined {
    const symbol = one.getSymbol();
    const declared = symbol && this.checker.getDeclaredTypeOfSymbol(symbol);
    if (!declared?.isClass()) return undefined;
    const value = this.propertyType(declared, 'value');
    const index = declared.localTypeParameters?.findIndex((parameter) => parameter === value) ?? -1;
    return value && index >= 0 ? { type: value, index } : undefined;
  }

  /**
   * The signatures that the `DomainTypes` of a tree or an adapted class declare for an operator. The array is empty if
   * they leave this operator out. The result is `undefined` if they declare no operator at all, which allows every one.
   */
  signaturesInDomain(one: ts.Type, tag: string): readonly ts.Signature[] | undefined {
    const domainTypes = this.domainTypesOf(one);
    if (!domainTypes?.getProperties().some(({ name }) => operatorOf(name))) return undefined;
    return this.propertyType(domainTypes, tag)?.getCallSignatures() ?? [];
  }

  /** Whether some case is a tree, or an array of trees. */
  holdsTrees(type: ts.Type): boolean {
    return this.someCase(type, (one) => this.someCase(one.getNumberIndexType() ?? one, (item) => this.isTree(item)));
  }

  /** `tags` is a union of string literals, or `string` for a grammar that allows every operator. */
  #allowedTags(tags: ts.Type | undefined): Set<string> | undefined {
    if (!tags || this.someCase(tags, (tag) => this.hasFlag(tag, 'String'))) return undefined;
    return new Set(this.casesOf(tags).flatMap((tag) => (tag.isStringLiteral() ? tag.value : [])));
  }

  /** Records each unique symbol that is a member of `__protoOps`, of its `op`, or of `op.right`. */
  #collectKeyNames(owner: ts.Type, prefix: string): void {
    for (const property of owner.getProperties()) {
      const type = this.checker.getTypeOfSymbol(property);
      if (this.#isUniqueSymbol(type)) this.#keyNames.set(type.escapedName, prefix + property.name);
      else if (property.name === 'op') this.#collectKeyNames(type, '');
      else if (property.name === 'right') this.#collectKeyNames(type, 'right.');
    }
  }

  #isUniqueSymbol(type: ts.Type): type is ts.UniqueESSymbolType {
    return this.hasFlag(type, 'UniqueESSymbol');
  }

  #readTraits(one: ts.Type): Traits {
    const members = new Map<string, ts.Symbol>();
    for (const property of this.checker.getPropertiesOfType(one)) {
      const name = this.#keyNames.get(property.escapedName) ?? tsoverMethod.exec(String(property.escapedName))?.[1];
      if (name) members.set(name, property);
    }
    if (members.size === 0) return ordinary;

    // Four of the keys describe the type. What is left once they are removed are its methods.
    const remove = (name: string): ts.Type | undefined => {
      const symbol = members.get(name);
      members.delete(name);
      return symbol && this.checker.getTypeOfSymbol(symbol);
    };
    const declared = remove('treeKey');
    const membership = remove('membershipKey');
    // This follows `DescriptionOf` in runtime/tree/domain-types.ts.
    const published = declared?.getProperty('wrapper') ? undefined : this.propertyType(one, publishedDomainKey);
    const treeDomain = declared && (membership ? this.checker.getNonNullableType(membership) : (published ?? declared));
    // Every `DomainTypes` has the member `tree`.
    const wrapperTypes = declared?.getProperty('tree') ? declared : undefined;
    const adapted = remove('adaptedKey');
    const isPrimitiveCase = remove('nativeKey') !== undefined;
    const adaptedDomain = adapted && this.propertyType(this.checker.getNonNullableType(adapted), 'domain');
    return { methods: members, treeDomain, wrapperTypes, adaptedDomain, isPrimitiveCase };
  }
}
