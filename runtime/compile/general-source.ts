import { isEquality, type Operator } from '../operators';
import type { Plan, Shape } from './plan';

type Node = Shape & { kind: 'node' };

const isObject = (name: string): string => `typeof ${name} === 'object' && ${name} !== null`;
const isNumber = (name: string): string => `typeof ${name} === 'number'`;

/** Writes the code for values of any type. As in lowered code, each operator has its own checks and method calls. */
class Writer {
  temporaries = 0;
  /** The constants that the code needs, by name. */
  readonly keys = new Map<string, string>();

  expression(shape: Shape): string {
    if (shape.kind !== 'node') return this.#place(shape);
    const { operator, children } = shape;
    const parts = (): string[] => children.map((child) => this.expression(child));
    if (operator.tag === 'function') return this.#call(shape);
    if (operator.family === 'assignment') return this.#assignment(shape);
    if (operator.tag === 'ifElse') {
      const [test, consequent, alternate] = parts();
      return `(${test} ? ${consequent} : ${alternate})`;
    }
    if (operator.family === 'control') return `(${parts().join(` ${operator.syntax} `)})`;
    return this.#holding(children, (a, b) => {
      if (operator.tag === 'subscript') return this.#subscript(a, b);
      return operator.arity === 1
        ? `${isNumber(a)} ? ${operator.syntax}${a} : unary('${operator.tag}', ${a})`
        : this.#binary(operator, a, b);
    });
  }

  #place(leaf: Exclude<Shape, Node>): string {
    return leaf.kind === 'parameter' ? `p${leaf.index}` : `t${leaf.index}.value`;
  }

  #temporary(): string {
    return `r${this.temporaries++}`;
  }

  /** Evaluates the shapes in order, and passes the names that hold their values to `use`. */
  #holding(shapes: readonly Shape[], use: (...names: [string, string, string]) => string): string {
    const names = shapes.map(() => this.#temporary());
    const steps = shapes.map((shape, index) => `${names[index]} = ${this.expression(shape)}, `);
    return `(${steps.join('')}${use(...(names as [string, string, string]))})`;
  }

  #key(tag: string, side: 'method' | 'rightMethod' = 'method'): string {
    this.keys.set(`${tag}_${side}`, `operators.${tag}.${side}`);
    return `${tag}_${side}`;
  }

  #binary(operator: Operator, a: string, b: string): string {
    const { tag, syntax } = operator;
    const operands = `'${tag}', ${a}, ${b}`;
    const native = `${isNumber(a)} && ${isNumber(b)} ? ${a} ${syntax} ${b}`;
    if (isEquality(operator)) return `${native} : binary(${operands})`;
    const [left, right, result] = [this.#key(tag), this.#key(tag, 'rightMethod'), this.#temporary()];
    return `${native} : (${result} =
      ${isObject(a)} && ${left} in ${a} && (${isNumber(b)} || ${isObject(b)} && !(treeKey in ${b})) ? ${a}[${left}](${b})
      : ${isNumber(a)} && ${isObject(b)} && ${right} in ${b} ? ${b}[${right}](${a})
      : binary(${operands})) !== defer ? ${result} : binaryAfterDefer(${operands})`;
  }

  #subscript(object: string, key: string): string {
    return `${isObject(object)} && !(${this.#key('subscript')} in ${object}) ? ${object}[${key}] : subscript(${object}, ${key})`;
  }

  #call({ children: [target, ...args] }: Node): string {
    const called = this.#temporary();
    const checked = `typeof ${called} === 'function' && !(${this.#key('function')} in ${called}) ? ${called} : callee(${called}, calleeText)`;
    const list = args.map((argument) => this.expression(argument)).join(', ');
    if (target!.kind !== 'node' || target!.operator.tag !== 'subscript')
      return `(${called} = ${this.expression(target!)}, (${checked})(${list}))`;
    return this.#holding(
      target!.children,
      (object, key) => `${called} = ${this.#subscript(object, key)}, invoke(${checked}, ${object}, ${list})`,
    );
  }

  #assignment({ operator: { tag }, children: [target, source] }: Node): string {
    const operand = source ? this.expression(source) : 'undefined';
    const assign = (read: string, write: (value: string) => string): string =>
      tag === 'assign' ? `(${write(operand)})` : `modify('${tag}', ${read}, ${operand}, (value) => ${write('value')})`;
    if (target!.kind !== 'node') return assign(this.#place(target!), (value) => `${this.#place(target!)} = ${value}`);
    return this.#holding(target!.children, (object, key) =>
      assign(this.#subscript(object, key), (value) => `setElement(${object}, ${key}, ${value})`),
    );
  }
}

/** The constants to declare, and the statements that compute the result. */
export function generalSource({ shape }: Plan): { constants: string; body: string } {
  const writer = new Writer();
  const result = writer.expression(shape);
  const temporaries = Array.from({ length: writer.temporaries }, (_, index) => `let r${index};`);
  return {
    constants: [...writer.keys].map(([name, value]) => `const ${name} = ${value};`).join(' '),
    body: `${temporaries.join(' ')} return ${result};`,
  };
}
