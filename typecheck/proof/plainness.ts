import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import { GivenOperators, inertKeys } from './given-operators';

/**
 * What a type proves. Nothing overloads a primitive. An inert object overloads no condition, subscript, call or `===`.
 * Arithmetic on objects is never proved native: a class may have been given operators with no declaration.
 */
export type Plainness = 'primitive' | 'inert' | 'unknown';

const comparisonKeys = /less|greater|qualTo/;

/** Judges the types of one program. */
export class Judge {
  readonly #known = new Map<ts.Type, Plainness>();
  /** Each type in the program that is not inert, with its property names. */
  readonly #overloaders = new Map<ts.Type, Set<string>>();
  readonly #given: GivenOperators;
  readonly #testResults = new Set<ts.Type>();

  constructor(
    private readonly types: TypeQueries,
    program: ts.Program,
  ) {
    const { ts, checker } = types;
    const given = (this.#given = new GivenOperators(types));
    let isCode = false;
    const visit = (node: ts.Node): void => {
      if (isCode) given.visit(node);
      const mayOverload =
        ts.isClassLike(node) ||
        ts.isInterfaceDeclaration(node) ||
        (ts.isObjectLiteralExpression(node) &&
          node.properties.some(({ name }) => name && ts.isComputedPropertyName(name)));
      if (mayOverload)
        this.#note(
          ts.isClassExpression(node)
            ? checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(node).symbol)
            : checker.getTypeAtLocation(node),
        );
      ts.forEachChild(node, visit);
    };
    for (const file of program.getSourceFiles()) {
      const isOwn = !program.isSourceFileFromExternalLibrary(file) && !program.isSourceFileDefaultLibrary(file);
      isCode = !file.isDeclarationFile;
      if (isOwn || /proto-ops/.test(file.fileName + file.text)) visit(file);
    }
    for (const type of given.receivers) this.#addOverloader(type);
    for (const method of given.definitions.flatMap((type) => type.getProperties()))
      if (comparisonKeys.test(method.name)) this.#noteTests(checker.getTypeOfSymbol(method).getCallSignatures());
  }

  of(type: ts.Type): Plainness {
    const all = this.types
      .casesOf(type)
      .map((one) => this.#known.get(one) ?? this.#known.set(one, this.#judge(one)).get(one)!);
    return all.includes('unknown') ? 'unknown' : all.includes('inert') ? 'inert' : 'primitive';
  }

  #overloads(type: ts.Type): boolean {
    const { treeDomain: tree, adaptedDomain: adapted, methods } = this.types.traitsOf(type);
    return !!tree || !!adapted || [...methods.keys()].some((key) => inertKeys.test(key));
  }

  #note(type: ts.Type): void {
    const { types } = this;
    for (const key of types.traitsOf(type).methods.keys())
      if (comparisonKeys.test(key)) this.#noteTests(types.signaturesOf(type, key));
    if (this.#overloads(type)) this.#addOverloader(type);
  }

  /** An object that a comparison gives must not be taken for true. */
  #noteTests(comparisons: readonly ts.Signature[]): void {
    const { types } = this;
    for (const result of comparisons.flatMap((signature) => types.resultsOf(signature).answers)) {
      if (!types.hasFlag(result, 'Object')) continue;
      this.#testResults.add(result);
      this.#addOverloader(result);
    }
  }

  #addOverloader(type: ts.Type): void {
    const properties = this.types.checker.getPropertiesOfType(type);
    this.#overloaders.set(type, new Set(properties.map(({ escapedName }) => String(escapedName))));
  }

  /** Types are structural, so an object with operators may go by one that has none. */
  #mayStandFor(overloader: ts.Type, names: ReadonlySet<string>, type: ts.Type): boolean {
    const { ts, checker } = this.types;
    const isCallable = (one: ts.Type): boolean =>
      one.getCallSignatures().length + one.getConstructSignatures().length > 0;
    if (isCallable(type))
      return isCallable(overloader) || names.has('apply') || this.types.traitsOf(overloader).methods.has('function');
    const required = checker.getPropertiesOfType(type).filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    if (required.length > 0)
      return required.every(({ escapedName }) => names.has(String(escapedName)) || String(escapedName) in {});
    // An instance of a class fits an index signature only if it has one too, or if anything does.
    const isNarrow = checker
      .getIndexInfosOfType(type)
      .some((info) => !this.types.hasFlag(info.type, 'Any') && !this.types.hasFlag(info.type, 'Unknown'));
    return (
      !isNarrow || checker.getIndexInfosOfType(overloader).length > 0 || checker.isTypeAssignableTo(overloader, type)
    );
  }

  #judge(type: ts.Type): Plainness {
    const { types } = this;
    const { checker } = types;
    const flags = [
      'StringLike',
      'NumberLike',
      'BigIntLike',
      'BooleanLike',
      'ESSymbolLike',
      'VoidLike',
      'Null',
    ] as const;
    // Such a type says that the value is a number or an array, and not which.
    if (type.isIntersection() && this.#overloads(type)) return 'unknown';
    if ((type.isIntersection() ? type.types : [type]).some((part) => flags.some((flag) => types.hasFlag(part, flag))))
      return 'primitive';
    if (
      (!types.hasFlag(type, 'Object') && !type.isIntersection()) ||
      this.#overloads(type) ||
      this.#testResults.has(type)
    )
      return 'unknown';
    const { mayReachAny, receivers } = this.#given;
    const isInDoubt =
      mayReachAny ||
      receivers.some((receiver) => checker.isTypeAssignableTo(type, receiver)) ||
      [...this.#overloaders].some(([overloader, names]) => this.#mayStandFor(overloader, names, type));
    return isInDoubt ? 'unknown' : 'inert';
  }
}
