import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';

const unnamed = '(intermediate value)';

/** Bounds the text, which every link of a method chain would otherwise repeat. */
const maxLinks = 6;

/** How V8 spells a callee in "… is not a function". */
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
