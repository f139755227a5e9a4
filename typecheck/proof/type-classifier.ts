// Decides what a type proves about its values. The hard part is that types are structural: a parameter of type
// `{ length: number }` may well hold a tree. So an object type is only called ordinary if no class in the whole program
// that overloads conditions, subscripts, calls or `===` could be assigned to it.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import { objectOperatorMethod, UndeclaredOperators } from './undeclared-operators';

/**
 * - 'primitive': the value is not an object, so it overloads nothing.
 * - 'ordinary': it may be an object, but overloads no condition, comma, subscript, call or `===`. Nothing is claimed about
 *   arithmetic, because any class may have been given that without a declaration.
 * - 'unknown': the type proves nothing.
 */
export type Classification = 'primitive' | 'ordinary' | 'unknown';

const comparisonMethod = /less|greater|qualTo/;

const primitiveFlags = [
  'StringLike',
  'NumberLike',
  'BigIntLike',
  'BooleanLike',
  'ESSymbolLike',
  'VoidLike',
  'Null',
] as const;

/** Classifies the types of one program. Creating it walks the whole program, so it is shared between files. */
export class TypeClassifier {
  readonly #cache = new Map<ts.Type, Classification>();
  /** Each type in the program that is known not to be ordinary, with the names of its properties. */
  readonly #overloadingTypes = new Map<ts.Type, Set<string>>();
  /** The object types that overloaded comparisons return. The runtime refuses such an object as a condition. */
  readonly #comparisonResults = new Set<ts.Type>();
  readonly #undeclared: UndeclaredOperators;

  constructor(
    private readonly types: TypeQueries,
    program: ts.Program,
  ) {
    this.#undeclared = new UndeclaredOperators(types);
    for (const file of program.getSourceFiles()) {
      const isUsersFile = !program.isSourceFileFromExternalLibrary(file) && !program.isSourceFileDefaultLibrary(file);
      // A library that never mentions this package cannot declare an operator.
      if (isUsersFile || /proto-ops/.test(file.fileName + file.text)) this.#scan(file);
    }

    for (const type of this.#undeclared.receivers) this.#addOverloadingType(type);
    for (const method of this.#undeclared.definitions.flatMap((type) => type.getProperties())) {
      if (comparisonMethod.test(method.name))
        this.#addComparisonResults(types.checker.getTypeOfSymbol(method).getCallSignatures());
    }
  }

  /** A union proves only as much as its weakest case. */
  classify(type: ts.Type): Classification {
    const cases = this.types.casesOf(type).map((one) => {
      const classification = this.#cache.get(one) ?? this.#classifyCase(one);
      this.#cache.set(one, classification);
      return classification;
    });
    if (cases.includes('unknown')) return 'unknown';
    return cases.includes('ordinary') ? 'ordinary' : 'primitive';
  }

  #scan(file: ts.SourceFile): void {
    const visit = (node: ts.Node): void => {
      if (!file.isDeclarationFile) this.#undeclared.visit(node);
      const type = this.#typeThatMayHaveOperators(node);
      if (type) this.#addDeclaredType(type);
      node.forEachChild(visit);
    };
    visit(file);
  }

  /** The type of a class's instances, of an interface, or of an object literal with a computed key like `[op.plus]`. */
  #typeThatMayHaveOperators(node: ts.Node): ts.Type | undefined {
    const { ts, checker } = this.types;
    // The type at a class expression is that of its constructor.
    if (ts.isClassExpression(node)) return checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(node).symbol);
    if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) return checker.getTypeAtLocation(node);
    const hasComputedKey =
      ts.isObjectLiteralExpression(node) && node.properties.some(({ name }) => name && ts.isComputedPropertyName(name));
    return hasComputedKey ? checker.getTypeAtLocation(node) : undefined;
  }

  #addDeclaredType(type: ts.Type): void {
    const { types } = this;
    for (const method of types.traitsOf(type).methods.keys())
      if (comparisonMethod.test(method)) this.#addComparisonResults(types.signaturesOf(type, method));
    if (this.#isDeclaredOverloading(type)) this.#addOverloadingType(type);
  }

  #addComparisonResults(comparisons: readonly ts.Signature[]): void {
    const { types } = this;
    for (const result of comparisons.flatMap((signature) => types.resultsOf(signature))) {
      if (!types.hasFlag(result, 'Object')) continue;
      this.#comparisonResults.add(result);
      this.#addOverloadingType(result);
    }
  }

  #addOverloadingType(type: ts.Type): void {
    const properties = this.types.checker.getPropertiesOfType(type);
    this.#overloadingTypes.set(type, new Set(properties.map(({ escapedName }) => String(escapedName))));
  }

  #isDeclaredOverloading(one: ts.Type): boolean {
    const { types } = this;
    const methods = [...types.traitsOf(one).methods.keys()];
    return types.isTree(one) || types.isAdapted(one) || methods.some((method) => objectOperatorMethod.test(method));
  }

  #classifyCase(one: ts.Type): Classification {
    const { types } = this;
    // This comes first, because an element of a NumPy array is typed as both a number and an array, and may be either.
    if (this.#isDeclaredOverloading(one)) return 'unknown';
    // Any other intersection with a primitive is a branded primitive, such as `number & { unit: 'm' }`.
    const parts = one.isIntersection() ? one.types : [one];
    if (parts.some((part) => types.hasFlag(part, ...primitiveFlags))) return 'primitive';

    const isObject = types.hasFlag(one, 'Object') || one.isIntersection();
    if (!isObject || this.#comparisonResults.has(one)) return 'unknown';

    const { mayReachAnyObject, receivers } = this.#undeclared;
    if (mayReachAnyObject) return 'unknown';
    // It may be a subclass of one that is given operators at run time.
    if (receivers.some((receiver) => types.checker.isTypeAssignableTo(one, receiver))) return 'unknown';
    for (const [overloading, propertyNames] of this.#overloadingTypes)
      if (this.#mayBeAssigned(overloading, propertyNames, one)) return 'unknown';
    return 'ordinary';
  }

  /**
   * Whether a value of the type `overloading` might be held where `target` is declared. It mostly compares the names of
   * properties, and so errs towards true. The compiler's own check would miss the instances of a generic class.
   */
  #mayBeAssigned(overloading: ts.Type, propertyNames: ReadonlySet<string>, target: ts.Type): boolean {
    const { types } = this;
    const { ts, checker } = types;
    const isCallable = (type: ts.Type): boolean =>
      type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    if (isCallable(target))
      return isCallable(overloading) || propertyNames.has('apply') || types.hasMethod(overloading, 'function');

    const required = checker.getPropertiesOfType(target).filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    const isPresent = (name: string): boolean => propertyNames.has(name) || name in Object.prototype;
    if (required.length > 0) return required.every(({ escapedName }) => isPresent(String(escapedName)));

    // With no required property, only an index signature can rule a class out, and only one that restricts its values.
    const restrictsValues = checker
      .getIndexInfosOfType(target)
      .some((index) => !types.hasFlag(index.type, 'Any', 'Unknown'));
    if (!restrictsValues) return true;
    return (
      /* fault point: fits-index-signature */ checker.getIndexInfosOfType(overloading).length > 0 ||
      checker.isTypeAssignableTo(overloading, target)
    );
  }
}
