import { addMembers, signOf, type Target } from '../dispatch/targets';
import { badArgument } from '../errors';
import { expectGrammar, type Grammar } from '../grammar/form';
import type { AllowedTags } from '../grammar/shape';
import type { OperatorTag } from '../operators';
import { domainKey } from '../protocol';
import { doubt, expectTrees } from '../switches';
import { defaultDomain, newDomain, type Domain, type TypedDomain } from '../tree/domain';
import type { DomainKey, Expr } from '../tree/expr';
import type { DomainTypes } from '../types/declarations';
import { constructWith, type CallableGenerator, type Generator } from './generators';
import { grammarCheck } from './grammar-check';

export interface DomainOptions<Name, G, Shape, Parent> {
  /** For error messages, and to tell domains apart in types. */
  readonly name: Name;
  /** Adds members to the domain's trees: `generator(Wrapper)` or `callableGenerator(Wrapper)`. */
  readonly generator?: G;
  /** Operators may build only the trees that match it. */
  readonly grammar?: Grammar<unknown, Shape>;
  /** Trees of related domains mix, and give a tree of their nearest common ancestor. */
  readonly parent?: TypedDomain<Parent> | Domain;
}

type WithTypes<D, Types> = Types extends DomainTypes ? { [Key in keyof D | 'types']: (D & { types: Types })[Key] } : D;

function expectDomain(where: string, candidate: unknown): Domain {
  if (typeof (candidate as Partial<Domain> | undefined)?.construct !== 'function')
    throw badArgument(where, 'a domain', candidate);
  return candidate as Domain;
}

/**
 * A language of trees, with members and a grammar of its own.
 * @example const calc = domain({ name: 'calc', generator: generator(Calc), grammar: Arithmetic });
 */
export function domain<const Name extends string, G extends Generator = Generator, Shape = unknown, Parent = undefined>(
  options: DomainOptions<Name, G, Shape, Parent>,
): TypedDomain<
  WithTypes<
    {
      name: Name;
      wrapper: ReturnType<G>;
      isCallable: G extends CallableGenerator ? true : false;
      tags: OperatorTag extends AllowedTags<Shape> ? string : AllowedTags<Shape>;
      parent: Parent;
    },
    ReturnType<G>[DomainKey]
  >
>;
export function domain(options: DomainOptions<string, Generator<Expr>, unknown, unknown>): unknown {
  const { name, generator, grammar, parent } = options ?? {};
  if (typeof name !== 'string') throw badArgument('domain()', "a name, as in domain({ name: 'calc' })", name);
  expectTrees();
  return newDomain(
    name,
    constructWith(generator),
    false,
    parent && expectDomain("domain()'s parent", parent),
    grammar && grammarCheck(name, expectGrammar('domain()', grammar)),
  );
}

/**
 * Makes operators on objects that you do not own build trees, with the objects as terminals. They are given by a
 * class, a brand or a predicate. Returns a function that undoes it.
 */
export function adaptTerminals(target: Target, into: Domain = defaultDomain): () => void {
  const undo = addMembers('adaptTerminals()', target, new Map([[domainKey, expectDomain('adaptTerminals()', into)]]));
  expectTrees();
  // They take part in `== null`.
  doubt(signOf(target, domainKey));
  return undo;
}
