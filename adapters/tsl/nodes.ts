// The adapter's own types for three.js's nodes and builder, and the basic checks on a node.
//
// Most of these members are public in three.js, but its declarations do not show them. Those declarations also need to
// know each operand's shader type, and the adapter cannot know that until the shader is built.
import * as TSL from 'three/tsl';
import { Node as BaseNode } from 'three/webgpu';

/** What a builder has recorded about one node. It caches the node's type here. */
export interface NodeData {
  type?: string;
  typeFromOutput?: unknown;
}

/** three.js's `NodeBuilder`, which turns a graph of nodes into the text of a shader. */
export interface Builder {
  /** The builder walks the graph three times. Only the last pass writes text. */
  readonly buildStage: 'setup' | 'analyze' | 'generate';
  /** `'vertex'`, `'fragment'` or `'compute'`. */
  readonly shaderStage: string;
  /** The nodes that are being built at this moment, from the outermost inwards. */
  readonly chaining: readonly Node[];
  /** The call whose body is being built. The callback of an `If` or a `Loop` counts as a call. */
  readonly fnCall?: Node | null;
  readonly nodes: object;
  readonly renderer: { readonly backend: { createNodeBuilder(object: unknown, renderer: unknown): Builder } };
  readonly context: object;
  readonly object: unknown;
  readonly material: unknown;
  readonly scene: unknown;
  readonly camera: unknown;
  getDataFromNode(...args: unknown[]): NodeData;
  /** Whether anything reads the node. It exists from r188. */
  hasReadUsage(node: Node): boolean;
  getTypeLength(type: string): number;
  isMatrix(type: string): boolean;
  /** The type of each element: `'int'` for `'ivec3'`. */
  getComponentType(type: string): string | null;
  changeComponentType(type: string, component: string): string;
  /** Wraps a piece of shader text in a conversion between two types. */
  format(snippet: string, from: string, to?: string | null): string;
}

/** three.js marks each class of node with a flag such as `isVarNode: true`. */
type ClassFlag =
  | 'isArrayElementNode'
  | 'isArrayNode'
  | 'isBufferNode'
  | 'isConstNode'
  | 'isInputNode'
  | 'isMathNode'
  | 'isMemberNode'
  | 'isOperatorNode'
  | 'isPassNode'
  | 'isPropertyNode'
  | 'isShaderCallNodeInternal' // A call of a `Fn`.
  | 'isSplitNode' // A swizzle, such as `v.xy`.
  | 'isStorageArrayElementNode'
  | 'isStorageBufferNode'
  | 'isTextureNode'
  | 'isVarNode'
  | 'isWorkgroupInfoElementNode';

/** The function behind a `Fn`. */
export interface ShaderFunction {
  readonly layout?: { readonly type?: string } | null;
  readonly nodeType?: string | null;
}

/** A node of any class. Each optional member belongs to only some classes. */
export interface Node extends Partial<Readonly<Record<ClassFlag, boolean>>> {
  /** Nodes are numbered in the order in which they are made. */
  readonly id: number;
  /** The node's type, if that was stated when it was made. */
  readonly nodeType?: string | null;
  /** The type of a conversion such as `float(x)`. */
  readonly convertTo?: string;
  readonly uniformType?: string;
  /** The value of a constant or a uniform. */
  readonly value?: unknown;
  /** The node that a variable, a swizzle, an element or a conversion wraps. */
  readonly node?: Node;
  /** The structure that a member is read from. */
  readonly structNode?: Node;
  /** See `isAssignableExpression` for these two. */
  readonly assignable?: boolean;
  readonly intent?: boolean;
  readonly readOnly?: boolean;
  global?: boolean;
  /** The adapter's own flag, for a statement from `checkWhenBuilt`. */
  readonly isCheck?: boolean;

  // An operator, or a maths function.
  readonly op?: string;
  readonly method?: string;
  readonly aNode?: Node;
  readonly bNode?: Node;

  // `select` or `If`.
  readonly ifNode?: Node;
  readonly elseNode?: Node;

  // An assignment.
  readonly targetNode?: Node;
  readonly sourceNode?: Node;

  /** The arguments of a `Loop`, of which the last is its body. */
  readonly params?: readonly (Node | undefined)[];
  /** The function of a `Fn`, or of a call of one. */
  readonly shaderNode?: ShaderFunction;
  /** For a call of a function that is written in WGSL or GLSL. */
  readonly functionNode?: { readonly code?: string };
  /** For a call of an overloaded function: each overload. */
  readonly functionNodes?: readonly { readonly shaderNode: ShaderFunction }[];
  /** For a call of a `Fn`: runs its body, and returns the result. */
  call?(builder: object): unknown;

  /** TSL defines the first few indices as properties of every node. */
  readonly [index: number]: Node | undefined;

  assign(value: unknown): Node;
  element(index: unknown): Node;
  isolate(): Node;
  toVar(): Node;
  toStack(): Node;
  getChildren(): Iterable<Node>;
  getArrayCount?(builder: Builder): number | null;
  getMemberType(...args: unknown[]): string | undefined;
  getNodeType(builder: Builder, output?: string): string;
  /** Works out the type that `getNodeType` then caches. Older releases lack it. */
  generateNodeType(builder: Builder, output?: string): string;
  /** Runs the builder's current pass on the node. In the last pass it returns text of the type `output`. */
  build(builder: Builder, output: string): string;
  /** The part of `build` that writes the text. */
  generate(builder: Builder, output: string): string;
}

/** A block of statements, which TSL calls a stack. */
export interface Stack extends Node {
  readonly nodes: Node[];
}

/** A function that makes a node from its operands, such as TSL's `add`. */
export type MakeNode = (...operands: unknown[]) => Node;

/** The functions of TSL whose results are more than a plain node. */
interface SpecialFunctions {
  Fn(body: () => unknown): Node & (() => Node);
  If(condition: Node, body: () => void): { Else(body: () => void): void };
  stack(): Stack;
  getCurrentStack(): Stack | null;
}

/** TSL's functions, typed for operands whose shader types are not known. */
export const tsl = TSL as unknown as SpecialFunctions &
  Readonly<Record<Exclude<keyof typeof TSL, keyof SpecialFunctions>, MakeNode>>;

export function isNode(value: unknown): value is Node {
  // The inputs of a `Fn` are a Proxy that counts its reads, so an object is checked with `in` before anything is read.
  // A `Fn` itself is a Proxy of a function, and `in` finds no keys on it, so a function has to be read directly.
  const mayBeNode = typeof value === 'function' || (typeof value === 'object' && value !== null && 'isNode' in value);
  if (!mayBeNode) return false;
  // Other libraries have an `isNode` too, but no `mul` beside it.
  const { isNode, mul } = value as { isNode?: unknown; mul?: unknown };
  return isNode === true && typeof mul === 'function';
}

/** A `Fn` that has not been called passes `isNode`, but has no value in the shader. */
export const isUncalledFn = (value: unknown): boolean => typeof value === 'function';

/**
 * Whether the node is an expression, such as `a.add(b)`, that TSL turns into a variable only if something assigns to
 * it. From r187 such a node has the flag `assignable`. Earlier releases wrap it in a variable with the flag `intent`.
 */
export function isAssignableExpression(node: Node): boolean {
  return node.intent === true || (!!node.assignable && !node.isVarNode);
}

/** The expression itself, without the wrapper that releases before r187 put around it. */
export function unwrapped(node: Node): Node {
  return node.intent === true && node.node ? node.node : node;
}

/** The flags of the three.js maths classes that TSL accepts as constants. */
const constantFlags = ['isVector2', 'isVector3', 'isVector4', 'isColor', 'isMatrix2', 'isMatrix3', 'isMatrix4'];

/** Whether TSL can use the value in a shader. */
export function isOperand(value: unknown): boolean {
  if (typeof value === 'number' || typeof value === 'boolean' || isNode(value)) return true;
  const object: Record<string, unknown> = Object(value);
  return constantFlags.some((flag) => flag in object && object[flag] === true);
}

const largestFloat = 3.4028234e38;

/** A shader has no literal for infinity, so the largest float stands in for it. Other values are left alone. */
export function withinRange(value: unknown): unknown {
  if (value === Infinity) return largestFloat;
  if (value === -Infinity) return -largestFloat;
  return value;
}

/** Every node that is made after this call has a higher id than the result. */
export const latestNodeId = (): number => new BaseNode().id;
