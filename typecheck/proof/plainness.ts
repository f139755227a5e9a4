import type * as ts from 'typescript';
import type { Types } from '../plans/types';

/**
 * What a type proves. Nothing overloads a primitive. An inert object overloads no condition, subscript, call or `===`.
 * Arithmetic on objects is never proved native: a class may have been given operators with no declaration.
 */
export type Plainness = 'primitive' | 'inert' | 'unknown';

const inertKeys = /^(?:logical\w+|ifElse|comma|(?:right\.)?strict\w+|subscript|setSubscript|function)$/;
const comparisonKeys = /less|greater|qualTo/;

/** Judges the types of one program. */
export class Judge {
  readonly #known = new Map<ts.Type, Plainness>();
  /** The property names of each type in the program that is not inert. */
  readonly #overloaders: Set<string>[] = [];
  readonly #testResults = new Set<ts.Type>();

  constructor(
    private readonly types: Types,
    program: ts.Program,
  ) {
    const { ts, checker } = types;
    const visit = (node: ts.Node): void => {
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
      if (isOwn || /proto-ops/.test(file.fileName + file.text)) visit(file);
    }
  }

  of(type: ts.Type): Plainness {
    const all = this.types
      .casesOf(type)
      .map((one) => this.#known.get(one) ?? this.#known.set(one, this.#judge(one)).get(one)!);
    return all.includes('unknown') ? 'unknown' : all.includes('inert') ? 'inert' : 'primitive';
  }

  #overloads(type: ts.Type): boolean {
    const { tree, adapted, methods } = this.types.traitsOf(type);
    return !!tree || !!adapted || [...methods.keys()].some((key) => inertKeys.test(key));
  }

  #note(type: ts.Type): void {
    const { types } = this;
    const results = [...types.traitsOf(type).methods.keys()]
      .filter((key) => comparisonKeys.test(key))
      .flatMap((key) => types.signaturesOf(type, key).flatMap((signature) => types.resultsOf(signature).answers))
      .filter((result) => types.is(result, 'Object'));
    for (const result of results) this.#testResults.add(result);
    for (const one of this.#overloads(type) ? [type, ...results] : results)
      this.#overloaders.push(
        new Set(types.checker.getPropertiesOfType(one).map(({ escapedName }) => String(escapedName))),
      );
  }

  #judge(type: ts.Type): Plainness {
    const { types } = this;
    const { ts, checker } = types;
    const flags = [
      'StringLike',
      'NumberLike',
      'BigIntLike',
      'BooleanLike',
      'ESSymbolLike',
      'VoidLike',
      'Null',
    ] as const;
    if ((type.isIntersection() ? type.types : [type]).some((part) => flags.some((flag) => types.is(part, flag))))
      return 'primitive';
    if ((!types.is(type, 'Object') && !type.isIntersection()) || this.#overloads(type) || this.#testResults.has(type))
      return 'unknown';
    // A tree that fits a function's type is a real function, and does its own dispatch.
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return 'inert';
    const required = checker
      .getPropertiesOfType(type)
      .filter((property) => !(property.flags & ts.SymbolFlags.Optional));
    if (required.length === 0)
      return checker
        .getIndexInfosOfType(type)
        .some((info) => !types.is(info.type, 'Any') && !types.is(info.type, 'Unknown'))
        ? 'inert'
        : 'unknown';
    // Types are structural, so an object with operators may go by this one.
    const fits = (names: Set<string>): boolean =>
      required.every(({ escapedName }) => names.has(String(escapedName)) || String(escapedName) in {});
    return this.#overloaders.some(fits) ? 'unknown' : 'inert';
  }
}
