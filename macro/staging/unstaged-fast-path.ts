// A staged body is too large for engines to inline, which would make a small function slow on numbers. So a pure
// function starts with a copy of its body in which the operators are left native, and the staged body moves into a
// closure.
//
//   function scale(x) {                    function scale(x) {
//     'use proto staged';                    let size = unread;
//     return x < 0 ? 0 : x * unit.size;      if (!(typeof x !== 'number' && isObject(x)))
//   }                                          try { return x < 0 ? 0 : x * primitive(size = unit.size); }
//                                              catch (error) { expectGivenUp(error); }
//                                            return ((x, size) => { …the staged body… })(x, size);
//                                          }
//
// The copy checks each value that may reach an operator. At the first that it cannot deal with, the check throws, and the
// staged body starts from the beginning. Nothing must show that it has: so wherever the copy may have run a getter or
// an unknown function, it saves the value, and the staged body has `size !== unread ? size : unit.size`.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import { deepCopy } from '../emit/copies';
import { readAll, type Operand } from '../emit/operand';
import { mayOverloadSubscript } from '../emit/operand-checks';
import * as js from '../emit/syntax';
import { targetOf, type AssignmentNode } from '../lowering/assignment';
import { calleeText } from '../lowering/callee-text';
import type { FastPathPlan } from './fast-path-plan';
import type { PureFunction } from './pure-functions';
import type { Staging } from './staging';
import { parametersOf, writtenBy } from './targets';

export class UnstagedFastPath {
  /** The variables for the saved values. */
  readonly #savedNames: string[] = [];
  /** The nodes that the copy has yet to save, with their variables. */
  readonly #toSave = new Map<t.Node, string>();
  readonly #writeTargets = new Set<t.Node>();
  readonly #copy: t.BlockStatement;

  /** The function must not have been lowered yet. */
  constructor(
    private readonly staging: Staging,
    private readonly owner: t.Function,
    private readonly body: t.BlockStatement,
    private readonly pure: PureFunction,
    private readonly plan: FastPathPlan,
  ) {
    for (const node of plan.saved) this.#arrangeToSave(node);
    this.#copy = deepCopy(staging.lowering.childKeys, body, (node) => this.#inCopy(node));
  }

  #arrangeToSave(node: t.Node): void {
    const { lowering, standIns } = this.staging;
    const name = lowering.freshName('saved');
    this.#savedNames.push(name);
    this.#toSave.set(node, name);
    standIns.set(node, () => {
      standIns.delete(node);
      const isUnread = js.binary(js.identifier(name), '===', lowering.siteOf(node).header.runtime('unread'));
      return js.conditional(isUnread, lowering.expression(node), js.identifier(name));
    });
  }

  /** What is copied in place of the node. `deepCopy` goes on into a wrapper, and so comes back here with the same node. */
  #inCopy(node: t.Node): t.Node {
    const { checks, targetChecks } = this.plan;
    const site = this.staging.lowering.siteOf(node);
    const expression = node as js.Expression;
    for (const target of writtenBy(node)) this.#writeTargets.add(target);

    const check = take(checks, node);
    if (check) return site.call(check, expression);
    const savedName = take(this.#toSave, node);
    if (savedName) return js.assign(js.identifier(savedName), expression);
    const targetCheck = take(targetChecks, node);
    if (targetCheck)
      return js.sequence([site.call(targetCheck, targetOf(node as AssignmentNode) as js.Expression), expression]);

    // The caller may be under a staged condition, and the refusal should then name this line.
    if (node.type === 'ThrowStatement')
      return { ...node, argument: site.call('thrown', node.argument, this.staging.where(node)) };
    if (node.type === 'MemberExpression' && node.computed && !js.isGenerated(node)) return this.#checkedSubscript(node);
    if (node.type === 'CallExpression' && this.pure.calls.get(node) === 'observable') return this.#unknownCall(node);
    return node;
  }

  /**
   * The callee may be an object that overloads calls, so it goes through `callee`. A method may be a getter, and the copy
   * must not give up once it has read that, so the arguments are evaluated first.
   */
  #unknownCall(node: t.CallExpression): t.Node {
    const { lowering } = this.staging;
    const site = lowering.siteOf(node);
    const callee = unwrap(node.callee) as js.Expression;
    const checked = (target: js.Expression): js.Expression =>
      site.call('$callee', target, js.string(calleeText(callee)));
    if (callee.type !== 'MemberExpression') return { ...node, callee: checked(callee) };

    const receiver = lowering.frame.allocate('receiver');
    const args = node.arguments.map(() => lowering.frame.allocate('argument'));
    const method = checked({ ...callee, object: js.assign(receiver.read(), callee.object as js.Expression) });
    const call = js.call(js.property(site.header.runtime('call'), 'call'), [method, ...readAll([receiver, ...args])]);
    const steps = args.map(({ read }, index) => js.assign(read(), node.arguments[index] as js.Expression));
    return js.sequence([...steps, js.located(call, node.loc)]);
  }

  /** `a[i]` gives up if `a` overloads subscripts. */
  #checkedSubscript(node: t.MemberExpression): t.MemberExpression {
    const { lowering } = this.staging;
    const site = lowering.siteOf(node);
    const { object } = node;

    const steps: js.Expression[] = [];
    let array: Operand;
    if (object.type === 'Identifier' && !this.#toSave.has(object)) {
      array = { role: 'array', read: () => js.identifier(object.name) };
    } else {
      array = lowering.frame.allocate('array');
      steps.push(js.assign(array.read(), object));
    }
    const isWritten = this.#writeTargets.has(node);
    const methodKeys = isWritten ? (['subscriptKey', 'setSubscriptKey'] as const) : (['subscriptKey'] as const);
    const mayOverload = js.or(...methodKeys.map((key) => mayOverloadSubscript(site, array, undefined, key)));
    steps.push(js.logical(js.toExpression(mayOverload), '&&', site.call('expectUnindexed', array.read())));
    return { ...node, object: js.sequence([...steps, array.read()]) };
  }

  /** Whether the call has to go straight to the staged body. It is `false` if there is nothing to check. */
  #needsStagedBody(): js.Check {
    const site = this.staging.lowering.siteOf(this.owner);
    const checks = [...this.plan.parameters].map(([name, check]) =>
      js.and(
        js.binary(js.unary('typeof', js.identifier(name)), '!==', js.string('number')),
        site.call(check === 'primitive' ? 'isObject' : 'isOverloaded', js.identifier(name)),
      ),
    );
    // Under a caller's staged condition, in a trace or in a shader, the runtime has to see the calls.
    const isWatched =
      this.plan.callsUnknown &&
      js.and(js.or(site.isOn('staging'), site.isOn('tracing'), site.isOn('recording')), site.call('areCallsWatched'));
    return js.or(...checks, isWatched);
  }

  /** Puts the copy in front of the body, once that has been lowered. `declaration` declares the copy's temporaries. */
  addTo(declaration: readonly t.Statement[]): void {
    const { owner, body } = this;
    const { lowering, locals } = this.staging;
    const site = lowering.siteOf(owner);
    const names = [...new Set(parametersOf(owner).map(({ name }) => name))];
    const needsStagedBody = this.#needsStagedBody();
    const closure = js.arrow([...names, ...this.#savedNames], js.voidZero());
    const staged = { ...closure, body: js.block(body.body), expression: false, loc: owner.loc };
    const runStaged = (args: readonly string[]): t.Statement =>
      js.returns(js.call(staged, [...args, ...this.#savedNames].map(js.identifier)));

    if (!this.plan.mayGiveUp) {
      const entryCheck = needsStagedBody ? [js.ifThen(js.toExpression(needsStagedBody), runStaged(names))] : [];
      body.body = [...declaration, ...entryCheck, ...this.#copy.body];
      return;
    }

    // The copy may have assigned to a parameter by the time that it gives up, so the arguments are saved first.
    const saved = this.#savedNames.map((name) => js.declarator(name, site.header.runtime('unread')));
    const originals = names.map((name) => {
      if (!locals.isAssigned(name)) return name;
      const original = lowering.freshName(name);
      saved.push(js.declarator(original, js.identifier(name)));
      return original;
    });
    const error = lowering.freshName('error');
    const attempt: t.TryStatement = {
      type: 'TryStatement',
      block: js.block([...this.#copy.body, { type: 'ReturnStatement' }]),
      handler: {
        type: 'CatchClause',
        param: js.identifier(error),
        body: js.block([js.statement(site.call('expectGivenUp', js.identifier(error)))]),
      },
    };
    body.body = [...declaration];
    if (saved.length > 0) body.body.push({ type: 'VariableDeclaration', kind: 'let', declarations: saved });
    body.body.push(needsStagedBody ? js.ifThen(js.toExpression(js.not(needsStagedBody)), attempt) : attempt);
    body.body.push(runStaged(originals));
  }
}

/** Removes the key from the map, and returns the value that it had. */
function take<Value>(map: Map<t.Node, Value>, key: t.Node): Value | undefined {
  const value = map.get(key);
  map.delete(key);
  return value;
}
