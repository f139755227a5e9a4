// Defines what each kind of node means in JavaScript: which children are evaluated, in which order, and what is done
// with their values. It is written as a generator that yields each child whose value it needs. That lets `evaluate`,
// the contexts and `t.default` share it, although each of them computes the children in its own way.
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
import { noteEffect } from './effects';
import type { Steps } from './run-steps';

/** A node's children, typed for destructuring. The code reads only as many as the node's operator has. */
type Children = readonly [Expr, Expr, Expr];

/** How the error for calling a value that is not a function refers to that value. */
export const calleeText = "The tree's callee";

/** Evaluates the key of `o[k]`, or the keys of `o[i, j]`. Only an object with `op.everyKey` accepts several. */
function* evaluateKey({ children }: Expr, object: unknown): Steps<Expr> {
  if (children.length === 2) return yield children[1]!;
  const keys: unknown[] = [];
  for (const child of children.slice(1)) keys.push(yield child);
  if (takesEveryKey(object)) return keyListOf(keys);
  throw noOperator('[]', [object, ...keys], '[op.subscript], beside [op.everyKey],');
}

function* evaluateCall([target, ...args]: Children, handlesSubscripts?: boolean): Steps<Expr> {
  let receiver: unknown;
  let called: unknown;
  if (target.tag === 'subscript' && !handlesSubscripts) {
    // In `o[k](…)`, `o` becomes `this`, so the subscript is taken apart here and not evaluated as a node.
    receiver = yield target.children[0]!;
    called = subscript(receiver, yield* evaluateKey(target, receiver));
  } else {
    called = yield target;
  }
  const values: unknown[] = [];
  for (const argument of args) values.push(yield argument);
  return Reflect.apply(callee(called, calleeText), receiver, values);
}

/** Evaluates `=`, a compound assignment such as `+=`, or `++` or `--`. The target is a terminal or an `o[k]`. */
function* evaluateAssignment({ tag, arity }: Operator, [target, source]: Children): Steps<Expr> {
  const readsTarget = tag !== 'assign';
  let current: unknown;
  let write: (value: unknown) => unknown;
  if (target.tag === 'subscript') {
    const object = yield target.children[0]!;
    const key = yield* evaluateKey(target, object);
    if (readsTarget) current = subscript(object, key);
    write = (value) => setElement(object, key, value);
  } else if (target.tag === 'terminal') {
    if (readsTarget) current = yield target;
    write = (value) => writeTerminal(target, value);
  } else {
    throw notAssignable(target.tag);
  }
  const operand = arity === 2 ? yield source : undefined;
  noteEffect();
  return readsTarget ? modify(tag as ModifyTag, current, operand, write) : write(operand);
}

/** Returns the value, as an assignment expression does. */
export function writeTerminal(terminal: Expr, value: unknown): unknown {
  terminal.value = value;
  return value;
}

/**
 * The steps that evaluate one node. Operators go through dispatch, so values may overload them. `handlesSubscripts` is
 * true if the context has its own handler for `o[k]`, which then has to be given the callee of `o[k](…)` too.
 */
export function* meaning(node: Expr, handlesSubscripts?: boolean): Steps<Expr> {
  if (node.tag === 'terminal') {
    // The terminal has a `value` getter of the user's own, which may do anything.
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
      const left = yield a;
      // A value that overloads the operator, such as an array of booleans, needs the right operand in any case.
      if (evaluatesAllOperands(left)) return control(operator.tag, left, yield b);
      return operator.tag === 'logicalAnd' ? left && (yield b) : left || (yield b);
    }
    case 'ifElse': {
      const condition = yield a;
      if (evaluatesAllOperands(condition)) return control('ifElse', condition, yield b, yield c);
      return yield condition ? b : c;
    }
    case 'comma':
      return valueComma(yield a, yield b);
    case 'subscript': {
      const object = yield a;
      // A single key is the usual case, and is evaluated here to save creating another generator.
      const key = c ? yield* evaluateKey(node, object) : yield b;
      return subscript(object, key);
    }
    case 'function':
      return yield* evaluateCall(children, handlesSubscripts);
  }
  if (operator.family === 'assignment') return yield* evaluateAssignment(operator, children);
  if (operator.family === 'unary') return unary(operator.tag as UnaryTag, yield a);
  return binary(operator.tag as BinaryTag, yield a, yield b);
}
