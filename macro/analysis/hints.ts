import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Binding, Names } from './names';
import { unwrap } from './wrappers';

const isLiteral = (node: t.Node | null | undefined): boolean =>
  !!node && /^(?:(?:Numeric|String|Template)Literal)$/.test(node.type);

/** Whether the expression stands where classes with operators seldom do. */
function isUsedAsPrimitive({ parent, key }: NodePath): boolean {
  switch (parent.type) {
    case 'UpdateExpression':
      return true;
    case 'MemberExpression':
      return key === 'property';
    case 'VariableDeclarator':
      return isLiteral(parent.init);
    case 'AssignmentExpression':
      return parent.operator === '=' && isLiteral(parent.right);
    case 'BinaryExpression':
      return (
        /^(?:[<>]=?|[!=]==|[&|]|<<|>>>?)$/.test(parent.operator) && (isLiteral(parent.left) || isLiteral(parent.right))
      );
    default:
      return false;
  }
}

const isArithmetic = (node: t.Node | null | undefined): boolean =>
  node?.type === 'BinaryExpression' && /^[-+*/]$/.test(node.operator);

/** Whether the variable starts as an instance of a class, or is declared to be one. */
function holdsInstance({ path: { node } }: Binding): boolean {
  const init = node.type === 'VariableDeclarator' ? node.init : undefined;
  if (init?.type === 'NewExpression') return (init.callee as t.Identifier).name !== 'Date';
  const { typeAnnotation } = (node.type === 'VariableDeclarator' ? node.id : node) as t.Identifier;
  return typeAnnotation?.type === 'TSTypeAnnotation' && typeAnnotation.typeAnnotation.type === 'TSTypeReference';
}

/**
 * Guesses from the way that a file uses its variables and properties. Operators on what look like numbers get the
 * smallest dispatch, and those in a file that has classes the fastest. A wrong guess changes no result.
 */
export class Hints {
  hasClassOperand = false;
  readonly #hinted = new Set<Binding | string>(['length']);

  /** Takes in one use of a variable, or of a property's name. */
  note(subject: Binding | string, use: NodePath): void {
    if (isUsedAsPrimitive(use)) this.#hinted.add(subject);
    else if (
      typeof subject !== 'string' &&
      (isArithmetic(use.parent) || (use.parent as t.AssignmentExpression).operator === '+=')
    )
      this.hasClassOperand ||= holdsInstance(subject);
  }

  isOperatorResult(expression: t.Node, names: Names): boolean {
    const node = unwrap(expression);
    const binding = names.bindingOf(node);
    const declarator = binding?.kind === 'const' ? (binding.path.node as t.VariableDeclarator) : undefined;
    return isArithmetic(declarator?.id?.type === 'Identifier' ? declarator.init : node);
  }

  suggest(expression: t.Node, names: Names, isPlain: (node: t.Node) => boolean): boolean {
    const node = unwrap(expression);
    if (isPlain(node) || node.type === 'UpdateExpression') return true;
    if (node.type === 'Identifier') return this.#hinted.has(names.bindingOf(node) ?? '');
    return node.type === 'MemberExpression' && !node.computed && this.#hinted.has((node.property as t.Identifier).name);
  }
}
