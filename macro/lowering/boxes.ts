// `key in value` costs a loop nothing, as engines merge it with the read that follows. Testing that the value is an
// object does cost, so a variable that never changes is boxed once, where it is declared.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './context';

/** The name of a variable that holds the node's value if that is an object, and some other object if not. */
export function boxOf({ facts, frame }: Lowering, site: Site, node: t.Node): string | undefined {
  const name = unwrap(node);
  if (!site.isInLoop || !facts.stable.isFixedLocal(name)) return undefined;
  const binding = facts.names.bindingOf(name)!;
  const { parent, parentPath } = binding.path;
  // The box comes last in the declaration, and `using` would dispose of it.
  const isAfterConst =
    parent.type === 'VariableDeclaration' &&
    parent.kind === 'const' &&
    name.start! > parent.end! &&
    parentPath!.parent.type === 'BlockStatement';
  const declaration = binding.kind === 'param' ? frame.declaration : isAfterConst && parent;
  if (!declaration) return undefined;
  if (!frame.boxes.has(binding)) {
    const box = site.header.fresh.next(`${binding.identifier.name}Object`);
    const value = js.call(site.header.runtime('asObject'), [js.identifier(binding.identifier.name)]);
    declaration.declarations.push(js.declarator(box, value));
    frame.boxes.set(binding, box);
  }
  return frame.boxes.get(binding);
}
