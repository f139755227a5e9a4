// Finds the wrapper classes that identify their domain, because no other domain of the project makes trees of them.
import type * as ts from 'typescript';
import { someNode } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';

export interface SoleWrapper {
  readonly className: string;
  readonly domainName: string;
  /** The type that describes the domain, as it would be written beside the class. */
  readonly description: string;
  /** Whether the class has the shape `Term<T> extends Expr<T>`, with no `DomainTypes`. */
  readonly isGenericInValue: boolean;
  readonly isCallable: boolean;
}

/** The description of each domain that the project's own files make. */
function describedDomains({ ts, checker }: TypeQueries, program: ts.Program): ts.Type[] {
  const descriptions = new Set<ts.Type>();
  const noteDomain = (node: ts.Node): boolean => {
    if (!ts.isCallExpression(node)) return false;
    const type = checker.getTypeAtLocation(node);
    // A function of the user's may return a domain too, and is then the only place where its name is known.
    if (type.getSymbol()?.name === 'TypedDomain')
      descriptions.add(checker.getTypeArguments(type as ts.TypeReference)[0]!);
    return false;
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) someNode(ts, file, noteDomain);
  return [...descriptions];
}

/** The classes that a value of the type is an instance of, the most derived first. */
function classesOf(types: TypeQueries, type: ts.Type | undefined): ts.Symbol[] {
  if (type?.isUnionOrIntersection()) return type.types.flatMap((part) => classesOf(types, part));
  const symbol = type?.getSymbol();
  const declared = symbol && types.checker.getDeclaredTypeOfSymbol(symbol);
  if (!symbol || !declared?.isClass()) return [];
  return [symbol, ...types.checker.getBaseTypes(declared).flatMap((base) => classesOf(types, base))];
}

export function findSoleWrappers(types: TypeQueries, program: ts.Program): SoleWrapper[] {
  const { ts, checker } = types;
  const domains = describedDomains(types, program).map((description) => {
    const wrapper = types.propertyType(description, 'wrapper');
    return { description, wrapper, name: types.domainOf(description)?.name, classes: classesOf(types, wrapper) };
  });

  return domains.flatMap((domain) => {
    const { description, wrapper, name } = domain;
    const symbol = wrapper?.getSymbol();
    const declaration = symbol?.valueDeclaration;
    if (!wrapper || !symbol || name === undefined || !declaration || !ts.isClassDeclaration(declaration)) return [];
    if (declaration.getSourceFile().isDeclarationFile) return [];
    // A subclass would inherit the description, so it counts as a use of the class.
    if (domains.some((other) => other !== domain && (other.name === name || other.classes.includes(symbol)))) return [];

    const [parameter, ...others] = declaration.typeParameters ?? [];
    const value = types.propertyType(checker.getDeclaredTypeOfSymbol(symbol), 'value');
    const takesValue = !!parameter && !parameter.constraint && value === checker.getTypeAtLocation(parameter);
    return {
      className: symbol.name,
      domainName: name,
      description: checker.typeToString(description, declaration, ts.TypeFormatFlags.NoTruncation),
      isGenericInValue: takesValue && others.length === 0 && !types.traitsOf(wrapper).wrapperTypes,
      isCallable: types.propertyType(description, 'isCallable') === checker.getTrueType(),
    };
  });
}
