// Every operand of `&&`, `||` and `?:` runs while the shader is put together, and TSL records its effects at once.
// So each operand's statements are noted, to be moved under the test.
import { currentStatements, isFormula, isNode, nextId, retyped, tsl, type Node } from './nodes';

interface Mark {
  readonly statements: Node[] | undefined;
  readonly length: number;
  readonly id: number;
}

export interface Branch {
  readonly value: unknown;
  readonly statements: readonly Node[];
  /** Nodes that it made have a higher id. */
  readonly id: number;
}

const marks = new WeakMap<Node, Mark[]>();

export function markBranch(test: Node): void {
  const statements = currentStatements();
  marks.set(test, [...(marks.get(test) ?? []), { statements, length: statements?.length ?? 0, id: nextId() }]);
}

/** The branches that gave these values. Their statements are taken out, until `keep` or `runIf` puts them back. */
export function takeBranches(test: Node, values: readonly unknown[]): Branch[] {
  const current = currentStatements();
  const own = (marks.get(test)?.splice(-values.length) ?? []).filter(({ statements }) => statements === current);
  // A tree that is being evaluated has marked nothing.
  if (own.length < values.length) return values.map((value) => ({ value, statements: [], id: Infinity }));
  const branches: Branch[] = [];
  for (const { length, id } of own.reverse())
    branches.unshift({
      value: values[values.length - 1 - branches.length],
      statements: current?.splice(length) ?? [],
      id,
    });
  return branches;
}

/** A formula is listed among the statements too, in case it is assigned to. */
export const isEffect = (statement: Node): boolean =>
  !statement.assignable && !statement.isVarNode && !statement.isCheck;

export const hasEffects = ({ statements }: Branch): boolean => statements.some(isEffect);

export function keep(...branches: readonly Branch[]): void {
  currentStatements()?.push(...branches.flatMap(({ statements }) => statements));
}

/** Whether what the branch made reads the test. Under the test that would be pointless, so it is a guard. */
export function reads({ value, statements, id }: Branch, test: Node): boolean {
  const reached = new Set([value, ...statements].filter(isNode));
  for (const node of reached) if (node.id > id) for (const child of node.getChildren()) reached.add(child);
  return reached.has(test);
}

/** TSL declares a variable again where it is read outside its block, so a value that needs one is carried out. */
export function carried(branch: Branch): Branch {
  const { value, statements } = branch;
  if (
    !isNode(value) ||
    !statements.some((one) => one.isVarNode && !isFormula(one) && reads({ ...branch, statements: [] }, one))
  )
    return branch;
  const copy = retyped(tsl.property('float'), (builder) => value.getNodeType(builder));
  copy.assign(value);
  return { ...branch, value: copy, statements: [...statements, currentStatements()!.pop()!] };
}

/** Runs each branch's statements under the test. Returns the test as it was before them. */
export function runIf(test: Node, whenTrue: Branch | undefined, whenFalse?: Branch): Node {
  const before = test.toVar();
  const body = (branch: Branch) => (): void => keep(branch);
  if (!whenTrue) tsl.If(tsl.not(before), body(whenFalse!));
  else {
    const chain = tsl.If(before, body(whenTrue));
    if (whenFalse?.statements.length) (chain.Else as (body: () => void) => void)(body(whenFalse));
  }
  return before;
}
