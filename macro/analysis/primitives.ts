// Finds the expressions whose values are sure to be primitives. Operators on those are left as they are written, so
// counters and constants cost nothing:
//
//   let count = 0;               // only ever given primitives
//   let total = 0;               // may be given an object, by the `+=` below
//   for (const price of prices) {
//     count++;                   // stays native
//     total += price;            // is lowered
//   }
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Markers } from '../scopes/find-markers';
import { givesPrimitive, type PrimitiveParts } from '../scopes/rules/primitives';
import type { Binding, Names } from './names';
import { placeOf, type Proof } from './proof';

type NodePredicate = (node: t.Node) => boolean;

/** Whether a write stores a primitive, provided that the variable held one before. */
function storesPrimitive({ parent, parentPath }: NodePath, isPrimitive: NodePredicate): boolean {
  switch (parent.type) {
    case 'UpdateExpression':
    case 'ForInStatement':
      return true;
    case 'AssignmentExpression':
      return isPrimitive(parent.right);
    case 'VariableDeclarator': {
      // In the head of a loop, `for…in` gives the variable strings, and `for…of` may give it anything.
      const declaration = parentPath?.parentPath;
      if (declaration?.key === 'left') return declaration.parent.type === 'ForInStatement';
      return !parent.init || isPrimitive(parent.init);
    }
    default:
      return false;
  }
}

/**
 * Whether a staged function may merge this write with the variable's other values. After `if (mask) x = 1`, `x` holds
 * `mask ? 1 : x`, which can be an array although every value that was assigned is a primitive. The declaration of a
 * `let` or a `const` is safe, because there is no earlier value to merge with.
 */
function mayBeMerged(write: NodePath, binding: Binding, staged: Markers['staged']): boolean {
  if (staged.size === 0) return false;
  const isDeclaration = write.node === binding.identifier && binding.kind !== 'var';
  return !isDeclaration && write.find(({ node }) => staged.has(node)) !== null;
}

/**
 * The variables that only ever hold primitives. Variables depend on each other, even in cycles, so this first assumes
 * that all of them qualify. It then removes each one that is given something else, and all that depend on that one.
 */
function findPrimitiveVariables(names: Names, markers: Markers): Set<Binding> {
  const candidates = [...names.writes].filter(([binding]) => binding.path.type === 'VariableDeclarator');
  /** For each candidate, the variables that are assigned a value which is computed from it. */
  const dependents = new Map<Binding, Binding[]>(candidates.map(([binding]) => [binding, []]));
  const ruledOut = new Set<Binding>();

  for (const [binding, writes] of candidates) {
    const parts: PrimitiveParts<t.Node> = {
      isPrimitive,
      isMarkerCall: (call) => markers.calls.has(call),
      holdsPrimitives(name) {
        const source = names.bindingOf(name);
        const dependentsOfSource = source && dependents.get(source);
        dependentsOfSource?.push(binding);
        return dependentsOfSource !== undefined;
      },
    };
    function isPrimitive(node: t.Node): boolean {
      return givesPrimitive(names.source, node, parts);
    }
    const qualifies =
      names.isClosed(binding) &&
      writes.every((write) => storesPrimitive(write, isPrimitive) && !mayBeMerged(write, binding, markers.staged));
    if (!qualifies) ruledOut.add(binding);
  }

  const primitives = new Set(dependents.keys());
  // A set's iterator also visits the entries that are added during the loop.
  for (const binding of ruledOut) {
    primitives.delete(binding);
    for (const dependent of dependents.get(binding) ?? []) ruledOut.add(dependent);
  }
  return primitives;
}

/** Whether the node can be a link in a long chain. Without a cache, each link would walk the whole chain again. */
function canChain(node: t.Node): boolean {
  return 'operator' in node || 'test' in node || 'expressions' in node;
}

/** Returns a function that tells whether an expression of the file is sure to give a primitive. */
export function findPrimitives(names: Names, markers: Markers, proof: Proof | undefined): NodePredicate {
  const variables = findPrimitiveVariables(names, markers);
  const cache = new Map<t.Node, boolean>();
  const parts: PrimitiveParts<t.Node> = {
    isPrimitive,
    isMarkerCall: (call) => markers.calls.has(call),
    holdsPrimitives(name) {
      const binding = names.bindingOf(name);
      return binding !== undefined && variables.has(binding);
    },
  };

  function isPrimitive(node: t.Node): boolean {
    const cached = cache.get(node);
    if (cached !== undefined) return cached;
    const answer = proof?.primitives.has(placeOf(node.start, node.end)) || givesPrimitive(names.source, node, parts);
    if (canChain(node)) cache.set(node, answer);
    return answer;
  }
  return isPrimitive;
}
