// Functions that the adapter adds to a shader, for operations that take more than one expression.
import { tsl, type MakeNode, type Node } from './internals';

const ownFunctions = new WeakSet<object>();

/**
 * A function that a shader declares once, if it calls it at all. `body` may read only its parameters, whose types are
 * `parameterTypes`.
 */
export function shaderFunction(
  name: string,
  parameterTypes: readonly string[],
  type: string,
  body: (...parameters: Node[]) => Node,
): MakeNode {
  const inputs = parameterTypes.map((parameterType, index) => ({ name: `p${index}`, type: parameterType }));
  let declared: MakeNode | undefined;
  function declare(): MakeNode {
    const made = tsl.Fn((parameters) => body(...inputs.map((input) => parameters[input.name]!)));
    ownFunctions.add(made.shaderNode!);
    return made.setLayout({ name: `proto_${name}`, type, inputs });
  }
  return (...args) => {
    declared ??= declare();
    return declared(...args);
  };
}

/** Whether the node calls one of these functions, and so depends on nothing but its arguments. */
export const isOwnCall = ({ shaderNode }: Node): boolean => !!shaderNode && ownFunctions.has(shaderNode);
