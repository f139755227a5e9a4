// A lowered operator often needs some steps before its result, to evaluate each operand exactly once and in order:
//
//   f() + g()      becomes      (_result = f(), _result2 = g(), typeof _result === 'number' && … ? … : …)
//
// A rule collects those steps in a `Steps`, and ends it with the result.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { roleOf } from './roles';

const literalTypes: Readonly<Record<string, string>> = {
  NumericLiteral: 'number',
  StringLiteral: 'string',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
  NullLiteral: 'null',
};

/** The most characters that a literal may have and still be written several times. */
const maxRepeatedLength = 24;

const isNegativeNumber = (node: t.Node): node is t.UnaryExpression =>
  node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral';

const literalTypeOf = (node: t.Node): string | undefined =>
  isNegativeNumber(node) ? 'number' : literalTypes[node.type];

const isShortLiteral = (node: t.Node): boolean =>
  !!literalTypeOf(node) && (node.end ?? 0) - (node.start ?? 0) <= maxRepeatedLength;

/** A copy of a name, a literal or `this`, without its comments. */
export function copyOf(node: t.Node): js.Expression {
  if (node.type === 'Identifier') return { type: 'Identifier', name: node.name, loc: node.loc };
  const children = isNegativeNumber(node) ? { argument: copyOf(node.argument) } : {};
  return { ...node, ...children, leadingComments: null, trailingComments: null } as js.Expression;
}

/** Whether reading the expression has no effect and cannot throw, so that it can be read early and more than once. */
export function isRepeatable({ facts: { stable } }: Lowering, node: t.Node): boolean {
  return isShortLiteral(unwrap(node)) || (stable.isStable(node) && stable.isInitialised(node));
}

/**
 * In cold code, `a + b + c` becomes `plus(plus(a, b), c)`. Engines and Babel handle the first with a loop, but the
 * second by recursion, so a long chain would overflow their stacks. At this depth, the value so far is saved in a
 * variable.
 */
const maxCallDepth = 40;
const callDepths = new WeakMap<t.Node, number>();

/** The steps that lead up to one lowered operator. Those of its operands are merged in, so the sequence stays flat. */
export class Steps {
  #steps: js.Expression[] = [];
  #callDepth = 0;

  constructor(private readonly lowering: Lowering) {}

  /**
   * Lowers an operand, and evaluates it once. `later` are the expressions that will be evaluated before it is last
   * read. A literal, or a variable that those cannot change, needs no step and no scratch variable.
   */
  operand(node: t.Node, later: readonly t.Node[] = []): Operand {
    const { facts } = this.lowering;
    const inner = unwrap(node);
    const known = {
      role: roleOf(inner),
      type: inner.type === 'TemplateLiteral' ? 'string' : literalTypeOf(inner),
      isPrimitive: facts.isPrimitive(node),
      isOrdinary: facts.isOrdinary(node),
    };
    if (this.#canReadAgain(inner, later)) {
      const name = inner.type === 'Identifier' ? inner.name : undefined;
      return { ...known, name, read: () => copyOf(inner) };
    }
    const { name, read } = this.save(this.lowering.expression(node), known.role);
    return { ...known, name, read };
  }

  operands(nodes: readonly t.Node[]): Operand[] {
    return nodes.map((node, index) => this.operand(node, nodes.slice(index + 1)));
  }

  /** Like `operand`, for the object of a member expression. `this` and `super` are spelled again rather than saved. */
  receiver(node: t.Node, later: readonly t.Node[] = []): Operand {
    const inner = unwrap(node);
    if (inner.type !== 'ThisExpression' && inner.type !== 'Super') return this.operand(node, later);
    return { role: 'this', read: () => copyOf(inner) };
  }

  /**
   * Lowers the first argument of a call of the runtime. It is read only once, so it needs no variable unless it is
   * deep.
   */
  firstArgument(node: t.Node): js.Expression {
    const lowered = this.#adoptSteps(this.lowering.expression(node));
    this.#callDepth = (callDepths.get(lowered) ?? 0) + 1;
    if (this.#callDepth < maxCallDepth) return lowered;
    this.#callDepth = 0;
    return this.save(lowered, 'soFar').read();
  }

  /** Adds a step that stores an already lowered expression in a new scratch variable. */
  save(lowered: js.Expression, role: string): Operand {
    const variable = this.lowering.frame.allocate(role);
    this.store(variable, lowered);
    return variable;
  }

  /** Adds a step that stores an already lowered expression in `variable`. */
  store(variable: Operand, lowered: js.Expression): void {
    const value = this.#adoptSteps(lowered);
    this.#steps.push(js.assign(variable.read(), value));
  }

  /** The whole expression: the steps, and then `result`. */
  endWith(result: js.Expression): js.Expression {
    const last = this.#adoptSteps(result);
    if (this.#callDepth > 0) callDepths.set(last, this.#callDepth);
    if (this.#steps.length === 0) return last;
    this.#steps.push(last);
    return js.sequence(this.#steps);
  }

  #canReadAgain(node: t.Node, later: readonly t.Node[]): boolean {
    const { stable } = this.lowering.facts;
    if (isShortLiteral(node)) return true;
    if (!stable.isStable(node, later)) return false;
    // A variable that is read before its declaration throws, and must do so before any later operand has had an effect.
    return stable.isInitialised(node) || later.every((one) => isRepeatable(this.lowering, one));
  }

  /** If the expression is a sequence, makes all but its last part our own steps. Returns what is left. */
  #adoptSteps(expression: js.Expression): js.Expression {
    if (expression.type !== 'SequenceExpression') return expression;
    const parts = expression.expressions;
    const last = parts.pop()!;
    // Taking the array itself, rather than copying it, keeps the time for a long chain linear.
    if (this.#steps.length === 0) this.#steps = parts;
    else for (const part of parts) this.#steps.push(part);
    return last;
  }
}
