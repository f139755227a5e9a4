import type { OperatorKeys } from '../dispatch/op-types';
import { includeInConditionCheck } from '../dispatch/condition-description';
import { addMembers, commonKeyOf, resolveTarget, type Target } from '../dispatch/targets';
import { badArgument } from '../errors';
import { installFinisher } from '../finishing/finisher';
import { nodeStates } from '../finishing/node-state';
import { expectGrammar, type Grammar } from '../grammar/form';
import type { AllowedTags } from '../grammar/shape';
import type { OperatorTag } from '../operators';
import { domainKey, everyKey, finishKey } from '../protocol';
import { turnOn, turnOnForTrees } from '../state/feature-flags';
import { defaultDomain, newDomain } from '../tree/domain';
import type { Construct, Domain, TypedDomain } from '../tree/domain-types';
import type { DomainKey, Expr } from '../tree/expr';
import type { DomainTypes } from '../types/declarations';
import { constructWith, type CallableGenerator, type Generator } from './generators';
import { grammarCheck } from './grammar-check';

export interface DomainOptions<Name, G extends Generator, Shape, Parent, Result = never, Keys = boolean> {
  /** For error messages, and to tell domains apart in types. */
  readonly name: Name;
  /** Adds members to the domain's trees: `generator(Wrapper)` or `callableGenerator(Wrapper)`. */
  readonly generator?: G;
  /** Operators may build only the trees that match it. */
  readonly grammar?: Grammar<unknown, Shape>;
  /** Trees of related domains mix, and give a tree of their nearest common ancestor. */
  readonly parent?: TypedDomain<Parent> | Domain;
  /** Where an expression ends, this gets its tree, and what it returns takes the tree's place. */
  finish?(tree: Expr): Result;
  /**
   * Frees what `finish` returned for a part of an expression, once the rest of the expression has used it or thrown.
   */
  readonly release?: (temporary: Result) => void;
  /** Makes `m[i, j]` a subscript with both keys. */
  readonly everyKey?: Keys;
}

type WithResult<D, Result> = [Result] extends [never]
  ? D
  : { [Key in keyof D | 'finished']: (D & { finished: Result })[Key] };

type WithTypes<D, Types> = Types extends DomainTypes
  ? { [Key in keyof D | 'isTyped']: (D & { isTyped: true })[Key] }
  : D;

/** Gives each node the keys by which dispatch recognises a domain with `finish` or with `everyKey`. */
function addingKeys(construct: Construct, finishes: boolean, takesEveryKey: boolean): Construct {
  if (!finishes && !takesEveryKey) return construct;
  return (tag, children, domain, value) => {
    const node = construct(tag, children, domain, value) as Expr & Record<symbol, boolean>;
    if (finishes) node[finishKey] = nodeStates.ordinary;
    if (takesEveryKey) node[everyKey] = true;
    return node;
  };
}

function expectDomain(where: string, candidate: unknown): Domain {
  if (typeof (candidate as Partial<Domain> | undefined)?.construct !== 'function')
    throw badArgument(where, 'a domain', candidate);
  return candidate as Domain;
}

/**
 * A language of trees, with members and a grammar of its own.
 * @example const calc = domain({ name: 'calc', generator: generator(Calc), grammar: Arithmetic });
 */
export function domain<
  const Name extends string,
  G extends Generator = Generator,
  Shape = unknown,
  Parent = undefined,
  Result = never,
  Keys extends boolean = false,
>(
  options: DomainOptions<Name, G, Shape, Parent, Result, Keys>,
): TypedDomain<
  WithTypes<
    WithResult<
      {
        name: Name;
        wrapper: [Keys] extends [true] ? ReturnType<G> & Record<OperatorKeys['everyKey'], true> : ReturnType<G>;
        isCallable: G extends CallableGenerator ? true : false;
        tags: OperatorTag extends AllowedTags<Shape> ? string : AllowedTags<Shape>;
        parent: Parent;
      },
      Result
    >,
    ReturnType<G>[DomainKey]
  >
>;
export function domain(options: DomainOptions<string, Generator<Expr>, unknown, unknown, unknown>): unknown {
  const { name, generator, grammar, parent, finish, release } = options ?? {};
  if (typeof name !== 'string') throw badArgument('domain()', "a name, as in domain({ name: 'calc' })", name);
  if (finish !== undefined && typeof finish !== 'function')
    throw badArgument('domain()', 'a function as its finish', finish);
  if (release !== undefined && (!finish || typeof release !== 'function'))
    throw badArgument('domain()', 'a function as its release, and a finish beside it', release);
  turnOnForTrees();
  return newDomain(
    name,
    addingKeys(constructWith(generator), !!finish, !!options.everyKey),
    false,
    parent && expectDomain("domain()'s parent", parent),
    grammar && grammarCheck(name, expectGrammar('domain()', grammar)),
    finish && installFinisher(finish, release),
  );
}

/**
 * Makes operators on objects that you do not own build trees, with the objects as terminals. They are given by a
 * class, a brand or a predicate. Returns a function that undoes it.
 */
export function adaptTerminals<D>(target: Target, given: Domain | TypedDomain<D> = defaultDomain): () => void {
  const into = expectDomain('adaptTerminals()', given);
  const resolved = resolveTarget('adaptTerminals()', target);
  const members = new Map<symbol, unknown>([[domainKey, into]]);
  const finisher = into.ending;
  if (finisher) {
    members.set(finishKey, nodeStates.ordinary);
    finisher.hasAdapted = true;
    if (resolved.kind !== 'class') turnOn('predicateOperators');
  }
  turnOnForTrees();
  // `adapted == null` builds a node, and lowered code dispatches that only for objects that pass the condition check.
  includeInConditionCheck(commonKeyOf(resolved, domainKey));
  return addMembers(resolved, members);
}
