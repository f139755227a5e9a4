// An operator whose operands are all sure to be primitives is left as it is written, because nothing can overload it.
import { comparesWithUndefined, operatorFor } from './operators';
import { globalNameOf, type Source } from './syntax';

const primitiveGlobals: ReadonlySet<string | undefined> = new Set(['undefined', 'NaN', 'Infinity']);

/** Answers for the parts of an expression. The caller supplies these, so that it can cache them or add to them. */
export interface PrimitiveParts<Node> {
  isPrimitive(expression: Node): boolean;
  /** Whether the name is a variable that only ever holds primitives. */
  holdsPrimitives(name: Node): boolean;
  /** Whether the call is `proto(x)` or `native(x)`, whose value is that of `x`. */
  isMarkerCall(call: Node): boolean;
}

/** Whether the node's value is sure to be a primitive, given the answers for its parts. */
export function givesPrimitive<Node>(source: Source<Node>, node: Node, parts: PrimitiveParts<Node>): boolean {
  const shape = source.syntax.shapeOf(node);
  const isPrimitive = (part: Node): boolean => parts.isPrimitive(part);
  switch (shape.kind) {
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'null':
      return true;
    case 'name':
      return parts.holdsPrimitives(node) || primitiveGlobals.has(globalNameOf(source, node));
    case 'unary':
      // `typeof`, `void` and `delete` are not in the table of operators.
      return !operatorFor(shape.syntax, 1) || isPrimitive(shape.operand);
    case 'binary': {
      // Nor are `in` and `instanceof`, which give booleans, or the proposed `|>`, which can give anything.
      const givesBoolean =
        (!operatorFor(shape.syntax, 2) && shape.syntax !== '|>') || comparesWithUndefined(source, node);
      // A long chain nests on its left, so the right operand is the quicker one to rule out.
      return givesBoolean || (isPrimitive(shape.right) && isPrimitive(shape.left));
    }
    case 'logical':
    case 'assignment':
      return isPrimitive(shape.right) && isPrimitive(shape.left);
    case 'conditional':
    case 'sequence':
      return shape.operands.every(isPrimitive);
    case 'call':
      return parts.isMarkerCall(node) && shape.arguments.every(isPrimitive);
    default: {
      const inner = source.syntax.unwrap(node);
      return inner !== node && isPrimitive(inner);
    }
  }
}
