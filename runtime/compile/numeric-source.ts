import type { Plan, Shape } from './plan';

/** Whether the shape has no effects and, given numbers, needs nothing but native operators and `Math`. */
function isNumeric(shape: Shape): boolean {
  if (shape.kind !== 'node') return shape.kind === 'parameter' || shape.holds === 'number';
  const { operator, children } = shape;
  if (operator.tag !== 'function')
    return operator.family !== 'assignment' && operator.tag !== 'subscript' && children.every(isNumeric);
  const [target, ...args] = children;
  return (
    target!.kind === 'terminal' && target!.holds !== 'number' && target!.holds !== 'other' && args.every(isNumeric)
  );
}

/** Statements that return the result if every value is as expected. They are as short as code written by hand. */
export function numericSource({ shape: root }: Plan): string | undefined {
  if (!isNumeric(root)) return undefined;
  const reads = new Set<string>();
  const guards = new Set<string>();

  const emit = (shape: Shape): string => {
    if (shape.kind === 'parameter') {
      guards.add(`typeof p${shape.index} === 'number'`);
      return `p${shape.index}`;
    }
    if (shape.kind === 'terminal') {
      const name = `v${shape.index}`;
      const math = `Math.${shape.holds as string}`;
      reads.add(`const ${name} = t${shape.index}.value;`);
      guards.add(shape.holds === 'number' ? `typeof ${name} === 'number'` : `${name} === ${math}`);
      return shape.holds === 'number' ? name : math;
    }
    const { tag, syntax, arity } = shape.operator;
    const [a, ...rest] = shape.children.map(emit);
    if (tag === 'function') return `${a}(${rest.join(', ')})`;
    if (tag === 'ifElse') return `(${a} ? ${rest[0]} : ${rest[1]})`;
    // Engines turn a literal `** 2` into a product. Here the exponent is a value.
    if (tag === 'power' && shape.children[1]!.kind === 'terminal')
      return `(base = ${a}, ${rest[0]} === 2 ? base * base : base ** ${rest[0]})`;
    return arity === 1 ? `(${syntax} ${a})` : `(${a} ${syntax} ${rest[0]})`;
  };

  const result = emit(root);
  return `let base; ${[...reads].join(' ')} if (${[...guards].join(' && ')}) return ${result};`;
}
