import { calleeText } from '../context/meaning';
import { callee, subscript } from '../dispatch/access';
import { modify, setElement, type ModifyTag } from '../dispatch/assignment';
import { evaluatesAllOperands } from '../dispatch/conditions';
import { control, valueComma } from '../dispatch/control';
import { binary } from '../dispatch/binary';
import { unary } from '../dispatch/unary';
import type { BinaryTag, OperatorTag, UnaryTag } from '../operators';
import type { Expr } from '../tree/expr';
import type { Run } from './large';
import type { Plan, Shape } from './plan';

type Step = (args: unknown[]) => unknown;
type Steps = [Step, Step, Step];

/** The tree as nested closures, for where code cannot be made from strings. */
export function closuresFor({ roots, isList, terminals }: Plan): Run {
  const stepsOf = (shapes: readonly Shape[]): Steps => shapes.map(stepOf) as Steps;

  function call([target, ...rest]: readonly Shape[]): Step {
    const list = rest.map(stepOf);
    const isMethod = target!.kind === 'node' && target!.operator.tag === 'subscript';
    const [first, key] = stepsOf(isMethod ? target!.children : [target!]);
    return (args) => {
      const value = first(args);
      const called = callee(isMethod ? subscript(value, key(args)) : value, calleeText);
      return Reflect.apply(
        called,
        isMethod ? value : undefined,
        list.map((step) => step(args)),
      );
    };
  }

  function assignment(tag: OperatorTag, [target, source]: readonly Shape[]): Step {
    const operand: Step = source ? stepOf(source) : () => undefined;
    const finish = (args: unknown[], read: Step, write: (value: unknown) => unknown): unknown =>
      tag === 'assign' ? write(operand(args)) : modify(tag as ModifyTag, read(args), operand(args), write);
    if (target!.kind === 'node') {
      const [objectOf, keyOf] = stepsOf(target!.children);
      return (args) => {
        const [object, key] = [objectOf(args), keyOf(args)];
        return finish(
          args,
          () => subscript(object, key),
          (value) => setElement(object, key, value),
        );
      };
    }
    const { kind, index } = target!;
    const read = stepOf(target!);
    return (args) =>
      finish(args, read, (value) => (kind === 'parameter' ? (args[index] = value) : (terminals[index]!.value = value)));
  }

  function stepOf(shape: Shape): Step {
    if (shape.kind === 'parameter') return (args) => args[shape.index];
    if (shape.kind === 'terminal') {
      const terminal: Expr = terminals[shape.index]!;
      return () => terminal.value;
    }
    const { tag, family } = shape.operator;
    if (tag === 'function') return call(shape.children);
    if (family === 'assignment') return assignment(tag, shape.children);
    const [a, b, c] = stepsOf(shape.children);
    switch (tag) {
      case 'logicalAnd':
      case 'logicalOr':
        return (args) => {
          const first = a(args);
          if (evaluatesAllOperands(first)) return control(tag, first, b(args));
          return tag === 'logicalAnd' ? first && b(args) : first || b(args);
        };
      case 'ifElse':
        return (args) => {
          const test = a(args);
          return evaluatesAllOperands(test) ? control(tag, test, b(args), c(args)) : (test ? b : c)(args);
        };
      case 'comma':
        return (args) => valueComma(a(args), b(args));
      case 'subscript':
        return (args) => subscript(a(args), b(args));
      default:
        return family === 'unary'
          ? (args) => unary(tag as UnaryTag, a(args))
          : (args) => binary(tag as BinaryTag, a(args), b(args));
    }
  }

  const steps = roots.map(stepOf);
  return isList ? (args) => steps.map((step) => step(args)) : steps[0]!;
}
