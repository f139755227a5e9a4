import type { Builder, Node } from '../internals';

/** A local variable of a staged function that has become a variable of the shader. */
export interface StagedVariable {
  /** Every value that is assigned to it, in the order of the source. The first is its initial value. */
  readonly values: unknown[];
  /** Whether the header of a `for` in the shader declares it and gives it its initial value. */
  isCounter: boolean;
  /** The statements that TSL was adding to when it was made. */
  readonly block: readonly Node[] | undefined;
}

/**
 * What is known about staged variables in one shader. A node can be part of many shaders, each with its own builder.
 */
export interface BuilderState {
  /** The types that have been inferred. */
  readonly types: Map<StagedVariable, string>;
  /** The provisional types, which exist only while inference is running. */
  guesses?: Map<StagedVariable, string>;
  /** The shader stages, such as 'vertex', in which each variable is assigned. */
  readonly assigningStages: Map<StagedVariable, Set<string>>;
  /** The counters that have been given a name. A counter's position here is the number in its name. */
  readonly counters: Node[];
}

const states = new WeakMap<object, BuilderState>();

export function stateOf(builder: Builder): BuilderState {
  // The body of a `Fn` gets a Proxy of the builder, so the key is an object that both of them give.
  const key = builder.nodes;
  let state = states.get(key);
  if (!state) {
    state = { types: new Map(), assigningStages: new Map(), counters: [] };
    states.set(key, state);
  }
  return state;
}
