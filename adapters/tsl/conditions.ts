// Decides which nodes are conditions. Only those overload `!`, `&&`, `||` and `?:`.
//
//   const visible = depth < 1 && alpha > 0;     // A condition, so `&&` becomes `and` in the shader.
//   const gain = options.gain || float(1);      // Not a condition, so `||` is JavaScript's own and picks a default.
//
// A condition is a node of booleans. But the operator has to decide at once, and a node's type is not known until the
// shader is built. So this module works it out from the node's class and from any type that was stated for it.
import * as TSL from 'three/tsl';
import { ProtoError } from '../../runtime/index';
import { toFloats } from './conversions';
import { tsl, type Builder, type Node, type ShaderFunction } from './internals';
import { isNode, isUncalledFn } from './nodes';
import { checkWhenBuilt, currentStatements } from './stack';

/** An 'integer' is a number that counts as a condition. A node is 'undecided' if only a builder can find its type. */
type Classification = 'condition' | 'integer' | 'other' | 'undecided';

const conditionIf = (isBoolean: boolean): Classification => (isBoolean ? 'condition' : 'other');

const booleanOperators = new Set<unknown>(['<', '>', '<=', '>=', '==', '!=', '&&', '||', '^^', '!']);
const booleanMethods = new Set<unknown>(['all', 'any', 'equals']);
const isBooleanType = (type: unknown): boolean => /^(?:bool|bvec\d)$/.test(String(type));

const classifications = new WeakMap<Node, Classification>();

/** Records that the node holds booleans, where its class does not show that. */
export function countAsCondition(node: Node): Node {
  classifications.set(node, 'condition');
  return node;
}

/** Makes a number a condition too, because people use `n & mask` and `n % 2` as they do in C. */
export function countIntegerAsCondition(node: Node): Node {
  classifications.set(node, 'integer');
  return node;
}

/** The name under which TSL exports each of its own `Fn`s. */
const builtInFunctionNames = new Map<ShaderFunction | undefined, string>();
for (const [name, exported] of Object.entries(TSL as unknown as Record<string, Node | undefined>))
  builtInFunctionNames.set((exported?.node ?? exported)?.shaderNode, name);

/**
 * A builder with only what TSL needs in order to call a function. Reading anything else throws. That stops a body which
 * depends on its builder, before it can cache something that it made from a wrong setting.
 */
function standInBuilder(): object {
  const members: Record<PropertyKey, unknown> = {
    getNodeProperties: () => ({}),
    getClosestSubBuild: () => null,
    subBuildFn: null,
    fnCall: null,
  };
  return new Proxy(members, {
    get(_, name) {
      if (name in members) return members[name];
      throw new Error('Only the builder can tell.');
    },
  });
}

/** Runs the body of a `Fn` on a scratch stack, to see what it returns. The result is `undefined` if the body throws. */
function trialResultOf(call: Node): unknown {
  const outerStack = tsl.getCurrentStack();
  tsl.setCurrentStack(tsl.stack());
  try {
    return call.call?.(standInBuilder());
  } catch {
    return undefined;
  } finally {
    tsl.setCurrentStack(outerStack);
  }
}

const comments = /\/\/.*|\/\*[^]*?\*\//g;
/** The signature of a function that returns booleans: `bool f(…)` in GLSL, or `fn f(…) -> bool` in WGSL. */
const booleanSignature = /^\s*(?:bool|bvec\d)\s|->\s*(?:bool|vec\d<bool>)\s*$/;

/**
 * The return type of a call to an overloaded function, or to one in WGSL or GLSL, for which it is 'bool' or 'other'.
 */
function returnTypeOf({ functionNode, functionNodes }: Node): string | undefined {
  const code = functionNode?.code;
  if (!code) return functionNodes?.[0]?.shaderNode.layout?.type;
  const [signature = ''] = code.replace(comments, '').split('{');
  return booleanSignature.test(signature) ? 'bool' : 'other';
}

/** Classifies a call of a `Fn` that states no return type. */
function classifyCall(call: Node, callee: ShaderFunction): Classification {
  // The bodies of TSL's own functions keep state, so they must not be run. Those that return booleans are named `is…`.
  const builtInName = builtInFunctionNames.get(callee);
  if (builtInName !== undefined) return conditionIf(/^is[A-Z]/.test(builtInName));

  const result = trialResultOf(call);
  if (isNode(result)) return classificationOf(result);
  return result === undefined ? 'undecided' : 'other';
}

function classify(node: Node): Classification {
  const callee = node.isShaderCallNodeInternal ? node.shaderNode : undefined;
  const statedType =
    node.convertTo ??
    node.uniformType ??
    node.nodeType ??
    callee?.layout?.type ??
    callee?.nodeType ??
    returnTypeOf(node);
  if (statedType) return conditionIf(isBooleanType(statedType));

  if (node.isInputNode) return conditionIf(typeof node.value === 'boolean');
  if (node.isOperatorNode) return conditionIf(booleanOperators.has(node.op));
  if (node.isMathNode) return conditionIf(booleanMethods.has(node.method));
  if (node.isMemberNode) return 'undecided';
  if (callee) return classifyCall(node, callee);

  // A `select` has the type of its first branch, and a wrapper such as a variable has the type of what it wraps.
  const inner = node.ifNode ?? node.node;
  return isNode(inner) ? classificationOf(inner) : 'other';
}

function classificationOf(node: Node): Classification {
  if (isUncalledFn(node)) return 'other';
  let classification = classifications.get(node);
  if (!classification) {
    classification = classify(node);
    classifications.set(node, classification);
  }
  return classification;
}

/** Like `isCondition`, but it adds no check to the shader for a node that is undecided. */
export const isCertainlyCondition = (node: Node): boolean => ['condition', 'integer'].includes(classificationOf(node));

/** Whether the value is known to be a node of booleans, which `n & mask` is not. */
export const holdsBooleans = (value: unknown): boolean => isNode(value) && classificationOf(value) === 'condition';

/** A condition as 0 or 1, for an operation that a shader has only for numbers. Any other value is left alone. */
export const booleansAsFloats = (value: unknown): unknown => (holdsBooleans(value) ? toFloats(value) : value);

/** Finds the node's type with a second builder, because finding a type can add declarations to the shader. */
function hasBooleanType(node: Node, builder: Builder): boolean {
  const { object, renderer, material, scene, camera, context, shaderStage, buildStage } = builder;
  const outerStack = tsl.getCurrentStack();
  try {
    const scratchBuilder = renderer.backend.createNodeBuilder(object, renderer);
    Object.assign(scratchBuilder, { material, scene, camera, context: { ...context }, shaderStage, buildStage });
    return isBooleanType(node.getNodeType(scratchBuilder));
  } catch {
    return false;
  } finally {
    tsl.setCurrentStack(outerStack);
  }
}

const nodesWithCheck = new WeakSet<Node>();

/** Makes the build fail if a node that was treated as an ordinary object turns out to hold booleans. */
function refuseIfBoolean(node: Node): void {
  if (nodesWithCheck.has(node) || !currentStatements()) return;
  nodesWithCheck.add(node);
  checkWhenBuilt((builder) => {
    if (!hasBooleanType(node, builder)) return;
    throw new ProtoError(
      'object-as-condition',
      'A node was taken to be an option that is there, and turns out to be a test. Its type does not show before the ' +
        'shader is built. Write bool(node) to use it as a test, or compare it with undefined.',
    );
  });
}

/** A node that is undecided counts as no condition, and a check is added to the shader in case that is wrong. */
export function isCondition(value: unknown): value is Node {
  if (!isNode(value)) return false;
  if (classificationOf(value) === 'undecided') refuseIfBoolean(value);
  return isCertainlyCondition(value);
}
