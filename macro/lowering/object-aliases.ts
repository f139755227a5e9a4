// Before `a[i]`, hot code checks `subscriptKey in a`. In a loop that costs nothing, as engines merge it with the read
// that follows. But `in` throws for a primitive, and checking first that `a` is an object does cost time. So a variable
// that never changes gets an alias beside its declaration, `_aObject = asObject(a)`, which is always safe to use with
// `in`.
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { unwrap } from '../analysis/wrappers';
import type { Frame } from '../emit/frame';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';

/** The declaration to which the alias can be added, as its last declarator, so that it exists by the time of `use`. */
function declarationForAlias(frame: Frame, binding: Binding, use: t.Node): t.VariableDeclaration | undefined {
  if (binding.kind === 'param') return frame.declaration;
  const { parent, parentPath } = binding.path;
  // It has to be a `const`, and not `using`, which would dispose of the alias too.
  if (parent.type !== 'VariableDeclaration' || parent.kind !== 'const') return undefined;
  return use.start! > parent.end! && parentPath?.parent.type === 'BlockStatement' ? parent : undefined;
}

/** The name of the alias for the object of a subscript. It is `undefined` outside loops, or if there can be none. */
export function objectAliasOf({ facts, frame }: Lowering, site: Site, object: t.Node): string | undefined {
  const use = unwrap(object);
  const binding = facts.names.bindingOf(use);
  if (!binding || !site.isInLoop || !facts.stable.isFixedLocal(use)) return undefined;
  const declaration = declarationForAlias(frame, binding, use);
  if (!declaration) return undefined;

  const known = frame.objectAliases.get(binding);
  if (known) return known;
  const { name } = binding.identifier;
  const alias = site.header.fresh.next(`${name}Object`);
  declaration.declarations.push(js.declarator(alias, js.call(site.header.runtime('asObject'), [js.identifier(name)])));
  frame.objectAliases.set(binding, alias);
  return alias;
}
