// Which nodes are tests. Only those overload conditions: any other is an ordinary object, which is true if it is there.
import * as TSL from 'three/tsl';
import { ProtoError } from '../../runtime/index';
import { checkWhenBuilt, currentStatements, isNode, tsl, type Builder, type Node } from './nodes';

const testOperators = new Set<unknown>('< > <= >= == != && || ^^ !'.split(' '));
const testMethods = new Set<unknown>(['all', 'any', 'equals']);
const isTestType = (type: unknown): boolean => /^(?:bool|bvec\d)$/.test(String(type));

const verdicts = new WeakMap<Node, boolean | undefined>();

/** For the results of `&` and `%`, which people test as they do in C. */
export function countAsTest(node: Node): Node {
  verdicts.set(node, true);
  return node;
}

/** The names of TSL's own `Fn`s. Their bodies keep state, so they are not run, and a test's name tells it. */
const builtInNames = new Map(
  Object.entries(TSL as unknown as Record<string, Node | undefined>).map(([name, one]) => [
    (one?.node ?? one)?.shaderNode,
    name,
  ]),
);

/** A body that reads its builder stops there, before it can keep anything that it made from a wrong setting. */
function standInBuilder(): object {
  const parts: Record<PropertyKey, unknown> = {
    getNodeProperties: () => ({}),
    getClosestSubBuild: () => null,
    subBuildFn: null,
    fnCall: null,
  };
  return new Proxy(parts, { get: (_, name) => (name in parts ? parts[name] : stop()) });
}

function stop(): never {
  throw new Error('Only the builder can tell.');
}

/** What an inline `Fn` returns, from a run of its body that leaves no statements. */
function resultOf(call: Node): unknown {
  const outer = TSL.getCurrentStack();
  tsl.setCurrentStack(tsl.stack());
  try {
    return (call.call as (builder: object) => unknown)(standInBuilder());
  } catch {
    return undefined;
  } finally {
    tsl.setCurrentStack(outer);
  }
}

/** The type that a function in WGSL or GLSL, or a set of overloads, says it returns. */
function returnTypeOf({ functionNode, functionNodes }: Node): unknown {
  const [overload] = (functionNodes ?? []) as readonly { shaderNode: { layout?: { type: string } } }[];
  const { code } = (functionNode ?? {}) as { code?: string };
  if (!code) return overload?.shaderNode.layout?.type;
  const header = code.replace(/\/\/.*|\/\*[^]*?\*\//g, '').split('{')[0]!;
  return /^\s*(?:bool|bvec\d)\s|->\s*(?:bool|vec\d<bool>)\s*$/.test(header) ? 'bool' : 'other';
}

function readVerdict(node: Node): boolean | undefined {
  const fn = node.isShaderCallNodeInternal === true ? (node.shaderNode as Node) : undefined;
  const { layout } = (fn ?? {}) as { layout?: { type?: string } | null };
  const declared =
    node.convertTo ?? node.uniformType ?? node.nodeType ?? layout?.type ?? fn?.nodeType ?? returnTypeOf(node);
  if (declared) return isTestType(declared);
  if (node.isInputNode === true) return typeof node.value === 'boolean';
  if (node.isOperatorNode === true) return testOperators.has(node.op);
  if (node.isMathNode === true) return testMethods.has(node.method);
  if (node.isMemberNode === true) return undefined;
  if (fn && builtInNames.has(fn)) return /^is[A-Z]/.test(builtInNames.get(fn)!);
  const inner = fn ? resultOf(node) : (node.ifNode ?? node.node);
  return isNode(inner) ? verdictOf(inner) : fn && inner === undefined ? undefined : false;
}

/** `undefined` if only the builder can tell. */
function verdictOf(node: Node): boolean | undefined {
  // A `Fn` that has not been called is only a function.
  if (typeof node === 'function') return false;
  if (!verdicts.has(node)) verdicts.set(node, readVerdict(node));
  return verdicts.get(node);
}

export const isKnownTest = (node: Node): boolean => verdictOf(node) === true;

/** Asks a builder of its own, as to ask for a type can add to the shader. */
function hasTestType(node: Node, builder: Builder): boolean {
  const { object, renderer, material, scene, camera, context, shaderStage, buildStage } = builder;
  const outer = TSL.getCurrentStack();
  try {
    const other = renderer.backend.createNodeBuilder(object, renderer);
    Object.assign(other, { material, scene, camera, context: { ...context }, shaderStage, buildStage });
    return isTestType(node.getNodeType(other));
  } catch {
    return false;
  } finally {
    tsl.setCurrentStack(outer);
  }
}

const checked = new WeakSet<Node>();

export function isTest(value: unknown): value is Node {
  if (!isNode(value)) return false;
  const verdict = verdictOf(value);
  if (verdict !== undefined || checked.has(value) || !currentStatements()) return !!verdict;
  checked.add(value);
  checkWhenBuilt((builder) => {
    if (!hasTestType(value, builder)) return;
    throw new ProtoError(
      'object-as-condition',
      'A node was taken to be an option that is there, and turns out to be a test. Its type does not show before the ' +
        'shader is built. Write bool(node) to use it as a test, or compare it with undefined.',
    );
  });
  return false;
}
