import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { roleOf } from './roles';

const literalTypes: Readonly<Record<string, string>> = {
  NumericLiteral: 'number',
  StringLiteral: 'string',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
  NullLiteral: 'null',
};

export function copyOf(node: t.Node): js.Expression {
  if (node.type === 'Identifier') return { type: 'Identifier', name: node.name, loc: node.loc };
  const parts = isNegativeNumber(node) && { argument: copyOf(node.argument) };
  return { ...node, ...parts, leadingComments: null, trailingComments: null } as js.Expression;
}

const isNegativeNumber = (node: t.Node): node is t.UnaryExpression =>
  node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral';

const literalTypeOf = (node: t.Node): string | undefined =>
  isNegativeNumber(node) ? 'number' : literalTypes[node.type];

const isShortLiteral = (node: t.Node): boolean => !!literalTypeOf(node) && (node.end ?? 0) - (node.start ?? 0) <= 24;

/** Whether the expression can be read at any time and any number of times, unless it is assigned to meanwhile. */
export function isRepeatable({ facts: { stable } }: Lowering, node: t.Node): boolean {
  return isShortLiteral(unwrap(node)) || (stable.isStable(node) && stable.isInitialised(node));
}

/** Plain calls nest this deep at most. Engines and Babel recurse through them, where they loop over `a + b + c`. */
const maxNesting = 40;
const nestingOf = new WeakMap<t.Node, number>();

/** The evaluations that lead up to a lowered operator. They stay one flat sequence, however long the chain. */
export class Steps {
  #steps: js.Expression[] = [];
  #nesting = 0;

  constructor(private readonly lowering: Lowering) {}

  /** Evaluates `node`, once. `later` are the expressions that are evaluated before it is last read. */
  operand(node: t.Node, later: readonly t.Node[] = []): Operand {
    const { lowering } = this;
    const { facts } = lowering;
    const { stable } = facts;
    const inner = unwrap(node);
    const type = inner.type === 'TemplateLiteral' ? 'string' : literalTypeOf(inner);
    const [role, isPlain, isInert] = [roleOf(inner), facts.isPrimitive(node), facts.isOrdinary(node)];
    // A name that is read before its declaration throws, and must do so in its turn.
    const isInTurn = (): boolean => stable.isInitialised(inner) || later.every((one) => isRepeatable(lowering, one));
    const isReadAgain = isShortLiteral(inner) || (stable.isStable(inner, later) && isInTurn());
    const { name, read } = isReadAgain
      ? { name: (inner as t.Identifier).name, read: () => copyOf(inner) }
      : this.hold(lowering.expression(node), role);
    return { role, name, read, type, isPrimitive: isPlain, isOrdinary: isInert };
  }

  operands(nodes: readonly t.Node[]): Operand[] {
    return nodes.map((node, index) => this.operand(node, nodes.slice(index + 1)));
  }

  /** An object whose member is read at once, so that `this` can be read again too. */
  receiver(node: t.Node, later: readonly t.Node[] = []): Operand {
    const inner = unwrap(node);
    if (inner.type !== 'ThisExpression' && inner.type !== 'Super') return this.operand(node, later);
    return { role: 'this', read: () => copyOf(inner) };
  }

  /** Lowers the first argument of a plain call, which is read just once. */
  first(node: t.Node): js.Expression {
    const lowered = this.#lastOf(this.lowering.expression(node));
    this.#nesting = (nestingOf.get(lowered) ?? 0) + 1;
    if (this.#nesting < maxNesting) return lowered;
    this.#nesting = 0;
    return this.hold(lowered, 'soFar').read();
  }

  /** Stores the value of an expression that has been lowered already. */
  hold(lowered: js.Expression, role: string): Operand {
    const held = this.lowering.frame.allocate(role);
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
