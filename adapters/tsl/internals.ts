// Everything that the adapter relies on in three.js beyond the functions of TSL: first the types, and then a check for
// each member, which runs as the adapter loads. The compiler makes sure that no member lacks its check.
//
// three.js does not promise to keep these, and a flag that had been renamed would change shaders without any error. Its
// own declarations are no use here, as they need each operand's shader type, which is not known until the shader is built.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { ProtoError } from '../../runtime/index';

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
  readonly renderer: {
    /** It tells the two back ends apart. */
    readonly coordinateSystem: number;
    readonly backend: { createNodeBuilder(object: unknown, renderer: unknown): Builder };
  };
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
  /** The text of a literal. */
  generateConst(type: string, value: number): string;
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
  | 'isStorageBufferNode'
  | 'isTextureNode'
  | 'isVarNode';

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
  /** It is 'Workgroup' for an array that the threads of a workgroup share. */
  readonly scope?: string;
  /** The shader text that the node stands for, as a loop's counter does. */
  readonly snippet?: string;
  /** Only an attribute has this. */
  getAttributeName?(): string;
  /** The adapter's own flag, for a statement from `checkWhenBuilt`. */
  readonly isCheck?: boolean;

  // An operator, or a maths function.
  readonly op?: string;
  readonly method?: string;
  readonly aNode?: Node;
  readonly bNode?: Node;

  // `select` or `If`.
  readonly condNode?: Node;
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
  Fn(body: (parameters: Record<string, Node>) => unknown): Node & MakeNode & { setLayout(layout: object): MakeNode };
  If(condition: Node, body: () => void): { Else(body: () => void): void };
  stack(): Stack;
  getCurrentStack(): Stack | null;
}

/** TSL's functions, typed for operands whose shader types are not known. */
export const tsl = TSL as unknown as SpecialFunctions &
  Readonly<Record<Exclude<keyof typeof TSL, keyof SpecialFunctions>, MakeNode>>;

/** The expression itself, without the wrapper that releases before r187 put around it. */
export function unwrapped(node: Node): Node {
  return node.intent === true && node.node ? node.node : node;
}

/**
 * Whether the release keeps a loop's expressions out of the code after the loop. If it does not, or if the method is
 * renamed, `staged/control-flow.ts` does that itself.
 */
export const tracksFlowBlocks = (): boolean => '_checkFlowBlock' in THREE.Node.prototype;

const oldestRelease = 183;
const newestRelease = 188;

/** A check fails by throwing, or by giving anything falsy. */
type Check = () => unknown;

/** A release under development has a name such as '189dev'. */
const release = (): number => Number.parseInt(THREE.REVISION, 10);

const isMethodOf = (object: object, name: string): boolean => typeof Reflect.get(object, name) === 'function';

function newBuilder(): Builder {
  return Reflect.construct(THREE.NodeBuilder, [null, {}, null]);
}

// These make the nodes that the checks look at.
const input = (): Node => tsl.uniform(1);
const sum = (): Node => unwrapped(tsl.add(input(), 1));
const choice = (): Node => unwrapped(tsl.select(true, 1, 2));
const element = (array: Node): Node => array.element(tsl.int(0));
const workgroupArray = (): Node => tsl.workgroupArray('float', 1);
const write = (): Node => tsl.assign(input().toVar(), 1);
const call = (): Node => unwrapped(tsl.Fn(() => tsl.float(0))());
const resultOfCalling = (made: unknown): Node => unwrapped((made as (argument: Node) => Node)(input()));
const withLayout = (): Node => tsl.Fn(() => 0).setLayout({ name: 'f', type: 'bool', inputs: [] }) as unknown as Node;

const stackChecks: Record<string, Check> = {
  'getCurrentStack()': () => isMethodOf(tsl, 'getCurrentStack'),
  'setCurrentStack()': () => isMethodOf(tsl, 'setCurrentStack'),
  'StackNode.nodes': () => Array.isArray(tsl.stack().nodes),
};

const builderMethod = (name: string) => (): boolean => isMethodOf(THREE.NodeBuilder.prototype, name);
const builderField = (name: string) => (): boolean => name in newBuilder();

/** TSL uses these members of a builder to call a function, so `conditions.ts` gives them to its stand-in. */
type UsedInCalls = 'getNodeProperties' | 'getClosestSubBuild' | 'subBuildFn';

const builderChecks: Record<keyof Builder | UsedInCalls, Check> = {
  buildStage: builderField('buildStage'),
  shaderStage: builderField('shaderStage'),
  chaining: () => Array.isArray(newBuilder().chaining),
  fnCall: builderField('fnCall'),
  nodes: () => typeof newBuilder().nodes === 'object',
  context: builderField('context'),
  object: builderField('object'),
  material: builderField('material'),
  scene: builderField('scene'),
  camera: builderField('camera'),
  subBuildFn: builderField('subBuildFn'),
  renderer: () =>
    'renderer' in newBuilder() &&
    'coordinateSystem' in THREE.WebGPURenderer.prototype &&
    // The oldest release does not export its back ends.
    (release() < 184 || isMethodOf(Reflect.get(THREE, 'WebGPUBackend').prototype, 'createNodeBuilder')),
  getDataFromNode: builderMethod('getDataFromNode'),
  getNodeProperties: builderMethod('getNodeProperties'),
  getClosestSubBuild: builderMethod('getClosestSubBuild'),
  hasReadUsage: () => release() < 188 || builderMethod('hasReadUsage')(),
  getTypeLength: () => newBuilder().getTypeLength('vec3') === 3,
  isMatrix: () => newBuilder().isMatrix('mat3'),
  getComponentType: () => newBuilder().getComponentType('ivec3') === 'int',
  changeComponentType: () => newBuilder().changeComponentType('ivec3', 'float') === 'vec3',
  generateConst: () => newBuilder().generateConst('uint', 1) === '1u',
  format: () => newBuilder().format('x', 'int', 'float').startsWith('float('),
};

/** Whether finding a node's type leaves it under this key. A release without `generateNodeType` caches nothing. */
function cachesType(key: keyof NodeData, output?: string): boolean {
  const [builder, node] = [newBuilder(), sum()];
  if (!isMethodOf(node, 'generateNodeType')) return true;
  node.getNodeType(builder, output);
  return builder.getDataFromNode(node)[key] !== undefined;
}

const nodeDataChecks: Record<keyof NodeData, Check> = {
  type: () => cachesType('type'),
  typeFromOutput: () => cachesType('typeFromOutput', 'float'),
};

const nodeMethod = (name: string) => (): boolean => isMethodOf(input(), name);

/** Earlier releases have only `intent`, and later ones only `assignable`. */
function marksExpressions(): boolean {
  const { assignable, intent } = tsl.add(input(), 1);
  return assignable === true || intent === true;
}

const nodeChecks: Record<Exclude<keyof Node, number | 'isCheck'>, Check> = {
  isArrayElementNode: () =>
    [tsl.vec2(0), tsl.instancedArray(1), workgroupArray()].every((array) => element(array).isArrayElementNode),
  isArrayNode: () => unwrapped(tsl.array([input()])).isArrayNode,
  isBufferNode: () => tsl.uniformArray([0]).isBufferNode,
  isConstNode: () => sum().bNode?.isConstNode,
  isInputNode: () => input().isInputNode,
  isMathNode: () => unwrapped(tsl.abs(input())).isMathNode,
  isMemberNode: () => Reflect.construct(THREE.MemberNode, [input(), 'x']).isMemberNode,
  isOperatorNode: () => sum().isOperatorNode,
  isPassNode: () => tsl.pass(null, null).isPassNode,
  isPropertyNode: () => tsl.property('float').isPropertyNode,
  isShaderCallNodeInternal: () => call().isShaderCallNodeInternal,
  isSplitNode: () => tsl.split(input(), 'x').isSplitNode,
  isStorageBufferNode: () => element(tsl.instancedArray(1)).node?.isStorageBufferNode,
  isTextureNode: () => tsl.texture().isTextureNode,
  isVarNode: () => input().toVar().isVarNode,

  id: () => input().id < input().id,
  nodeType: () => tsl.property('bool').nodeType === 'bool',
  convertTo: () => unwrapped(tsl.bool(input())).convertTo === 'bool',
  uniformType: () => tsl.reference('x', 'bool', {}).uniformType === 'bool',
  value: () => input().value === 1,
  node: () => input().toVar().node?.isInputNode,
  structNode: () => Reflect.construct(THREE.MemberNode, [input(), 'x']).structNode,
  assignable: marksExpressions,
  intent: marksExpressions,
  readOnly: () => tsl.Const(input()).readOnly,
  scope: () => element(workgroupArray()).node?.scope === 'Workgroup',
  global: () => 'global' in input(),
  snippet: () => tsl.expression('i', 'int').snippet === 'i',
  getAttributeName: () => isMethodOf(tsl.attribute('x'), 'getAttributeName'),
  op: () => sum().op === '+',
  method: () => unwrapped(tsl.abs(input())).method === 'abs',
  aNode: () => sum().aNode?.isInputNode,
  bNode: () => sum().bNode?.value === 1,
  condNode: () => choice().condNode,
  ifNode: () => choice().ifNode,
  elseNode: () => choice().elseNode,
  targetNode: () => write().targetNode?.isVarNode,
  sourceNode: () => write().sourceNode,
  params: () => tsl.Loop(1, () => {}).params?.[1]?.shaderNode,
  shaderNode: () => call().shaderNode && withLayout().shaderNode?.layout?.type === 'bool',
  functionNode: () => resultOfCalling(tsl.wgslFn('fn f(x: f32) {}')).functionNode?.code,
  functionNodes: () => resultOfCalling(tsl.overloadingFn([withLayout()])).functionNodes?.[0]?.shaderNode,
  call: () => isMethodOf(call(), 'call'),

  assign: nodeMethod('assign'),
  element: nodeMethod('element'),
  isolate: nodeMethod('isolate'),
  toVar: nodeMethod('toVar'),
  toStack: nodeMethod('toStack'),
  getChildren: () => [...sum().getChildren()].length === 2,
  getArrayCount: nodeMethod('getArrayCount'),
  getMemberType: nodeMethod('getMemberType'),
  getNodeType: nodeMethod('getNodeType'),
  generateNodeType: () => release() < 184 || nodeMethod('generateNodeType')(),
  build: nodeMethod('build'),
  generate: nodeMethod('generate'),
};

function passes(check: Check): boolean {
  try {
    return !!check();
  } catch {
    return false;
  }
}

function expectToPass(owner: string, checks: Readonly<Record<string, Check>>): void {
  const missing = Object.entries(checks).find(([, check]) => !passes(check));
  if (!missing) return;
  throw new ProtoError(
    'unsupported-version',
    `proto-ops/tsl supports three.js r${oldestRelease} to r${newestRelease}. ` +
      `This one has no ${owner}${missing[0]}, so install one of those.`,
  );
}

/** The mark is left on three.js's own class, so that a second copy of the adapter does not warn again. */
const hasWarned = Symbol.for('proto-ops.tsl.warned');

function warnIfUntested(): void {
  if ((release() >= oldestRelease && release() <= newestRelease) || hasWarned in THREE.Node) return;
  Reflect.set(THREE.Node, hasWarned, true);
  console.warn(
    `proto-ops/tsl has been tested with three.js r${oldestRelease} to r${newestRelease}, and this is r${THREE.REVISION}. ` +
      `It has the parts that the adapter needs, but if a shader goes wrong, update proto-ops or install three@0.${newestRelease}.`,
  );
}

/** Throws if three.js lacks any of these members, and warns about a release that has them but has not been tested. */
export function checkInternals(): void {
  expectToPass('', stackChecks);
  // Some of the nodes add themselves to the current stack, so they are made on one that is thrown away.
  const outerStack = tsl.getCurrentStack();
  tsl.setCurrentStack(tsl.stack());
  try {
    expectToPass('Node.', nodeChecks);
    expectToPass('NodeBuilder.', builderChecks);
    expectToPass('cache of types at NodeData.', nodeDataChecks);
  } finally {
    tsl.setCurrentStack(outerStack);
  }
  warnIfUntested();
}
