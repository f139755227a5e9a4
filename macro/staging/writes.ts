// Writes that cannot be merged: those to an object, and those to a variable of another function. Under a staged
// condition such a write would happen for all values, so it is checked first.
//
//   totals.count = 1;      becomes      (staging.on || recording.on) && checkWrite(where, text, origin, totals, 'count'),
//                                       totals.count = 1;
//
// The write is harmless if its target was itself made under the same conditions, as a scratch array inside a branch is.
// So the check is given the target's origin, which is one of these:
//
//   a time       Conditions that are newer than this forbid the write. It is 0 if the target may be older than them all.
//   `stage`      The conditions of this call forbid the write. So do those of a caller, if it has reported the object as
//                older than they are (see passed-objects.ts).
//
// runtime/lowered/staged-writes.ts has the check.
import type * as t from '@babel/types';
import { propertyNameOf, rootOf } from '../analysis/members';
import type { Binding } from '../analysis/names';
import { unwrap } from '../analysis/wrappers';
import * as js from '../emit/syntax';
import { calleeText } from '../lowering/callee-text';
import { copyOf } from '../lowering/steps';
import type { Staging } from './staging';

// These two are not part of `Staging`, because a write may be in a closure inside the function that has the
// declaration.
/** For a variable, the name of the generated variable that holds its creation time. */
const creationTimes = new WeakMap<Binding, string>();
/** The declarators whose value is an array literal, an object literal or a `new`. */
const freshObjects = new WeakSet<t.Node>();

/** For a declarator such as `alias = box`, the name on its right. */
const aliasedNames = new WeakMap<t.Node, t.Identifier>();

/**
 * The `let` or `const` that declares the variable, if it stands directly in a block and so can take another declarator.
 */
function blockDeclarationOf({ path }: Binding): t.VariableDeclaration | undefined {
  const { parent, parentPath } = path;
  if (parent.type !== 'VariableDeclaration' || (parent.kind !== 'let' && parent.kind !== 'const')) return undefined;
  return parentPath?.parent.type === 'BlockStatement' ? parent : undefined;
}

/**
 * The time at which the variable was made. To know it, `let a = 1` is extended to `let a = 1, aBorn = now()`. Where
 * that cannot be done, or where `write` comes too early in the source to read the new variable, the time is taken to be
 * 0.
 */
function creationTimeOf({ lowering }: Staging, write: t.Node, binding: Binding | undefined): js.Expression {
  const declaration = binding && blockDeclarationOf(binding);
  if (!binding || !declaration) return js.number(0);
  const isAfterDeclaration = (write.start ?? -1) > (declaration.end ?? Infinity);
  if (!isAfterDeclaration) return js.number(0);

  let name = creationTimes.get(binding);
  if (name === undefined) {
    name = lowering.freshName(`${binding.identifier.name}Born`);
    creationTimes.set(binding, name);
    declaration.declarations.push(js.declarator(name, lowering.siteOf(write).call('now')));
  }
  return js.identifier(name);
}

/** Notes whether the declarator makes a new object. Call it before the declarator is lowered, which hides that. */
export function noteFreshObject(node: t.VariableDeclarator): void {
  // A coverage tool may have put a counter in front of the value.
  const value = node.init?.type === 'SequenceExpression' ? node.init.expressions.at(-1) : node.init;
  if (node.id.type === 'Identifier' && value && /^(?:Array|Object|New)Expression$/.test(unwrap(value).type))
    freshObjects.add(node);
  if (node.id.type === 'Identifier' && value?.type === 'Identifier') aliasedNames.set(node, value);
}

/** The constant whose declaration made the object that this one holds: itself, or one that it is another name for. */
function makerOf(staging: Staging, binding: Binding | undefined): Binding | undefined {
  if (binding?.kind !== 'const') return undefined;
  if (freshObjects.has(binding.path.node)) return binding;
  const name = aliasedNames.get(binding.path.node);
  const aliased = name && staging.lowering.facts.names.bindingOf(name);
  // Following only earlier declarations keeps `const a = b, b = a` from being an endless loop.
  const isEarlier = (aliased?.identifier.start ?? Infinity) < (binding.identifier.start ?? -1);
  return isEarlier ? makerOf(staging, aliased) : undefined;
}

/** The origin of an object that is written to, or `undefined` if no condition could forbid the write. */
export function originOf(staging: Staging, write: t.Node, object: t.Node): js.Expression | undefined {
  const root = rootOf(object);
  const binding = staging.lowering.facts.names.bindingOf(root);
  const maker = root === unwrap(object) ? makerOf(staging, binding) : undefined;
  if (maker) return creationTimeOf(staging, write, maker);
  const isGlobalOrTopLevel = root.type === 'Identifier' && !binding?.scope.getFunctionParent();
  if (isGlobalOrTopLevel) return js.number(0);
  // A caller may have made the object inside its own staged branch, as it has made `this` for a constructor. So it
  // is left to the runtime to decide whether the caller's conditions count.
  return staging.locals.mayStage ? staging.stage() : undefined;
}

/**
 * Istanbul adds its counters before a macro runs. They are meant to count every branch that runs, so they are allowed.
 */
const isCoverageCounter = (target: t.Node): boolean => /^cov_\w+\(\.\.\.\)\.(?:s|f|b|bT)\[/.test(calleeText(target));

/** The location and the target's source text, for the error message. */
const messageArguments = (staging: Staging, write: t.Node, target: t.Node): js.Expression[] => [
  staging.where(write),
  js.string(`'${calleeText(target)}'`),
];

/** `(staging.on || recording.on) && checkWrite(where, text, ...args)`. */
function checkWrite(staging: Staging, write: t.Node, target: t.Node, ...args: js.Expression[]): js.Expression {
  const site = staging.lowering.siteOf(write);
  const isNeeded = js.logical(site.isOn('staging'), '||', site.isOn('recording'));
  return js.logical(isNeeded, '&&', site.call('checkWrite', ...messageArguments(staging, write, target), ...args));
}

function variableCheck(staging: Staging, write: t.Node, target: t.Identifier): js.Expression | undefined {
  const binding = staging.lowering.facts.names.bindingOf(target);
  if (binding?.kind === 'const' || binding?.kind === 'module') {
    // `a += b` cannot assign to a constant or an import, so it is a write to the object that `a` holds.
    const origin = originOf(staging, write, target);
    return origin && checkWrite(staging, write, target, origin, copyOf(target));
  }
  const origin = creationTimeOf(staging, write, binding);
  const isCompound =
    write.type === 'UpdateExpression' || (write.type === 'AssignmentExpression' && write.operator !== '=');
  // A compound assignment is allowed if the variable holds a place of a language, so the check needs the value.
  if (binding && isCompound) return checkWrite(staging, write, target, origin, copyOf(target));
  return checkWrite(staging, write, target, origin);
}

function propertyCheck(staging: Staging, write: t.Node, target: t.MemberExpression): js.Expression | undefined {
  const { lowering } = staging;
  const { object } = target;
  const origin = originOf(staging, write, object);
  if (!origin) return undefined;
  const name = propertyNameOf(target);
  const details = [name === undefined ? js.voidZero() : js.string(name), staging.entryTime()];
  const inner = unwrap(object);
  const self: js.Expression = { type: 'ThisExpression' };
  if (inner.type === 'Super' || inner.type === 'ThisExpression')
    return checkWrite(staging, write, target, origin, self, ...details);
  if (lowering.facts.names.bindingOf(inner))
    return checkWrite(staging, write, target, origin, copyOf(inner), ...details);

  // The object cannot be evaluated twice, so the check goes around it: `writable(f(), …).x = 1`.
  const site = lowering.siteOf(write);
  const args = [...messageArguments(staging, write, target), origin, ...details];
  const ownerCheck = js.logical(
    site.isOn('staging'),
    '&&',
    site.call('checkOwner', ...messageArguments(staging, write, target), self),
  );
  target.object = staging.standIn('writable', object, () =>
    site.call('writable', lowering.expression(object), ...args),
  );
  // The runtime cannot see that `this.#counts` belongs to `this`, so `this` is checked as well.
  return rootOf(inner).type === 'ThisExpression' ? ownerCheck : undefined;
}

/** The checks to make before `write` writes to these targets. It may also put a check inside a target. */
export function writeChecks(staging: Staging, write: t.Node, targets: readonly t.Node[]): js.Expression[] {
  return targets.flatMap((target) => {
    if (target.type === 'Identifier' && !staging.locals.isVariable(target))
      return variableCheck(staging, write, target) ?? [];
    if (target.type === 'MemberExpression' && !isCoverageCounter(target))
      return propertyCheck(staging, write, target) ?? [];
    return [];
  });
}
