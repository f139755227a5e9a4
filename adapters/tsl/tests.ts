interface Parts {
  readonly nodeType?: unknown;
  readonly convertTo?: unknown;
  readonly op?: unknown;
  readonly method?: unknown;
  readonly isVarNode?: unknown;
  readonly node?: object;
}

const testOperators = new Set<unknown>('< > <= >= == != && || ^^ !'.split(' '));
const testMethods = new Set<unknown>(['all', 'any', 'equals']);

/** Whether a node shows that it holds truth values. Its full type is known only while the shader is built. */
export function isTest(node: object): boolean {
  const { nodeType, convertTo, op, method, isVarNode, node: held } = node as Parts;
  if (isVarNode === true && held) return isTest(held);
  return /^(?:bool|bvec\d)$/.test(String(convertTo ?? nodeType)) || testOperators.has(op) || testMethods.has(method);
}
