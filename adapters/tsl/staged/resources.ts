import type { Node } from '../internals';
import { isUncalledFn } from '../nodes';

/**
 * Whether the node is a `Fn`, a buffer, a render pass or an array. A staged function treats these as ordinary objects:
 * it never copies one into a variable, and `if (buffer)` only checks that it is there.
 */
export function isResource(node: Node): boolean {
  return isUncalledFn(node) || !!(node.isBufferNode || node.isPassNode || node.isArrayNode);
}
