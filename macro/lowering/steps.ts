import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import { variable, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { hoistedTest } from './hoisting';

const literalTypes: Readonly<Record<string, string>> = {
  NumericLiteral: 'number',
  StringLiteral: 'string',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
  NullLiteral: 'null',
};

export function copyOf(node: t.Node): js.Expression {
  return { ...node, leadingComments: null, trailingComments: null } as js.Expression;
}

/** A literal that is short enough to repeat. */
function asLiteral(node: t.Node): Operand | undefined {
  const type = literalTypes[node.type];
  if (!type || (node.end ?? 0) - (node.start ?? 0) > 24) return undefined;
  return { type, isPlain: true, read: () => copyOf(node) };
}

/** Plain calls nest this deep at most. Engines and Babel recurse through them, where they loop over `a + b + c`. */
const maxNesting = 40;
const nestingOf = new WeakMap<t.Node, number>();

/** The evaluations that lead up to a lowered operator. They stay one flat sequence, however long the chain. */
export class Steps {
  #steps: js.Expression[] = [];
  #nesting = 0;

  constructor(private readonly lowering: Lowering) {}

  /** Whether the expression needs no temporary, so long as no assignment comes between its reads. */
  isRepeatable(node: t.Node): boolean {
    return asLiteral(unwrap(node)) !== undefined || this.lowering.facts.isStable(node);
  }

  /** Evaluates `node`, once. `later` are the expressions that are evaluated before it is last read. */
  operand(node: t.Node, later: readonly t.Node[] = []): Operand {
    const { facts } = this.lowering;
    const inner = unwrap(node);
    const literal = asLiteral(inner);
    if (literal) return literal;
    const isPlain = facts.isPlain(node);
    if (inner.type === 'Identifier' && facts.isStable(inner) && !facts.isAssignedIn(inner, later))
      return { name: inner.name, isPlain, isNumber: hoistedTest(this.lowering, inner), read: () => copyOf(inner) };
    const type = inner.type === 'TemplateLiteral' ? 'string' : literalTypes[inner.type];
    return this.hold(this.lowering.expression(node), isPlain, type);
  }

  operands(nodes: readonly t.Node[]): Operand[] {
    return nodes.map((node, index) => this.operand(node, nodes.slice(index + 1)));
  }

  /** An object whose member is read at once, so that `this` can be read again too. */
  receiver(node: t.Node, later: readonly t.Node[] = []): Operand {
    const inner = unwrap(node);
    if (inner.type !== 'ThisExpression' && inner.type !== 'Super') return this.operand(node, later);
    return { isPlain: false, read: () => copyOf(inner) };
  }

  /** Lowers the first argument of a plain call, which is read just once. */
  first(node: t.Node): js.Expression {
    const lowered = this.#lastOf(this.lowering.expression(node));
    this.#nesting = (nestingOf.get(lowered) ?? 0) + 1;
    if (this.#nesting < maxNesting) return lowered;
    this.#nesting = 0;
    return this.hold(lowered).read();
  }

  /** Stores the value of an expression that has been lowered already. */
  hold(lowered: js.Expression, isPlain = false, type?: string): Operand {
    const held = variable(this.lowering.frame.allocate(), isPlain, type);
    this.store(held, lowered);
    return held;
  }

  store(target: Operand, lowered: js.Expression): void {
    const value = this.#lastOf(lowered);
    this.#steps.push(js.assign(target.read(), value));
  }

  finish(result: js.Expression): js.Expression {
    const last = this.#lastOf(result);
    if (this.#nesting > 0) nestingOf.set(last, this.#nesting);
    if (this.#steps.length === 0) return last;
    this.#steps.push(last);
    return js.sequence(this.#steps);
  }

  /** Takes over all but the last part of a sequence. */
  #lastOf(expression: js.Expression): js.Expression {
    if (expression.type !== 'SequenceExpression') return expression;
    const parts = expression.expressions;
    const last = parts.pop()!;
    // Adopting the array, not copying it, keeps a chain linear.
    if (this.#steps.length === 0) this.#steps = parts;
    else for (const part of parts) this.#steps.push(part);
    return last;
  }
}
