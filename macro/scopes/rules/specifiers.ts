// A specifier is the name of a module or an asset. Bundlers read the expression that builds one, in order to learn
// which files to include. For `import('./locale/' + name + '.js')` they include every script in that folder, but
// they would find nothing in `import(plus(plus('./locale/', name), '.js'))`.
import type { Syntax } from './syntax';

/** Only this many links at the end of a `+` chain are looked at, so that a long chain is not walked once per link. */
const maxLinks = 8;

function isNamed<Node>(syntax: Syntax<Node>, node: Node, name: string): boolean {
  const shape = syntax.shapeOf(node);
  return shape.kind === 'name' && shape.name === name;
}

function isMetaProperty<Node>(syntax: Syntax<Node>, node: Node): boolean {
  const { kind } = syntax.shapeOf(node);
  return kind === 'import.meta' || kind === 'new.target';
}

/**
 * Whether bundlers read the arguments of this call: `import()`, `require()`, a method of `require` or of
 * `import.meta`, or `new URL(path, import.meta.url)`.
 */
export function takesSpecifier<Node>(syntax: Syntax<Node>, node: Node): boolean {
  const call = syntax.shapeOf(node);
  if (call.kind === 'new') {
    const [, base] = call.arguments;
    if (base === undefined || !isNamed(syntax, call.callee, 'URL')) return false;
    const baseShape = syntax.shapeOf(base);
    return baseShape.kind === 'member' && isMetaProperty(syntax, baseShape.object);
  }
  if (call.kind !== 'call') return false;
  const callee = syntax.shapeOf(call.callee);
  const owner = callee.kind === 'member' ? callee.object : call.callee;
  return callee.kind === 'import' || isNamed(syntax, owner, 'require') || isMetaProperty(syntax, owner);
}

/** Whether the expression is a string literal or a template, or a `+` chain that has one among its operands. */
export function isConcatenation<Node>(syntax: Syntax<Node>, expression: Node): boolean {
  let shape = syntax.shapeOf(syntax.unwrap(expression));
  for (let links = 0; links < maxLinks && shape.kind === 'binary' && shape.syntax === '+'; links++) {
    if (syntax.shapeOf(syntax.unwrap(shape.right)).kind === 'string') return true;
    shape = syntax.shapeOf(syntax.unwrap(shape.left));
  }
  return shape.kind === 'string';
}
