// Finds the wrapper classes that identify their domain, because no other domain of the project makes trees of them.
// A value that is annotated with such a class is checked as a tree of that domain, in the project itself and, through
// published/, by the users of its declarations.
import type * as ts from 'typescript';
import { someNode } from './sites/syntax';
import type { TypeQueries } from './type-queries';

export interface SoleWrapper {
  readonly symbol: ts.Symbol;
  readonly className: string;
  readonly domainName: string;
  /** The type that describes the domain. */
  readonly description: ts.Type;
  /** Whether the class has the shape `Term<T> extends Expr<T>`, with no `DomainTypes`. */
  readonly isGenericInValue: boolean;
  readonly isCallable: boolean;
  /** Whether the class has `[op.function]`, of its own or inherited. */
  readonly overloadsCalls: boolean;
}

/** Says from its text whether a file, or a call in it, is worth asking the compiler about. */
type TextFilter = (text: string) => boolean;

/** The description of each domain that the project's own files make. */
function describedDomains({ ts, program, checker }: TypeQueries, mayMakeDomain: TextFilter): ts.Type[] {
  const descriptions = new Set<ts.Type>();
  const noteDomain = (node: ts.Node): boolean => {
    if (!ts.isCallExpression(node) || !mayMakeDomain(node.getText())) return false;
    const type = checker.getTypeAtLocation(node);
    // A function of the user's may return a domain too, and is then the only place where its name is known.
    if (type.getSymbol()?.name === 'TypedDomain')
      descriptions.add(checker.getTypeArguments(type as ts.TypeReference)[0]!);
    return false;
  };
  for (const file of program.getSourceFiles())
    if (!file.isDeclarationFile && mayMakeDomain(file.text)) someNode(ts, file, noteDomain);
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

export function findSoleWrappers(types: TypeQueries, mayMakeDomain: TextFilter = () => true): SoleWrapper[] {
  const { ts, checker } = types;
  const domains = describedDomains(types, mayMakeDomain).map((description) => {
    const wrapper = types.propertyType(description, 'wrapper');
    return { description, wrapper, name: types.domainOf(description)?.name, classes: classesOf(types, wrapper) };
  });

  return domains.flatMap((domain) => {
    const { description, wrapper, name } = domain;
    const symbol = wrapper?.getSymbol();
    const declaration = symbol?.valueDeclaration;
    if (!wrapper || !symbol || name === undefined || !declaration || !ts.isClassDeclaration(declaration)) return [];
    if (!declaration.name || declaration.getSourceFile().isDeclarationFile) return [];
    // A subclass would inherit the description, so it counts as a use of the class.
    if (domains.some((other) => other !== domain && (other.name === name || other.classes.includes(symbol)))) return [];

    const [parameter, ...others] = declaration.typeParameters ?? [];
    const takesValue = !parameter?.constraint && !!types.valueParameterOf(wrapper);
    return {
      symbol,
      className: declaration.name.text,
      domainName: name,
      description,
      isGenericInValue: takesValue && others.length === 0 && !types.traitsOf(wrapper).wrapperTypes,
      isCallable: types.propertyType(description, 'isCallable') === checker.getTrueType(),
      overloadsCalls: types.hasMethod(wrapper, 'function'),
    };
  });
}

const impliedDescriptions = new WeakMap<TypeQueries, Map<ts.Symbol, ts.Type | undefined>>();

/** For a tree whose type does not name its domain, the description of the domain that its class identifies, if any. */
export function impliedDescriptionOf(types: TypeQueries, tree: ts.Type): ts.Type | undefined {
  const classes = classesOf(types, tree).filter((one) => !one.valueDeclaration?.getSourceFile().isDeclarationFile);
  const [own] = classes;
  if (!own) return undefined;
  const cache = impliedDescriptions.get(types) ?? new Map<ts.Symbol, ts.Type | undefined>();
  impliedDescriptions.set(types, cache);
  if (!cache.has(own)) {
    // This runs after each edit in the editor, where asking for the type of every call in the project would be too slow.
    const mayMakeDomain: TextFilter = (text) =>
      /domain|generator/i.test(text) || classes.some(({ name }) => text.includes(name));
    cache.set(own, findSoleWrappers(types, mayMakeDomain).find(({ symbol }) => classes.includes(symbol))?.description);
  }
  return cache.get(own);
}
