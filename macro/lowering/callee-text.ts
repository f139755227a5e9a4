import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';

const unnamed = '(intermediate value)';

/**
 * Each call in a method chain quotes all of the chain before it, so without a limit the output would grow
 * quadratically.
 */
const maxLinks = 6;

/**
 * The callee as V8 would quote it in "… is not a function". Lowered code passes this to the runtime, for the same
 * message.
 */
export function calleeText(callee: t.Node, links = 0): string {
  const node = unwrap(callee);
  if (links > maxLinks) return unnamed;
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'PrivateName':
      return `#${node.id.name}`;
    case 'ThisExpression':
      return 'this';
    case 'NullLiteral':
      return 'null';
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return String(node.value);
    case 'StringLiteral':
      return `"${node.value}"`;
    case 'CallExpression':
      return `${calleeText(node.callee, links + 1)}(...)`;
    case 'MemberExpression': {
      const { property } = node;
      const object = calleeText(node.object, links + 1);
      if (property.type === 'StringLiteral') return `${object}.${property.value}`;
      return node.computed ? `${object}[${calleeText(property, links + 1)}]` : `${object}.${calleeText(property)}`;
    }
    default:
      return unnamed;
  }
}
