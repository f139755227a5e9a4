import {
  leftFastPath,
  rightTreeCheck,
  localDeclaration,
  localVariables,
  rightFastPath,
  type FastPathSource,
} from '../dispatch/fast-paths';
import type { Operator } from '../operators';
import { piecesOf } from './pieces';
import { resultSource, type Leaf, type Operation, type Plan, type Shape } from './plan';

const isObject = (name: string): string => `typeof ${name} === 'object' && ${name} !== null`;
const isNumber = (name: string): string => `typeof ${name} === 'number'`;

/** Beyond this many nodes, a function with its dispatches written out would be too long to optimise. */
const maxInLineSize = 120;

/** Writes the code for values of any type. As in lowered code, each operator has its own checks and method calls. */
class Writer {
  #temporaries = 0;
  /** The constants that the code needs, by name. */
  readonly #keys = new Map<string, string>();

  /** Engines inline only a few calls deep, and a dispatch that is written where its operator stands saves one. */
  constructor(private readonly dispatchesInLine = false) {}

  get constants(): string {
    return [...this.#keys].map(([name, value]) => `var ${name} = ${value};`).join(' ');
  }

  /** The statements of a function that returns what `write` writes. */
  body(write: () => string): string {
    this.#temporaries = 0;
    const result = write();
    return `${Array.from({ length: this.#temporaries }, (_, index) => `let r${index};`).join(' ')} return ${result};`;
  }

  expression(shape: Shape): string {
    return shape.kind === 'node' ? this.operation(shape) : this.place(shape);
  }

  operation(shape: Operation): string {
    const { operator, children } = shape;
    if (operator.tag === 'function') return this.#call(shape);
    if (operator.family === 'assignment') return this.#assignment(shape);
    if (operator.family === 'control') return this.#control(shape);
    if (operator.tag === 'subscript') return this.#holding(children, (a, b) => this.#subscript(a, b));
    return operator.arity === 1 ? `${this.#unary(operator)}(${this.expression(children[0]!)})` : this.#binary(shape);
  }

  protected place(leaf: Leaf): string {
    return leaf.kind === 'parameter' ? `p${leaf.index}` : `t${leaf.index}.value`;
  }

  protected store(leaf: Leaf, value: string): string {
    return `${this.place(leaf)} = ${value}`;
  }

  /** Marks code that a program may notice though all its operands are primitive. */
  protected effect(source: string): string {
    return source;
  }

  #temporary(): string {
    return `r${this.#temporaries++}`;
  }

  /** Evaluates the shapes in order, and passes the names that hold their values to `use`. */
  #holding(shapes: readonly Shape[], use: (...names: [string, string, string]) => string): string {
    const names = shapes.map(() => this.#temporary());
    const steps = shapes.map((shape, index) => `${names[index]} = ${this.expression(shape)}, `);
    return `(${steps.join('')}${use(...(names as [string, string, string]))})`;
  }

  #control({ operator: { tag }, children }: Operation): string {
    const [a, b, c] = children.map((child) => this.expression(child));
    if (tag === 'comma') return `valueComma(${a}, ${b})`;
    const [first, decided, second] = [this.#temporary(), this.#temporary(), this.#temporary()];
    const start = `${first} = ${a}, ${decided} = evaluatesAllOperands(${first})`;
    if (tag === 'ifElse') {
      const third = this.#temporary();
      return `(${start}, ${first} && (${second} = ${b}, !${decided}) ? ${second}
        : (${third} = ${c}, ${decided} ? control('ifElse', ${first}, ${second}, ${third}) : ${third}))`;
    }
    const rest = `(${second} = ${b}, ${decided} ? control('${tag}', ${first}, ${second}) : ${second})`;
    return tag === 'logicalAnd' ? `(${start}, ${first} && ${rest})` : `(${start}, !${decided} && ${first} || ${rest})`;
  }

  protected declare(source: string): string {
    const name = `f${this.#keys.size}`;
    this.#keys.set(name, source);
    return name;
  }

  #unary({ tag, syntax }: Operator): string {
    return this.declare(`(a) => ${isNumber('a')} ? ${syntax}a : unary('${tag}', a)`);
  }

  /** Each function is short enough for engines to inline it. */
  #binary({ operator, children }: Operation): string {
    const { tag, syntax, family } = operator;
    const callOf = (name: string): string => `${name}(${children.map((child) => this.expression(child)).join(', ')})`;
    const native = `${isNumber('a')} && ${isNumber('b')} ? a ${syntax} b`;
    const parts = { a: 'a', b: 'b', ...localVariables, otherwise: `binary('${tag}', a, b)` };
    if (family === 'comparison') return callOf(this.declare(`(a, b) => ${native} : ${parts.otherwise}`));
    const declare = (result: string): string => this.declare(`(a, b) => { ${localDeclaration} return ${result}; }`);
    const rest = declare(`${native} : ${rightFastPath(operator, parts)}`);
    const isSame = children[0] === children[1] && children[0]!.kind === 'parameter';
    const outranks = isSame ? undefined : this.declare(`(a, b) => ${rightTreeCheck}`);
    const dispatch = (a: string, b: string, variables: Pick<FastPathSource, keyof typeof localVariables>): string =>
      leftFastPath(
        operator,
        { a, b, isNew: children[0]!.kind === 'node', ...variables, otherwise: `${rest}(${a}, ${b})` },
        outranks,
      );
    if (!this.dispatchesInLine) return callOf(declare(dispatch('a', 'b', localVariables)));
    const variables = { key: this.#temporary(), found: this.#temporary(), result: this.#temporary() };
    return this.#holding(children, (a, b) => dispatch(a, b, variables));
  }

  #subscript(object: string, key: string): string {
    return this.effect(
      `${isObject(object)} && !(keys.subscript in ${object}) ? ${object}[${key}] : subscript(${object}, ${key})`,
    );
  }

  #call({ children: [target, ...args] }: Operation): string {
    const called = this.#temporary();
    const checked = `typeof ${called} === 'function' && !(keys.function in ${called}) ? ${called} : callee(${called}, calleeText)`;
    const list = args.map((argument) => this.expression(argument)).join(', ');
    if (target!.kind !== 'node' || target!.operator.tag !== 'subscript')
      return `(${called} = ${this.expression(target!)}, (${checked})(${list}))`;
    return this.#holding(
      target!.children,
      (object, key) => `${called} = ${this.#subscript(object, key)}, invoke(${checked}, ${object}, ${list})`,
    );
  }

  #assignment({ operator: { tag }, children: [target, source] }: Operation): string {
    const operand = source ? this.expression(source) : 'undefined';
    const assign = (read: string, write: (value: string) => string): string =>
      tag === 'assign' ? `(${write(operand)})` : `modify('${tag}', ${read}, ${operand}, (value) => ${write('value')})`;
    if (target!.kind !== 'node') return this.effect(assign(this.place(target!), (value) => this.store(target!, value)));
    return this.#holding(target!.children, (object, key) =>
      this.effect(assign(this.#subscript(object, key), (value) => `setElement(${object}, ${key}, ${value})`)),
    );
  }
}

/** The constants to declare, and the statements that compute the result, with each use of a subtree spelled out. */
export function spelledSource(plan: Plan): { constants: string; body: string } {
  // A formula on numbers has code of its own, so this runs for classes, behind one more call.
  const writer = new Writer(plan.isNumeric && plan.spelledSize! <= maxInLineSize);

  const body = writer.body(() =>
    resultSource(
      plan,
      plan.roots.map((root) => writer.expression(root)),
    ),
  );
  return { constants: writer.constants, body };
}

/** Writes generators for `runSteps`, which yield the position of each piece that they need, and report their effects. */
class PieceWriter extends Writer {
  readonly #declared = new Map<string, string>();

  constructor(private readonly positions: ReadonlyMap<Shape, number>) {
    super();
  }

  override expression(shape: Shape): string {
    if (shape.kind === 'node')
      return this.positions.has(shape) ? `(yield ${this.positions.get(shape)})` : this.operation(shape);
    return shape.kind === 'terminal' && shape.holds === 'accessor'
      ? this.effect(this.place(shape))
      : `noteValue(${this.place(shape)})`;
  }

  protected override place(leaf: Leaf): string {
    return leaf.kind === 'parameter' ? `p[${leaf.index}]` : `t[${leaf.index}].value`;
  }

  // A parameter stands for a terminal, so writing it has to count.
  protected override store(leaf: Leaf, value: string): string {
    return leaf.kind === 'parameter'
      ? `[${super.store(leaf, value)}, sharedState.writes++][0]`
      : super.store(leaf, value);
  }

  protected override effect(source: string): string {
    return `(noteEffect(), ${source})`;
  }

  // Functions of their own for so many operators would never get hot.
  protected override declare(source: string): string {
    if (!this.#declared.has(source)) this.#declared.set(source, super.declare(source));
    return this.#declared.get(source)!;
  }
}

/** Statements that return a generator function for each piece, and last the one for the result. */
export function piecesSource(plan: Plan): string {
  const tops = piecesOf(plan).map(({ top }) => top);
  const writer = new PieceWriter(new Map(tops.map((top, position) => [top, position])));
  const bodies = tops.map((top) => writer.body(() => writer.operation(top)));
  bodies.push(
    writer.body(() =>
      resultSource(
        plan,
        plan.roots.map((root) => writer.expression(root)),
      ),
    ),
  );
  return `${writer.constants} return [${bodies.map((body) => `function* (p, t) { ${body} }`).join(',\n')}];`;
}
