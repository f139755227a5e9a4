// Compiles a small plan where making code from strings is forbidden. Each node becomes a closure that calls the
// closures of its children, so the work of looking at tags is done once and not at every call. The closures must do
// what context/meaning.ts does, in the same order.
import { calleeText, writeTerminal } from '../context/meaning';
import { callee, subscript } from '../dispatch/access';
import { modify, setElement, type ModifyTag } from '../dispatch/assignment';
import { binary } from '../dispatch/binary';
import { evaluatesAllOperands } from '../dispatch/conditions';
import { control, valueComma } from '../dispatch/control';
import { unary } from '../dispatch/unary';
import type { BinaryTag, UnaryTag } from '../operators';
import type { Expr } from '../tree/expr';
import type { Run } from './generate';
import { isSubscript, type Operation, type Plan, type PlanNode } from './plan';

type Terminals = readonly Expr[];

/** The result is typed for destructuring. A caller reads only as many closures as the operator has operands. */
function childClosures({ children }: Operation, terminals: Terminals): [Run, Run, Run] {
  return children.map((child) => closureFor(child, terminals)) as [Run, Run, Run];
}

function callClosure({ children: [target, ...rest] }: Operation, terminals: Terminals): Run {
  const argumentClosures = rest.map((argument) => closureFor(argument, terminals));
  const call = (called: unknown, receiver: unknown, args: unknown[]): unknown => {
    const callable = callee(called, calleeText);
    const values = argumentClosures.map((closure) => closure(args));
    return Reflect.apply(callable, receiver, values);
  };
  if (!isSubscript(target)) {
    const getCalled = closureFor(target, terminals);
    return (args) => call(getCalled(args), undefined, args);
  }
  // In `o[k](…)`, `o` becomes `this`.
  const [getObject, getKey] = childClosures(target, terminals);
  return (args) => {
    const object = getObject(args);
    return call(subscript(object, getKey(args)), object, args);
  };
}

function assignmentClosure({ operator: { tag }, children: [target, source] }: Operation, terminals: Terminals): Run {
  // `++` and `--` have no second operand.
  const getOperand: Run = source ? closureFor(source, terminals) : () => undefined;
  const assign = (args: unknown[], read: Run, write: (value: unknown) => unknown): unknown =>
    tag === 'assign' ? write(getOperand(args)) : modify(tag as ModifyTag, read(args), getOperand(args), write);

  // The plan has checked that the only operation that is assigned to is a subscript.
  if (target.kind === 'operation') {
    const [getObject, getKey] = childClosures(target, terminals);
    return (args) => {
      const object = getObject(args);
      const key = getKey(args);
      const read = (): unknown => subscript(object, key);
      return assign(args, read, (value) => setElement(object, key, value));
    };
  }

  const read = closureFor(target, terminals);
  if (target.kind === 'terminal') {
    const terminal = terminals[target.index]!;
    return (args) => assign(args, read, (value) => writeTerminal(terminal, value));
  }
  return (args) =>
    assign(args, read, (value) => {
      args[target.index] = value;
      return value;
    });
}

function closureFor(node: PlanNode, terminals: Terminals): Run {
  if (node.kind === 'parameter') return (args) => args[node.index];
  if (node.kind === 'terminal') {
    const terminal = terminals[node.index]!;
    return () => terminal.value;
  }

  const { tag, family } = node.operator;
  if (tag === 'function') return callClosure(node, terminals);
  if (family === 'assignment') return assignmentClosure(node, terminals);
  const [a, b, c] = childClosures(node, terminals);
  switch (tag) {
    case 'logicalAnd':
    case 'logicalOr':
      return (args) => {
        const left = a(args);
        if (evaluatesAllOperands(left)) return control(tag, left, b(args));
        return tag === 'logicalAnd' ? left && b(args) : left || b(args);
      };
    case 'ifElse':
      return (args) => {
        const condition = a(args);
        if (evaluatesAllOperands(condition)) return control(tag, condition, b(args), c(args));
        return condition ? b(args) : c(args);
      };
    case 'comma':
      return (args) => valueComma(a(args), b(args));
    case 'subscript':
      return (args) => subscript(a(args), b(args));
    default:
      if (family === 'unary') return (args) => unary(tag as UnaryTag, a(args));
      return (args) => binary(tag as BinaryTag, a(args), b(args));
  }
}

export function compileToClosures({ roots, returnsArray, terminals }: Plan): Run {
  const closures = roots.map((root) => closureFor(root, terminals));
  return returnsArray ? (args) => closures.map((closure) => closure(args)) : closures[0]!;
}
