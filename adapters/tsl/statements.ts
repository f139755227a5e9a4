// The statements of a staged function, as those of a shader.
import * as TSL from 'three/tsl';
import type { Statements } from '../../runtime/index';
import { isEffect } from './branches';
import { currentStatements, isFormula, isNode, isOperand, tsl, unwrapped, type Builder, type Node } from './nodes';
import { mayChange, readsLocal } from './reads';
import { countAsTest, isKnownTest } from './tests';
import { asCounter, assignment, counterName, isVariable, newVariable, type Home } from './variable';

/** A `Fn`, a buffer or a texture is an object that a program may test for absence. */
const isResource = (node: Node): boolean =>
  typeof node === 'function' || node.isBufferNode === true || node.isPassNode === true || node.isArrayNode === true;

/** A number is true unless it is 0, and a vector is an object. */
export function testFor(node: Node): Node | undefined {
  if (isKnownTest(node)) return node;
  if (isResource(node) || node.isTextureNode === true) return undefined;
  const generate = (builder: Builder, output: string): string =>
    builder.format(
      builder.getTypeLength(node.getNodeType(builder)) === 1 ? node.build(builder, 'bool') : 'true',
      'bool',
      output,
    );
  const getNodeType = (): string => 'bool';
  return countAsTest(Object.assign(tsl.context(node), { generate, getNodeType }));
}

/** TSL adds a statement as it makes it. */
function made(add: () => unknown): Node {
  add();
  return currentStatements()!.pop()!;
}

const adding = (statements: readonly Node[]) => (): void => {
  for (const statement of statements) currentStatements()!.push(statement);
};

/** Older releases would keep a formula that a loop has computed for use after it, though the loop may never have run. */
function addingBody(body: readonly Node[]): () => void {
  const block = tsl.stack();
  if ('_checkFlowBlock' in block) return adding(body);
  (block.nodes as Node[]).push(...body);
  return adding([(tsl.context(block).isolate as () => Node)()]);
}

function branch(test: Node, yes: Node[], no: Node[]): Node {
  if (!yes.some(isEffect) && no.some(isEffect)) return branch(tsl.not(test), [...yes, ...no], []);
  return made(() => {
    const chain = tsl.If(test, adding(yes));
    if (no.length > 0) (chain.Else as (body: () => void) => void)(adding(no));
  });
}

/** Whether TSL writes it as one expression. Any other line would come before the loop, and run once. */
function isInline(root: Node): boolean {
  const reached = new Set<Node>();
  const ask = (wrapped: Node): boolean => {
    const node = unwrapped(wrapped);
    if (isVariable(node) || !mayChange(node)) return true;
    return (
      node.isOperatorNode === true && !reached.has(node) && !!reached.add(node) && [...node.getChildren()].every(ask)
    );
  };
  return ask(root);
}

function loop(test: Node | undefined, body: Node[]): Node {
  if (test && !isInline(test)) return loop(undefined, [branch(test, [], [made(tsl.Break)]), ...body]);
  const condition = test ? tsl.bool(test) : tsl.bool(true);
  return made(() => tsl.Loop(condition, addingBody(body)));
}

/** `for (i = start; i < end; i += step)`, if that is what the parts say. */
function countedLoop(counter: Node, test: Node, update: Node, body: Node[]): Node | undefined {
  if (update.targetNode !== counter) return undefined;
  const [comparison, sum] = [unwrapped(test), unwrapped(update.sourceNode as Node)];
  const [condition, end, step] = [String(comparison.op), comparison.bNode as Node, sum.bNode as Node | undefined];
  const isCounted =
    comparison.aNode === counter &&
    sum.aNode === counter &&
    /^(?:<=?\+|>=?-)$/.test(condition + String(sum.op)) &&
    step?.isConstNode === true &&
    typeof step.value === 'number' &&
    isInline(end);
  const start = isCounted ? asCounter(counter) : undefined;
  if (start === undefined) return undefined;
  const range = { type: 'float', name: '', start, end, condition, update: step!.value };
  const statement = made(() => tsl.Loop(range, addingBody(body)));
  const ownBuild = statement.build.bind(statement);
  return Object.assign(statement, {
    build: (builder: Builder, output: string) => (
      (range.name = counterName(builder, counter)),
      ownBuild(builder, output)
    ),
  });
}

/** r188 skips writes that nothing has read so far. These statements are analysed at their first read, before the others. */
function keepingUnread(builder: Builder, build: () => string): string {
  const key = 'hasReadUsage';
  if (builder.buildStage !== 'analyze' || Object.getOwnPropertyDescriptor(builder, key)) return build();
  Reflect.set(builder, key, () => true);
  try {
    return build();
  } finally {
    Reflect.deleteProperty(builder, key);
  }
}

let home: Home | undefined;

/** Outside `Fn`, the statements go into one of their own. */
function open(): (result: unknown) => unknown {
  const [outer, stack, own] = [TSL.getCurrentStack(), tsl.stack(), (home = {} as Home)];
  const statements = stack.nodes as Node[];
  tsl.setCurrentStack(stack);
  return (result) => {
    tsl.setCurrentStack(outer);
    home = undefined;
    if (!statements.some(isEffect)) return result;
    // TSL knows how often a variable's value has to be written.
    const anchor = (tsl.Fn(() => (adding(statements)(), tsl.float(0))) as unknown as () => Node)().toVar();
    // Before r187, a branch would not forget a global one as it ends.
    Object.assign(anchor, { global: false });
    // TSL may also list the anchor in a stack, and build it from there.
    let depth = 0;
    const buildAnchor = anchor.build.bind(anchor);
    Object.assign(anchor, {
      build(builder: Builder, output: string): string {
        depth++;
        try {
          return keepingUnread(builder, () => buildAnchor(builder, output));
        } finally {
          depth--;
        }
      },
    });
    const writeFor = (own.writeFor = (builder) => void (depth > 0 || anchor.build(builder, 'float')));
    if (!isNode(result) || isResource(result) || readsLocal(result)) return result;
    const wrapped = tsl.context(result);
    const ownBuild = wrapped.build.bind(wrapped);
    return Object.assign(wrapped, {
      build: (builder: Builder, output: string) => (writeFor(builder), ownBuild(builder, output)),
    });
  };
}

const isComputed = (node: Node): boolean =>
  isFormula(node) || ['isOperatorNode', 'isMathNode', 'isConstNode', 'condNode'].some((key) => key in node);

function isPlace(node: Node, key?: PropertyKey): boolean {
  if (key !== undefined) return /^(?:[xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4})$/.test(String(key));
  return node.isSplitNode === true
    ? !isVariable(node.node!) && isPlace(node.node!)
    : !isComputed(node) && node.isTextureNode !== true;
}

export const statements: Statements<Node, Node> = {
  output: currentStatements,
  open,
  canHold: (value) => isOperand(value) && !(isNode(value) && (value.nodeType === 'void' || isResource(value))),
  variable: (sample) =>
    typeof sample === 'boolean' || (isNode(sample) && isKnownTest(sample))
      ? countAsTest(newVariable(home))
      : newVariable(home),
  assign: assignment,
  branch,
  loop,
  countedLoop,
  jump: (kind) => made(kind === 'break' ? tsl.Break : tsl.Continue),
  needsVariable: (node, isWritten) =>
    !isResource(node) && node.nodeType !== 'void' && (mayChange(node) || (isWritten && isComputed(node))),
  isPlace,
  isInert: (statement) => !isEffect(statement),
};
