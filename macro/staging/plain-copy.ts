// A formula's own text, with its operators left native. Each value that comes into it is checked, and one that overloads
// anything has the staged body begin afresh. So engines see the code that the user wrote, and inline it as before.
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, deepCopy } from '../emit/copies';
import { mayOverloadSubscript } from '../emit/operand-checks';
import * as js from '../emit/syntax';
import { isMathMember } from './formulas';
import { targetsIn } from './locals';
import type { Staging } from './staging';

/** Whether the value of `child` is only looked into or handed back, so that no operator meets it here. */
function isPassedOn(node: t.Node, child: t.Node): boolean {
  if (node.type === 'MemberExpression') return child === node.object || !node.computed;
  if (node.type === 'CallExpression') return child === node.callee;
  if (node.type === 'ObjectProperty') return true;
  return /^(?:Return|Throw|Break|Continue|Labeled)Statement$|^NewExpression$/.test(node.type);
}

export class PlainCopy {
  /** The variables that an operator or a test reads. */
  readonly #operands = new Set<Binding | undefined>();
  readonly #checked = new Set<t.Node>();
  readonly #parameters: t.Identifier[];
  readonly #body: t.BlockStatement;
  #mayGiveUp = false;

  /** The function must not have been lowered yet. */
  constructor(
    private readonly staging: Staging,
    private readonly owner: t.Function,
  ) {
    const { childKeys, facts } = staging.lowering;
    this.#findOperands(owner.body, false);
    this.#findChecks(owner.body, false);
    const all = owner.params.flatMap(targetsIn) as t.Identifier[];
    this.#parameters = all.filter((one) => this.#operands.has(facts.names.bindingOf(one)));
    this.#body = deepCopy(childKeys, owner.body as t.BlockStatement, (node) => this.#withCheck(node));
  }

  #eachChild(node: t.Node, isOperand: boolean, visit: (child: t.Node, isOperand: boolean) => void): void {
    if (isWrapper(node)) return visit(node.expression, isOperand);
    for (const child of childrenOf(this.staging.lowering.childKeys, node))
      if (!/^TS|^PrivateName$/.test(child.type) || isWrapper(child)) visit(child, !isPassedOn(node, child));
  }

  #findOperands(node: t.Node, isOperand: boolean): void {
    if (node.type === 'Identifier' && isOperand) this.#operands.add(this.staging.locals.bindingOf(node));
    if (node.type === 'VariableDeclarator') return void (node.init && this.#findOperands(node.init, true));
    this.#eachChild(node, isOperand, (child, is) => this.#findOperands(child, is));
  }

  #findChecks(node: t.Node, isOperand: boolean): void {
    const { locals, lowering } = this.staging;
    if (node.type === 'VariableDeclarator') {
      const isRead = node.id.type !== 'Identifier' || this.#operands.has(locals.bindingOf(node.id));
      return void (node.init && this.#findChecks(node.init, isRead));
    }
    const source = node.type === 'CallExpression' ? unwrap(node.callee) : node;
    const comesIn =
      node.type === 'Identifier'
        ? !locals.bindingOf(node) && !lowering.facts.isPrimitive(node)
        : /^(?:Member|Call)Expression$/.test(node.type) && !isMathMember(lowering.facts, source);
    if (isOperand && comesIn) this.#checked.add(node);
    this.#eachChild(node, isOperand, (child, is) => this.#findChecks(child, is));
  }

  /** `deepCopy` goes on into what this gives, so each node loses its mark as it is wrapped. */
  #withCheck(node: t.Node): t.Node {
    const { lowering } = this.staging;
    const site = lowering.siteOf(node);
    if (this.#checked.delete(node)) {
      this.#mayGiveUp = true;
      return site.call('ordinary', node as js.Expression);
    }
    if (node.type === 'ThrowStatement')
      return { ...node, argument: site.call('thrown', node.argument, this.staging.where(node)) };
    if (node.type !== 'MemberExpression' || !node.computed || js.isGenerated(node)) return node;
    this.#mayGiveUp = true;
    const { object } = node;
    const list =
      object.type === 'Identifier'
        ? { role: 'list', read: () => js.identifier(object.name) }
        : lowering.frame.allocate('list');
    const check = js.logical(
      mayOverloadSubscript(site, list, undefined, 'subscriptKey'),
      '&&',
      site.call('expectUnindexed', list.read()),
    );
    const stored = object.type === 'Identifier' ? [] : [js.assign(list.read(), object as js.Expression)];
    return { ...node, object: js.sequence([...stored, check, list.read()]) };
  }

  /** Puts it in front of the lowered body, which moves into a function of its own. */
  addTo(declaration: readonly t.Statement[]): void {
    const { owner, staging } = this;
    const site = staging.lowering.siteOf(owner);
    const body = owner.body as t.BlockStatement;
    const names = [...new Set(owner.params.flatMap(targetsIn).map((one) => (one as t.Identifier).name))];
    const isOverloaded = ({ name }: t.Identifier): js.Check =>
      js.and(
        js.binary(js.unary('typeof', js.identifier(name)), '!==', js.string('number')),
        site.call('isOverloaded', js.identifier(name)),
      );
    const isAnyOverloaded = js.or(...this.#parameters.map(isOverloaded));
    const inner = { ...js.arrow(names, js.voidZero()), body: js.block(body.body), expression: false, loc: owner.loc };
    const begin = (values: readonly string[]): t.Statement => js.returns(js.call(inner, values.map(js.identifier)));
    if (!this.#mayGiveUp) {
      body.body = [
        ...(isAnyOverloaded ? [js.ifThen(js.toExpression(isAnyOverloaded), begin(names))] : []),
        ...this.#body.body,
      ];
      return;
    }

    // The plain text may have assigned to a parameter by the time that it gives up.
    const given = names.map((name) => (staging.locals.isAssigned(name) ? staging.lowering.freshName(name) : name));
    const kept = given.flatMap((name, index) =>
      name === names[index] ? [] : js.declarator(name, js.identifier(names[index]!)),
    );
    const error = staging.lowering.freshName('error');
    const attempt: t.TryStatement = {
      type: 'TryStatement',
      block: js.block([...this.#body.body, { type: 'ReturnStatement' }]),
      handler: {
        type: 'CatchClause',
        param: js.identifier(error),
        body: js.block([js.statement(site.call('expectGivenUp', js.identifier(error)))]),
      },
    };
    body.body = [
      ...declaration,
      ...(kept.length > 0 ? [{ type: 'VariableDeclaration', kind: 'const', declarations: kept } as t.Statement] : []),
      isAnyOverloaded ? js.ifThen(js.toExpression(js.not(isAnyOverloaded)), attempt) : attempt,
      begin(given),
    ];
  }
}
