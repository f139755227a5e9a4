import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

/** What is known about names in the file as it was written. */
export interface Names {
  bindingOf(node: t.Node): Binding | undefined;
  /** Whether the node is the name of a global that the file does not shadow. */
  isGlobal(node: t.Node, name?: string): node is t.Identifier;
  /** Whether the name is inside `with`, where it may turn out to be a property. */
  isDynamic(node: t.Node): boolean;
  /** Whether all that writes to the binding is in sight: no `eval`, `with` or other script can. */
  isClosed(binding: Binding): boolean;
  /** Whether the binding holds a function that the file only ever calls, and never hands on. */
  isOnlyCalled(binding: Binding): boolean;
}

/** What the project's types prove, by a node's place in the source. */
export interface Proof {
  readonly primitives: ReadonlySet<string>;
  /** The other values that overload no condition, subscript, call or `===`. */
  readonly objects: ReadonlySet<string>;
  /** The functions whose results are one or the other. */
  readonly results: ReadonlySet<string>;
}

export const placeOf = (start: unknown, end: unknown): string => `${start}-${end}`;
