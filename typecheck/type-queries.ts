import type * as ts from 'typescript';
import { operatorOf } from '../runtime/operators';
import type { TypeScript } from './typescript';
import { skipParentheses } from './sites/syntax';

/** What a type means for dispatch. */
export interface Traits {
  /** Its operator methods, by their path under `op`: 'plus', 'right.plus'. Those for tsover go by its names. */
  readonly methods: ReadonlyMap<string, ts.Symbol>;
  /** For a tree, the type that describes its domain. */
  readonly treeDomain: ts.Type | undefined;
  /** The same for a class that was given to `adaptTerminals`. */
  readonly adaptedDomain: ts.Type | undefined;
  /** Whether it is the case of `Supports` that stands for a primitive, whose methods exist only in its type. */
  readonly isPrimitiveCase?: boolean;
}

export interface DomainFacts {
  readonly name: string;
  /** `undefined` if it allows them all. */
  readonly tags: ReadonlySet<string> | undefined;
  readonly parent: DomainFacts | undefined;
}

const tsoverMethod = /^__@(operator[A-Z]\w+)@/;

const plain: Traits = { methods: new Map(), treeDomain: undefined, adaptedDomain: undefined };

/** Answers questions about types, for one program. */
export class TypeQueries {
  readonly #traits = new Map<ts.Type, Traits>();
  /** The compiler's own names for the properties that proto-ops' symbols key. */
  readonly #names = new Map<ts.__String, string>();

  constructor(
    readonly ts: TypeScript,
    readonly checker: ts.TypeChecker,
    helpers: ts.Type,
  ) {
    const collect = (owner: ts.Type, prefix: string): void => {
      for (const property of owner.getProperties()) {
        const type = checker.getTypeOfSymbol(property);
        if (type.flags & ts.TypeFlags.UniqueESSymbol)
          this.#names.set((type as ts.UniqueESSymbolType).escapedName, prefix + property.name);
        else if (property.name === 'op' || property.name === 'right')
          collect(type, property.name === 'right' ? 'right.' : '');
      }
    };
    collect(helpers, '');
  }

  /** `undefined` if the program never imports the runtime's types, and so can overload nothing. */
  static of(ts: TypeScript, checker: ts.TypeChecker): TypeQueries | undefined {
    const helpers = checker.resolveName('__protoOps', undefined, ts.SymbolFlags.Value, false);
    return helpers && new TypeQueries(ts, checker, checker.getTypeOfSymbol(helpers));
  }

  hasFlag(type: ts.Type, flag: keyof typeof ts.TypeFlags): boolean {
    return (type.flags & this.ts.TypeFlags[flag]) !== 0;
  }

  /** The cases that a value of the type can be at run time. A type parameter counts as its constraint. */
  casesOf(type: ts.Type): readonly ts.Type[] {
    const known = this.checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
  }

  traitsOf(type: ts.Type): Traits {
    if (!this.hasFlag(type, 'Object') && !type.isIntersection()) return plain;
    let traits = this.#traits.get(type);
    if (!traits) this.#traits.set(type, (traits = this.#readTraits(type)));
    return traits;
  }

  /** Whether no case of the type takes part in overloading. */
  isOrdinary(type: ts.Type): boolean {
    return this.casesOf(type).every((one) => this.traitsOf(one) === plain);
  }

  /** Whether the type is a tree, or has a method for `&&`, `||` or `?:`. */
  overloadsConditions(type: ts.Type): boolean {
    const { treeDomain: tree, methods } = this.traitsOf(type);
    return !!tree || methods.has('logicalAnd') || methods.has('logicalOr') || methods.has('ifElse');
  }

  get hasStrictNullChecks(): boolean {
    const { checker } = this;
    return !checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getNumberType());
  }

  isNullish(type: ts.Type): boolean {
    return this.hasFlag(type, 'Undefined') || this.hasFlag(type, 'Null') || this.hasFlag(type, 'Void');
  }

  signaturesOf(type: ts.Type, method: string): readonly ts.Signature[] {
    const symbol = this.traitsOf(type).methods.get(method);
    return symbol ? this.checker.getNonNullableType(this.checker.getTypeOfSymbol(symbol)).getCallSignatures() : [];
  }

  /** Whether the signature takes the argument. For a generic one this is a guess, which the compiler then checks. */
  acceptsArgument(signature: ts.Signature, argument: ts.Type): boolean {
    if (signature.parameters.length === 0) return true;
    const parameter = signature.getTypeParameterAtPosition(0);
    const expected =
      this.checker.getBaseConstraintOfType(parameter) ?? (parameter.isTypeParameter() ? undefined : parameter);
    if (!expected || this.checker.isTypeAssignableTo(argument, expected)) return true;
    const { symbol } = argument as Partial<ts.Type>;
    return !!signature.typeParameters && !!symbol && this.casesOf(expected).some((one) => one.symbol === symbol);
  }

  /** Whether the expression's type depends on the parameter that it is passed to. */
  isContextuallyTyped(node: ts.Expression): boolean {
    const inner = skipParentheses(this.ts, node);
    return (
      this.ts.isArrayLiteralExpression(inner) ||
      this.ts.isObjectLiteralExpression(inner) ||
      this.ts.isFunctionLike(inner)
    );
  }

  /** What a method gives when it answers, and whether it may decline. */
  resultsOf(signature: ts.Signature): { answers: ts.Type[]; mayDefer: boolean } {
    const all = this.casesOf(signature.getReturnType());
    const answers = all.filter((one) => !this.hasFlag(one, 'ESSymbolLike'));
    return {
      answers,
      mayDefer:
        answers.length < all.length || all.some((one) => this.hasFlag(one, 'Any') || this.hasFlag(one, 'Unknown')),
    };
  }

  /** `undefined` for the default domain, and for one that is not known by name. */
  domainOf(described: ts.Type | undefined): DomainFacts | undefined {
    const name = this.propertyType(described, 'name');
    if (!name?.isStringLiteral()) return undefined;
    const tags = this.casesOf(this.propertyType(described, 'tags')!);
    const allowsAll = tags.some((tag) => this.hasFlag(tag, 'String'));
    return {
      name: name.value,
      tags: allowsAll ? undefined : new Set(tags.flatMap((tag) => (tag.isStringLiteral() ? tag.value : []))),
      parent: this.domainOf(this.propertyType(described, 'parent')),
    };
  }

  /** Whether some case belongs to a domain with `finish`. */
  hasFinishingDomain(type: ts.Type): boolean {
    return this.casesOf(type).some((one) =>
      (this.traitsOf(one).treeDomain ?? this.traitsOf(one).adaptedDomain)?.getProperty('finished'),
    );
  }

  /** Whether a tree is typed by just a wrapper that has `DomainTypes`. */
  isTypedWrapper(type: ts.Type): boolean {
    return !!this.domainTypesOf(type) && !this.propertyType(this.traitsOf(type).treeDomain, 'name');
  }

  /** The `DomainTypes` of a tree's wrapper. */
  domainTypesOf(type: ts.Type): ts.Type | undefined {
    const { treeDomain: tree } = this.traitsOf(type);
    return tree?.getProperty('tree') && tree;
  }

  /** The signatures that the domain of a tree or an adapted class gives an operator. `undefined` if the domain leaves all operators free. */
  signaturesInDomain(type: ts.Type, tag: string): readonly ts.Signature[] | undefined {
    const described = this.domainTypesOf(type) ?? this.propertyType(this.traitsOf(type).adaptedDomain, 'types');
    if (!described?.getProperties().some(({ name }) => operatorOf(name))) return undefined;
    return this.propertyType(described, tag)?.getCallSignatures() ?? [];
  }

  /** Whether some case is a tree, or a list of them. */
  holdsTrees(type: ts.Type): boolean {
    const elements = this.casesOf(type).flatMap((one) => this.casesOf(one.getNumberIndexType() ?? one));
    return elements.some((one) => this.traitsOf(one).treeDomain);
  }

  /** Whether a tree is typed by just its wrapper class. A class with a constructor of its own is taken for a terminal's. */
  isBareWrapper(type: ts.Type): boolean {
    const { symbol } = type as Partial<ts.Type>;
    const declaration = symbol?.valueDeclaration;
    if (this.propertyType(this.traitsOf(type).treeDomain, 'name') || !declaration || !this.ts.isClassLike(declaration))
      return false;
    return !!declaration.heritageClauses && !declaration.members.some(this.ts.isConstructorDeclaration);
  }

  displayName(type: ts.Type): string {
    // As an operand, a type parameter is replaced by its constraint.
    if (type.aliasSymbol?.name === 'Supports' && type.aliasTypeArguments?.[1]?.isTypeParameter())
      return this.displayName(type.aliasTypeArguments[1]);
    if (type.isUnion() && !type.aliasSymbol && type.types.every((one) => this.traitsOf(one).treeDomain))
      return [...new Set(type.types.map((one) => this.displayName(one)))].join(' | ');
    const domain = this.domainOf(this.traitsOf(type).treeDomain);
    // The type of a domain's tree is long, and its first part says the most.
    if (domain && type.isIntersection() && !type.aliasSymbol)
      return this.checker.typeToString(type.types[0]!).replace(/^Expr<.*/, `Expr in ${domain.name}`);
    const name = this.checker.typeToString(this.checker.getBaseTypeOfLiteralType(type));
    // A column of Drizzle's has its whole definition in its type.
    const data = name.length > 60 && this.propertyType(this.propertyType(type, '_'), 'data');
    return data ? name.replace(/<[^]*/, `<${this.displayName(data)}>`) : name;
  }

  propertyType(type: ts.Type | undefined, name: string): ts.Type | undefined {
    const symbol = type?.getProperty(name);
    return symbol && this.checker.getTypeOfSymbol(symbol);
  }

  #readTraits(type: ts.Type): Traits {
    const methods = new Map<string, ts.Symbol>();
    for (const property of this.checker.getPropertiesOfType(type)) {
      const name = this.#names.get(property.escapedName) ?? tsoverMethod.exec(property.escapedName as string)?.[1];
      if (name) methods.set(name, property);
    }
    if (methods.size === 0) return plain;
    const [tree, adapted, native] = ['treeKey', 'adaptedKey', 'nativeKey'].map((name) => {
      const symbol = methods.get(name);
      methods.delete(name);
      return symbol && this.checker.getTypeOfSymbol(symbol);
    });
    return {
      methods,
      treeDomain: tree,
      isPrimitiveCase: !!native,
      adaptedDomain: adapted && this.propertyType(this.checker.getNonNullableType(adapted), 'domain'),
    };
  }
}
