import { callee, subscript } from '../dispatch/access';
import { modify, setElement, type ModifyTag } from '../dispatch/assignment';
import { evaluatesAllOperands } from '../dispatch/conditions';
import { control, valueComma } from '../dispatch/control';
import { takesEveryKey, keyListOf } from '../dispatch/key-lists';
import { binary } from '../dispatch/binary';
import { unary } from '../dispatch/unary';
import { noOperator, notAssignable, unknownTag } from '../errors';
import { operatorOf, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import { countsWrites, type Expr } from '../tree/expr';
import { noteEffect, type Steps as StepsOver } from './run-steps';

type Steps = StepsOver<Expr>;
type Children = readonly [Expr, Expr, Expr];

function* keyOf({ children }: Expr, object: unknown): Steps {
  if (children.length === 2) return yield children[1]!;
  const keys: unknown[] = [];
  for (const child of children.slice(1)) keys.push(yield child);
  if (takesEveryKey(object)) return keyListOf(keys);
  throw noOperator('[]', [object, ...keys], '[op.subscript], beside [op.everyKey],');
}

function* call([target, ...args]: Children, handlesSubscripts?: boolean): Steps {
  // As in `o[k](…)`, the indexed object becomes `this`, unless the context gives subscripts its own meaning.
  const isElement = target.tag === 'subscript' && !handlesSubscripts;
  const object = isElement ? yield target.children[0]! : undefined;
  const key = isElement ? yield* keyOf(target, object) : undefined;
  const called = isElement ? subscript(object, key) : yield target;
  const values: unknown[] = [];
  for (const argument of args) values.push(yield argument);
  return Reflect.apply(callee(called, calleeText), object, values);
}

export const calleeText = "The tree's callee";

function* assign({ tag, arity }: Operator, [target, source]: Children): Steps {
  const isElement = target.tag === 'subscript';
  if (!isElement && target.tag !== 'terminal') throw notAssignable(target.tag);
  const object = isElement ? yield target.children[0]! : undefined;
  const key = isElement ? yield* keyOf(target, object) : undefined;
  const write = (value: unknown): unknown => (isElement ? setElement(object, key, value) : (target.value = value));
  const current = tag === 'assign' ? undefined : isElement ? subscript(object, key) : yield target;
  const operand = arity === 2 ? yield source : undefined;
  noteEffect();
  return tag === 'assign' ? write(operand) : modify(tag as ModifyTag, current, operand, write);
}

/** What a node means in JavaScript, value overloads included. */
export function* meaning(node: Expr, handlesSubscripts?: boolean): Steps {
  if (node.tag === 'terminal') {
    if (!countsWrites(node)) noteEffect();
    return node.value;
  }
  const operator = operatorOf(node.tag);
  if (!operator) throw unknownTag(node.tag);
  const children = node.children as Children;
  const [a, b, c] = children;
  switch (operator.tag) {
    case 'logicalAnd':
    case 'logicalOr': {
      const first = yield a;
      if (evaluatesAllOperands(first)) return control(operator.tag, first, yield b);
      return operator.tag === 'logicalAnd' ? first && (yield b) : first || (yield b);
    }
    case 'ifElse': {
      const test = yield a;
      return evaluatesAllOperands(test) ? control('ifElse', test, yield b, yield c) : yield test ? b : c;
    }
    case 'comma':
      return valueComma(yield a, yield b);
    case 'subscript': {
      const object = yield a;
      return subscript(object, c ? yield* keyOf(node, object) : yield b);
    }
    case 'function':
      return yield* call(children, handlesSubscripts);
  }
  if (operator.family === 'assignment') return yield* assign(operator, children);
  if (operator.family === 'unary') return unary(operator.tag as UnaryTag, yield a);
  return binary(operator.tag as BinaryTag, yield a, yield b);
}
