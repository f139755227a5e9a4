// Bundlers replace constants such as `process.env.NODE_ENV` and `__DEV__` with their values, and then drop the branches
// that can no longer run. That only works while the condition is still written with native operators:
//
//   if (process.env.NODE_ENV !== 'production') loadDevTools();
import { operandsOfBooleanOperator } from './operators';
import { globalNameOf, type Source } from './syntax';

/** The convention for a global that a bundler defines, such as `__DEV__`. */
const definedGlobal = /^__[A-Z\d_]+__$/;

/** The members of `process` that bundlers and frameworks replace, apart from those of `process.env`. */
const replacedProcessMembers: ReadonlySet<string | undefined> = new Set([
  'arch',
  'browser',
  'client',
  'dev',
  'platform',
  'server',
  'type',
]);

function isBuildConstant<Node>(source: Source<Node>, node: Node): boolean {
  const { syntax } = source;
  const member = syntax.shapeOf(node);
  if (member.kind !== 'member') return definedGlobal.test(globalNameOf(source, node) ?? '');

  const object = syntax.unwrap(member.object);
  const objectShape = syntax.shapeOf(object);
  if (objectShape.kind === 'import.meta') return true;
  if (objectShape.kind === 'member') {
    // `process.env.X` or `import.meta.env.X`.
    if (objectShape.name !== 'env') return false;
    const owner = objectShape.object;
    return syntax.shapeOf(owner).kind === 'import.meta' || globalNameOf(source, owner) === 'process';
  }
  const globalName = globalNameOf(source, object);
  if (globalName === 'process') return replacedProcessMembers.has(member.name);
  return globalName === 'module' && member.name === 'hot';
}

/**
 * Whether the expression is a build constant, or is made of nothing but build constants and primitives, joined by
 * comparisons, `!`, `&&` and `||`.
 */
export function isBuildCondition<Node>(
  source: Source<Node>,
  expression: Node,
  isPrimitive: (node: Node) => boolean,
): boolean {
  const node = source.syntax.unwrap(expression);
  const operands = operandsOfBooleanOperator(source.syntax.shapeOf(node));
  if (!operands) return isBuildConstant(source, node);
  // A long chain nests on its left, so the right operand is the quicker one to rule out.
  return operands.reverse().every((operand) => isPrimitive(operand) || isBuildCondition(source, operand, isPrimitive));
}
