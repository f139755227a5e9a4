// A staged body is too large for engines to inline, which would make a small function slow on numbers. So a pure
// function starts with a copy of its body in which the operators are left native, and the staged body moves into a
// closure.
//
//   function scale(x) {                    function scale(x) {
//     'use proto staged';                    if (!(typeof x !== 'number' && isOverloaded(x)))
//     return x < 0 ? 0 : x * unit.size;        try { return x < 0 ? 0 : x * ordinary(unit.size); }
//   }                                          catch (error) { expectGivenUp(error); }
//                                            return ((x) => { …the staged body… })(x);
//                                          }
//
// The copy checks each value that comes in from outside and may reach an operator. At the first one that overloads
// anything, `ordinary` throws, and the staged body starts from the beginning. That is safe because the function is
// pure.
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, deepCopy } from '../emit/copies';
import type { Operand } from '../emit/operand';
import { mayOverloadSubscript } from '../emit/operand-checks';
import * as js from '../emit/syntax';
import type { Staging } from './staging';
import { isMathMember, parametersOf } from './targets';

/** Whether `node` only looks into `child`, calls it or passes it on, so that no operator is applied to it here. */
function isPassedOn(node: t.Node, child: t.Node): boolean {
  if (node.type === 'MemberExpression') return child === node.object || !node.computed;
  if (node.type === 'CallExpression') return child === node.callee;
  if (node.type === 'ObjectProperty') return true;
  return /^(?:Return|Throw|Break|Continue|Labeled)Statement$|^NewExpression$/.test(node.type);
}

export class UnstagedFastPath {
  /** The variables that an operator or a condition may read. */
  readonly #operandVariables = new Set<Binding | undefined>();
  /** The expressions that have yet to be wrapped in `ordinary()`. */
  readonly #toCheck = new Set<t.Node>();
  /** The parameters that are checked on entry. */
  readonly #checkedParameters: t.Identifier[];
  readonly #copy: t.BlockStatement;
  /** Whether the copy has checks of its own, so that it needs a `try` around it. */
  #mayGiveUp = false;

  /** The function must not have been lowered yet. */
  constructor(
    private readonly staging: Staging,
    private readonly owner: t.Function,
    private readonly body: t.BlockStatement,
  ) {
    const { childKeys, facts } = staging.lowering;
    this.#findOperandVariables(body, false);
    this.#findChecks(body, false);
    const isOperand = (parameter: t.Node): boolean => this.#operandVariables.has(facts.names.bindingOf(parameter));
    this.#checkedParameters = parametersOf(owner).filter(isOperand);
    this.#copy = deepCopy(childKeys, body, (node) => this.#withCheck(node));
  }

  /** Visits the children that exist at run time, which leaves out types. */
  #eachChild(node: t.Node, isOperand: boolean, visit: (child: t.Node, isOperand: boolean) => void): void {
    if (isWrapper(node)) return visit(node.expression, isOperand);
    for (const child of childrenOf(this.staging.lowering.childKeys, node))
      if (!/^TS|^PrivateName$/.test(child.type) || isWrapper(child)) visit(child, !isPassedOn(node, child));
  }

  #findOperandVariables(node: t.Node, isOperand: boolean): void {
    if (node.type === 'VariableDeclarator') {
      if (node.init) this.#findOperandVariables(node.init, true);
      return;
    }
    if (node.type === 'Identifier' && isOperand) this.#operandVariables.add(this.staging.locals.bindingOf(node));
    this.#eachChild(node, isOperand, (child, isChildOperand) => this.#findOperandVariables(child, isChildOperand));
  }

  /** A local needs no check where it is read, because each value that it is given has had one. */
  #findChecks(node: t.Node, isOperand: boolean): void {
    if (node.type === 'VariableDeclarator') {
      const { id, init } = node;
      const becomesOperand = id.type !== 'Identifier' || this.#operandVariables.has(this.staging.locals.bindingOf(id));
      if (init) this.#findChecks(init, becomesOperand);
      return;
    }
    if (isOperand && this.#comesFromOutside(node)) this.#toCheck.add(node);
    this.#eachChild(node, isOperand, (child, isChildOperand) => this.#findChecks(child, isChildOperand));
  }

  /** Whether the node is an outer variable, a property or a call, and might give an object. */
  #comesFromOutside(node: t.Node): boolean {
    const { locals, lowering } = this.staging;
    if (node.type === 'Identifier') return !locals.bindingOf(node) && !lowering.facts.isPrimitive(node);
    if (node.type === 'MemberExpression') return !isMathMember(lowering.facts, node);
    return node.type === 'CallExpression' && !isMathMember(lowering.facts, unwrap(node.callee));
  }

  /** What is copied in place of the node. */
  #withCheck(node: t.Node): t.Node {
    const site = this.staging.lowering.siteOf(node);
    // `deepCopy` goes on into the wrapper and meets the node again, so the node has to leave the set.
    if (this.#toCheck.delete(node)) {
      this.#mayGiveUp = true;
      return site.call('ordinary', node as js.Expression);
    }
    // The caller may be under a staged condition, and the refusal should then name this line.
    if (node.type === 'ThrowStatement')
      return { ...node, argument: site.call('thrown', node.argument, this.staging.where(node)) };
    if (node.type === 'MemberExpression' && node.computed && !js.isGenerated(node)) return this.#checkedSubscript(node);
    return node;
  }

  /** `a[i]` gives up if `a` overloads subscripts. */
  #checkedSubscript(node: t.MemberExpression): t.MemberExpression {
    const { lowering } = this.staging;
    const site = lowering.siteOf(node);
    const { object } = node;
    this.#mayGiveUp = true;

    const steps: js.Expression[] = [];
    let array: Operand;
    if (object.type === 'Identifier') {
      array = { role: 'array', read: () => js.identifier(object.name) };
    } else {
      array = lowering.frame.allocate('array');
      steps.push(js.assign(array.read(), object));
    }
    const mayOverload = mayOverloadSubscript(site, array, undefined, 'subscriptKey');
    steps.push(js.logical(mayOverload, '&&', site.call('expectUnindexed', array.read())));
    return { ...node, object: js.sequence([...steps, array.read()]) };
  }

  /** Puts the copy in front of the body, once that has been lowered. `declaration` declares the copy's temporaries. */
  addTo(declaration: readonly t.Statement[]): void {
    const { owner, body } = this;
    const { lowering, locals } = this.staging;
    const site = lowering.siteOf(owner);
    const names = [...new Set(parametersOf(owner).map(({ name }) => name))];
    const isOverloaded = ({ name }: t.Identifier): js.Check =>
      js.and(
        js.binary(js.unary('typeof', js.identifier(name)), '!==', js.string('number')),
        site.call('isOverloaded', js.identifier(name)),
      );
    // This is `false` if there is no parameter to check.
    const isAnyOverloaded = js.or(...this.#checkedParameters.map(isOverloaded));
    const staged = { ...js.arrow(names, js.voidZero()), body: js.block(body.body), expression: false, loc: owner.loc };
    const runStaged = (args: readonly string[]): t.Statement => js.returns(js.call(staged, args.map(js.identifier)));

    if (!this.#mayGiveUp) {
      const entryCheck = isAnyOverloaded ? [js.ifThen(js.toExpression(isAnyOverloaded), runStaged(names))] : [];
      body.body = [...entryCheck, ...this.#copy.body];
      return;
    }

    // The copy may have assigned to a parameter by the time that it gives up, so the arguments are saved first.
    const saved: t.VariableDeclarator[] = [];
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
    if (saved.length > 0) body.body.push({ type: 'VariableDeclaration', kind: 'const', declarations: saved });
    body.body.push(isAnyOverloaded ? js.ifThen(js.toExpression(js.not(isAnyOverloaded)), attempt) : attempt);
    body.body.push(runStaged(originals));
  }
}
