import { callee, subscript } from '../dispatch/access';
import { modify, setElement, type ModifyTag } from '../dispatch/assignment';
import { decides } from '../dispatch/conditions';
import { control, valueComma } from '../dispatch/control';
import { binary, unary } from '../dispatch/operands';
import { notAssignable, unknownTag } from '../errors';
import { operatorOf, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import type { Expr } from '../tree/expr';

/** A node's evaluation. It yields each subtree whose value it needs, so its driver needs no recursion. */
export type Steps = Generator<Expr, unknown, unknown>;

type Children = readonly [Expr, Expr, Expr];

function* call([target, ...args]: Children, handlesSubscripts: boolean): Steps {
  // As in `o[k](…)`, the indexed object becomes `this`, unless the context gives subscripts its own meaning.
  const isMethod = target.tag === 'subscript' && !handlesSubscripts;
  const receiver = isMethod ? yield target.children[0]! : undefined;
  const called = isMethod ? subscript(receiver, yield target.children[1]!) : yield target;
  const values: unknown[] = [];
  for (const argument of args) values.push(yield argument);
  return Reflect.apply(callee(called, calleeText), receiver, values);
}

export const calleeText = "The tree's callee";

function* assign({ tag, arity }: Operator, [target, source]: Children): Steps {
  let write: (value: unknown) => unknown;
  let current: unknown;
  if (target.tag === 'terminal') {
    write = (value) => (target.value = value);
    if (tag !== 'assign') current = yield target;
  } else if (target.tag === 'subscript') {
    const object = yield target.children[0]!;
    const key = yield target.children[1]!;
    write = (value) => setElement(object, key, value);
    if (tag !== 'assign') current = subscript(object, key);
  } else throw notAssignable(target.tag);
  const operand = arity === 2 ? yield source : undefined;
  return tag === 'assign' ? write(operand) : modify(tag as ModifyTag, current, operand, write);
}

/** What a node means in JavaScript, value overloads included. */
export function* meaning(node: Expr, handlesSubscripts: boolean): Steps {
  if (node.tag === 'terminal') return node.value;
  const operator = operatorOf(node.tag);
  if (!operator) throw unknownTag(node.tag);
  const children = node.children as Children;
  const [a, b, c] = children;
  switch (operator.tag) {
    case 'logicalAnd':
    case 'logicalOr': {
      const first = yield a;
      if (decides(first)) return control(operator.tag, first, yield b);
      return operator.tag === 'logicalAnd' ? first && (yield b) : first || (yield b);
    }
    case 'ifElse': {
      const test = yield a;
      return decides(test) ? control('ifElse', test, yield b, yield c) : yield test ? b : c;
    }
    case 'comma':
      return valueComma(yield a, yield b);
    case 'subscript':
      return subscript(yield a, yield b);
    case 'function':
      return yield* call(children, handlesSubscripts);
  }
  if (operator.family === 'assignment') return yield* assign(operator, children);
  if (operator.family === 'unary') return unary(operator.tag as UnaryTag, yield a);
  return binary(operator.tag as BinaryTag, yield a, yield b);
}
