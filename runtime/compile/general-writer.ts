// Writes the source of a plan for values of any type, which may overload their operators. The code must do what
// context/meaning.ts does, in the same order. As in lowered code, each operator gets a fast path of its own, so that an
// engine can specialise it for the classes that appear there. For `x * y + 1`, the result is roughly:
//
//   var f0 = (a, b) => …;   // the fast path of `+`
//   var f1 = (a, b) => …;   // the fast path of `*`
//   function compiled(p0, p1) { return f0(f1(p0, p1), t0.value); }
//
// In the source, `p0` is a parameter, `t0` a terminal, `r0` a temporary and `f0` a helper function. The other names
// come from generate.ts.
import {
  leftFastPath,
  localDeclaration,
  localVariables,
  rightFastPath,
  rightTreeCheck,
  type FastPathSource,
} from '../dispatch/fast-paths';
import { isSubscript, type Leaf, type Operation, type PlanNode } from './plan';

const isObject = (name: string): string => `typeof ${name} === 'object' && ${name} !== null`;
const isNumber = (name: string): string => `typeof ${name} === 'number'`;

/** The names of the variables that a fast path needs. */
type FastPathVariables = Pick<FastPathSource, keyof typeof localVariables>;

/** The protected methods are the points at which large-general.ts writes different code. */
export class GeneralWriter {
  #temporaryCount = 0;
  readonly #helperDeclarations: string[] = [];

  /**
   * With `inlinesFastPaths`, the fast path of a binary operator is written where the operator stands, and not in a
   * helper. That makes the code longer but saves a call, which matters because engines inline only a few calls deep.
   */
  constructor(private readonly inlinesFastPaths = false) {}

  /** The statements that declare the helper functions for all the code that has been written so far. */
  get helperDeclarations(): string {
    return this.#helperDeclarations.join(' ');
  }

  /** The statements of a function that returns the expression which `writeResult` writes. */
  functionBody(writeResult: () => string): string {
    this.#temporaryCount = 0;
    const result = writeResult();
    const declarations = Array.from({ length: this.#temporaryCount }, (_, index) => `let r${index};`);
    return `${declarations.join(' ')} return ${result};`;
  }

  expression(node: PlanNode): string {
    return node.kind === 'operation' ? this.operation(node) : this.reference(node);
  }

  operation(node: Operation): string {
    const { operator, children } = node;
    if (operator.tag === 'function') return this.#call(node);
    if (operator.family === 'assignment') return this.#assignment(node);
    if (operator.family === 'control') return this.#control(node);
    if (operator.tag === 'subscript')
      return this.#withOperands(children, (object, key) => this.#subscript(object, key));
    return operator.arity === 1 ? this.#unary(node) : this.#binary(node);
  }

  /** An expression for a leaf that can be both read and assigned to. */
  protected reference(leaf: Leaf): string {
    return leaf.kind === 'parameter' ? `p${leaf.index}` : `t${leaf.index}.value`;
  }

  protected store(leaf: Leaf, value: string): string {
    return `${this.reference(leaf)} = ${value}`;
  }

  /** Wraps code that may have a side effect even if all its operands are primitives. */
  protected withEffect(source: string): string {
    return source;
  }

  /** Declares a function, and returns its name. */
  protected declareHelper(source: string): string {
    const name = `f${this.#helperDeclarations.length}`;
    this.#helperDeclarations.push(`var ${name} = ${source};`);
    return name;
  }

  #newTemporary(): string {
    return `r${this.#temporaryCount++}`;
  }

  /** Evaluates two operands into temporaries, in order, so that the code from `use` can read each more than once. */
  #withOperands(operands: readonly PlanNode[], use: (first: string, second: string) => string): string {
    const first = this.#newTemporary();
    const second = this.#newTemporary();
    const [a, b] = operands.map((operand) => this.expression(operand));
    return `(${first} = ${a}, ${second} = ${b}, ${use(first, second)})`;
  }

  /**
   * Writes `,`, `&&`, `||` or `?:`. A condition that overloads the operator needs all the operands, and any other skips
   * one. The code serves both cases while containing each operand only once, as two copies would make it grow
   * exponentially with nesting. It relies on an overloading condition being an object, and therefore truthy.
   */
  #control({ operator: { tag }, children }: Operation): string {
    const [a, b, c] = children.map((child) => this.expression(child));
    if (tag === 'comma') return `valueComma(${a}, ${b})`;

    const condition = this.#newTemporary();
    const isOverloaded = this.#newTemporary();
    const second = this.#newTemporary();
    const start = `${condition} = ${a}, ${isOverloaded} = evaluatesAllOperands(${condition})`;
    if (tag === 'ifElse') {
      const third = this.#newTemporary();
      return `(${start}, ${condition} && (${second} = ${b}, !${isOverloaded}) ? ${second}
        : (${third} = ${c}, ${isOverloaded} ? control('ifElse', ${condition}, ${second}, ${third}) : ${third}))`;
    }
    const rest = `(${second} = ${b}, ${isOverloaded} ? control('${tag}', ${condition}, ${second}) : ${second})`;
    if (tag === 'logicalAnd') return `(${start}, ${condition} && ${rest})`;
    return `(${start}, !${isOverloaded} && ${condition} || ${rest})`;
  }

  #unary({ operator: { tag, syntax }, children: [operand] }: Operation): string {
    const helper = this.declareHelper(`(a) => ${isNumber('a')} ? ${syntax}a : unary('${tag}', a)`);
    return `${helper}(${this.expression(operand)})`;
  }

  /**
   * The code tries the left operand's method, then the native operator, then the right operand's method, and last the
   * full dispatch. It is divided among several helpers, so that each is short enough for engines to inline.
   */
  #binary({ operator, children }: Operation): string {
    const { tag, syntax, family } = operator;
    const [left, right] = children;
    const callWithOperands = (helper: string): string =>
      `${helper}(${children.map((child) => this.expression(child)).join(', ')})`;
    const ifNumbers = `${isNumber('a')} && ${isNumber('b')} ? a ${syntax} b`;
    const fullDispatch = `binary('${tag}', a, b)`;
    if (family === 'comparison')
      return callWithOperands(this.declareHelper(`(a, b) => ${ifNumbers} : ${fullDispatch}`));

    const tryRightMethod = rightFastPath(operator, { a: 'a', b: 'b', ...localVariables, otherwise: fullDispatch });
    const afterLeftMethod = this.#declareFastPath(`${ifNumbers} : ${tryRightMethod}`);
    // The left method is skipped if only the right operand is a tree. That cannot happen in `x * x`.
    const isSameParameter = left === right && left.kind === 'parameter';
    const treeCheck = isSameParameter ? undefined : this.declareHelper(`(a, b) => ${rightTreeCheck()}`);
    const tryLeftMethod = (a: string, b: string, variables: FastPathVariables): string => {
      const otherwise = `${afterLeftMethod}(${a}, ${b})`;
      return leftFastPath(operator, { a, b, isNew: left.kind === 'operation', ...variables, otherwise }, treeCheck);
    };

    if (!this.inlinesFastPaths) return callWithOperands(this.#declareFastPath(tryLeftMethod('a', 'b', localVariables)));
    const variables = { key: this.#newTemporary(), found: this.#newTemporary(), result: this.#newTemporary() };
    return this.#withOperands(children, (a, b) => tryLeftMethod(a, b, variables));
  }

  #declareFastPath(expression: string): string {
    return this.declareHelper(`(a, b) => { ${localDeclaration} return ${expression}; }`);
  }

  /** Even a primitive can have a getter on its prototype, so a subscript always counts as a possible side effect. */
  #subscript(object: string, key: string): string {
    const isOrdinary = `${isObject(object)} && !(keys.subscript in ${object})`;
    return this.withEffect(`${isOrdinary} ? ${object}[${key}] : subscript(${object}, ${key})`);
  }

  #call({ children: [target, ...args] }: Operation): string {
    const called = this.#newTemporary();
    const isOrdinary = `typeof ${called} === 'function' && !(keys.function in ${called})`;
    const callable = `${isOrdinary} ? ${called} : callee(${called}, calleeText)`;
    const argumentList = args.map((argument) => this.expression(argument)).join(', ');
    if (!isSubscript(target)) return `(${called} = ${this.expression(target)}, (${callable})(${argumentList}))`;
    // In `o[k](…)`, `o` becomes `this`.
    return this.#withOperands(
      target.children,
      (object, key) => `${called} = ${this.#subscript(object, key)}, invoke(${callable}, ${object}, ${argumentList})`,
    );
  }

  #assignment({ operator: { tag }, children: [target, source] }: Operation): string {
    // `++` and `--` have no second operand.
    const operand = source ? this.expression(source) : 'undefined';
    const assign = (read: string, write: (value: string) => string): string => {
      if (tag === 'assign') return this.withEffect(`(${write(operand)})`);
      return this.withEffect(`modify('${tag}', ${read}, ${operand}, (value) => ${write('value')})`);
    };
    if (target.kind !== 'operation') return assign(this.reference(target), (value) => this.store(target, value));
    // The plan has checked that the only operation that is assigned to is a subscript.
    return this.#withOperands(target.children, (object, key) =>
      assign(this.#subscript(object, key), (value) => `setElement(${object}, ${key}, ${value})`),
    );
  }
}
