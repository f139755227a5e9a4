import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import { variable, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import { withHoistedTest } from './hoisting';
import type { Lowering } from './lowering';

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
  return { type, isPrimitive: true, read: () => copyOf(node) };
}

/** The evaluations that lead up to a lowered operator. They stay one flat sequence, however long the chain. */
export class Steps {
  #steps: js.Expression[] = [];

  constructor(private readonly lowering: Lowering) {}

  /** Whether the expression needs no temporary, so long as no assignment comes between its reads. */
  isRepeatable(node: t.Node): boolean {
    return asLiteral(unwrap(node)) !== undefined || this.lowering.facts.isStable(node);
  }

  /** Evaluates `node`, once. `later` are the expressions that are evaluated before it is last read. */
  operand(node: t.Node, later: readonly t.Node[] = []): Operand {
    const inner = unwrap(node);
    const isPrimitive = this.lowering.facts.isPrimitive(node);
    const literal = asLiteral(inner);
    if (literal) return literal;
    const isFresh = this.lowering.facts.isOperatorResult(inner);
    if (inner.type === 'Identifier' && this.isRepeatable(inner) && later.every((next) => this.isRepeatable(next))) {
      return withHoistedTest(this.lowering, inner, {
        name: inner.name,
        isPrimitive,
        isFresh,
        read: () => copyOf(inner),
      });
    }
    const type = inner.type === 'TemplateLiteral' ? 'string' : literalTypes[inner.type];
    return withHoistedTest(this.lowering, inner, {
      ...this.hold(this.lowering.expression(node), isPrimitive, type),
      isFresh,
    });
  }

  operands(nodes: readonly t.Node[]): Operand[] {
    return nodes.map((node, index) => this.operand(node, nodes.slice(index + 1)));
  }

  /** Stores the value of an expression that has been lowered already. */
  hold(lowered: js.Expression, isPrimitive = false, type?: string): Operand {
    const held = variable(this.lowering.frame.allocate(), isPrimitive, type);
    this.store(held, lowered);
    return held;
  }

  store(target: Operand, lowered: js.Expression): void {
    const value = this.#lastOf(lowered);
    this.#steps.push(js.assign(target.read(), value));
  }

  finish(result: js.Expression): js.Expression {
    const last = this.#lastOf(result);
    if (this.#steps.length === 0) return last;
    this.#steps.push(last);
    return js.sequence(this.#steps);
  }

  /** Takes over all but the last part of a sequence. */
  #lastOf(expression: js.Expression): js.Expression {
    if (expression.type !== 'SequenceExpression') return expression;
    const parts = expression.expressions;
    const last = parts.pop()!;
    if (parts.length === 1 && parts[0]!.type === 'NumericLiteral') return last;
    // Adopting the array, not copying it, keeps a chain linear.
    if (this.#steps.length === 0) this.#steps = parts;
    else for (const part of parts) this.#steps.push(part);
    return last;
  }
}
