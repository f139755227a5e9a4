// Writes that cannot be merged: to a variable of another function, and to an object. Each is checked before it is made.
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { unwrap } from '../analysis/wrappers';
import * as js from '../emit/syntax';
import { calleeText } from '../lowering/callee-text';
import { copyOf } from '../lowering/steps';
import { rootOf } from './locals';
import type { Staging } from './staging';

const births = new WeakMap<Binding, string>();

/** The time at which the variable was made. It is noted beside its declaration, or else taken to be the earliest. */
function birthOf({ lowering }: Staging, node: t.Node, binding: Binding | undefined): js.Expression {
  const { parent, parentPath } = binding?.path ?? {};
  const isNoted =
    parent?.type === 'VariableDeclaration' &&
    /^(?:let|const)$/.test(parent.kind) &&
    parentPath!.parent.type === 'BlockStatement';
  if (!binding || !isNoted || !(node.start! > parent.end!)) return js.number(0);
  if (!births.has(binding)) {
    births.set(binding, lowering.freshName(`${binding.identifier.name}Born`));
    parent.declarations.push(js.declarator(births.get(binding)!, lowering.siteOf(node).call('now')));
  }
  return js.identifier(births.get(binding)!);
}

/** Whether the constant holds an object that its own declaration made. */
function isFresh(binding: Binding | undefined): boolean {
  const declarator = binding?.kind === 'const' && binding.path.node;
  return !!declarator && declarator.type === 'VariableDeclarator' && freshObjects.has(declarator);
}

const freshObjects = new WeakSet<t.Node>();

/** To be told before the declaration is lowered. */
export function noteDeclarator(node: t.VariableDeclarator): void {
  const made = node.init?.type === 'SequenceExpression' ? node.init.expressions.at(-1) : node.init;
  if (node.id.type === 'Identifier' && made && /^(?:Array|Object|New)Expression$/.test(unwrap(made).type))
    freshObjects.add(node);
}

/** Which tests count against a write to the object. A caller's do not if it may be the caller's own, as `this` may. */
function originOf(staging: Staging, node: t.Node, object: t.Node): js.Expression | undefined {
  const root = rootOf(object);
  const binding = staging.lowering.facts.names.bindingOf(root);
  if (root === unwrap(object) && isFresh(binding)) return birthOf(staging, node, binding);
  if (root.type === 'Identifier' && !binding?.scope.getFunctionParent()) return js.number(0);
  return staging.locals.mayStage ? staging.stage() : undefined;
}

/** Istanbul adds these before a macro runs. They count the branches that were recorded. */
const isCoverageCounter = (target: t.Node): boolean => /^cov_\w+\(\.\.\.\)\.(?:s|f|b|bT)\[/.test(calleeText(target));

/** The checks to make before `node` writes to these targets. One whose object cannot be read twice is put around that. */
export function writeChecks(staging: Staging, node: t.Node, targets: readonly t.Node[]): js.Expression[] {
  const { lowering, locals, standIns } = staging;
  const site = lowering.siteOf(node);
  return targets.flatMap((target) => {
    if (locals.isVariable(target) || !/^(?:Identifier|MemberExpression)$/.test(target.type)) return [];
    if (isCoverageCounter(target)) return [];
    const args = (): js.Expression[] => [staging.where(node), js.string(`'${calleeText(target)}'`)];
    const check = (origin: js.Expression, ...rest: js.Expression[]): js.Expression[] => [
      js.logical(
        js.logical(site.isOn('staging'), '||', site.isOn('recording')),
        '&&',
        site.call('checkWrite', ...args(), origin, ...rest),
      ),
    ];
    if (target.type !== 'MemberExpression') {
      const binding = lowering.facts.names.bindingOf(target);
      if (!/^(?:const|module)$/.test(binding?.kind ?? '')) {
        const isCompound =
          binding &&
          (node.type === 'UpdateExpression' || (node.type === 'AssignmentExpression' && node.operator !== '='));
        return check(birthOf(staging, node, binding), ...(isCompound ? [copyOf(target)] : []));
      }
      const origin = originOf(staging, node, target);
      return origin ? check(origin, copyOf(target)) : [];
    }
    const { object, property, computed } = target;
    const origin = originOf(staging, node, object);
    if (!origin) return [];
    const key = !computed && property.type === 'Identifier' ? [js.string(property.name)] : [];
    const inner = unwrap(object);
    if (inner.type === 'Super' || inner.type === 'ThisExpression') return check(origin);
    if (lowering.facts.names.bindingOf(inner)) return check(origin, copyOf(inner), ...key);
    const [texts, standIn] = [args(), js.call(js.identifier('writable'), [object])];
    standIns.set(standIn, () => site.call('writable', lowering.expression(object), ...texts, origin, ...key));
    target.object = standIn;
    return [];
  });
}
