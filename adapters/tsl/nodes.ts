// What the adapter reads of a node. Most of it is public in three.js, but its types do not show it.
import * as TSL from 'three/tsl';
import { Node as BaseNode } from 'three/webgpu';
import { ProtoError } from '../../runtime/index';

export interface Builder {
  readonly chaining: readonly Node[];
  readonly fnCall?: Node | null;
  readonly renderer: { readonly backend: { createNodeBuilder(object: unknown, renderer: unknown): Builder } };
  readonly context: object;
  readonly [part: string]: unknown;
  getDataFromNode: (...args: unknown[]) => Record<string, unknown>;
  getTypeLength(type: string): number;
  isMatrix(type: string): boolean;
  getComponentType(type: string): string | null;
  changeComponentType(type: string, component: string): string;
  format(snippet: string, from: string, to?: string | null): string;
}

export interface Node {
  readonly id: number;
  readonly nodeType?: string | null;
  readonly assignable?: boolean;
  readonly isVarNode?: boolean;
  /** What a variable, a swizzle, an element or the like wraps. */
  readonly node?: Node;
  readonly [part: string]: unknown;
  assign(value: unknown): Node;
  element(index: unknown): Node;
  toVar(): Node;
  toStack(): Node;
  getChildren(): Iterable<Node>;
  getArrayCount?(builder: Builder): number | null;
  getNodeType(builder: Builder): string;
  build(builder: Builder, output: string): string;
}

export type Build = (...operands: unknown[]) => Node;

/** TSL's functions, for operands whose types are not known until the shader is built. */
export const tsl = TSL as unknown as Readonly<Record<keyof typeof TSL, Build>>;

/** The statements of the `Fn`, `If` or `Loop` whose callback is running. */
export const currentStatements = (): Node[] | undefined =>
  (TSL.getCurrentStack() as unknown as { nodes: Node[] } | null)?.nodes;

/** A `Fn` is a Proxy that shows no keys. The inputs of one are a Proxy that counts reads, so objects are asked first. */
export function isNode(value: unknown): value is Node {
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null || !('isNode' in value)))
    return false;
  // Other libraries have an `isNode` too.
  const { isNode, mul } = value as { isNode?: unknown; mul?: unknown };
  return isNode === true && typeof mul === 'function';
}

/** Whether it becomes a variable only once it is assigned to. Before r187, such a formula is wrapped. */
export const isFormula = (node: Node): boolean => node.intent === true || (!!node.assignable && !node.isVarNode);

export const unwrapped = (node: Node): Node => (node.intent === true ? node.node! : node);

/** Changes the type that the node gets when the shader is built. TSL then converts its operands to that. */
export function retyped(node: Node, change: (builder: Builder, type: string) => string): Node {
  const formula = unwrapped(node);
  const method = 'generateNodeType' in formula ? 'generateNodeType' : 'getNodeType';
  const typeOf = (formula[method] as (...args: unknown[]) => string).bind(formula);
  Object.assign(formula, {
    [method]: (builder: Builder, ...rest: unknown[]) => change(builder, typeOf(builder, ...rest)),
  });
  return node;
}

const constantFlags = ['isVector2', 'isVector3', 'isVector4', 'isColor', 'isMatrix2', 'isMatrix3', 'isMatrix4'];

export const isOperand = (value: unknown): boolean =>
  typeof value === 'number' ||
  typeof value === 'boolean' ||
  isNode(value) ||
  constantFlags.some((flag) => flag in Object(value) && (value as Record<string, unknown>)[flag] === true);

const largestFloat = 3.4028234e38;

/** A shader cannot spell an infinity, so the largest float stands for one. */
export const withinRange = (value: unknown): unknown =>
  value === Infinity || value === -Infinity ? Math.sign(value) * largestFloat : value;

/** Nodes that are made from now on have a higher id. */
export const nextId = (): number => new BaseNode().id;

/** Adds a statement that writes no code, and that runs `check` while the shader is written. */
export function checkWhenBuilt(check: (builder: Builder) => void): Node {
  const generate = (builder: Builder): string => (check(builder), '');
  return (Object.assign(new BaseNode('void'), { generate, isCheck: true }) as unknown as Node).toStack();
}

export function expectSupportedVersion(): void {
  const parts = {
    'getCurrentStack()': typeof TSL.getCurrentStack === 'function',
    'StackNode.nodes': Array.isArray(tsl.stack?.().nodes),
    "a Fn's shaderNode": typeof tsl.Fn?.(() => 0).shaderNode === 'object',
  };
  const missing = Object.entries(parts).find(([, isThere]) => !isThere);
  if (!missing) return;
  throw new ProtoError(
    'unsupported-version',
    `proto-ops/tsl supports three.js r183 to r188. This one has no ${missing[0]}, so install one of those.`,
  );
}
