// Follows an accumulator through its scope, to find what it holds at each place where it is used:
//
//   let total = 0;
//   total.toFixed();                            // 'primitive'
//   if (isTaxed) total += tax;
//   console.log(total);                         // 'either'
//   for (const term of terms) total += term;
//   return total;                               // 'overloaded'
//
// The compiler's own narrowing cannot do this. It ignores assignments in callbacks, and it would leave every sum a union,
// because a loop may run no times. This assumes instead that a loop or a function which adds terms adds at least one.
import type * as ts from 'typescript';
import type { Accumulator } from '../sites/accumulators';
import { contains } from '../sites/staged-flow';
import type { TypeScript } from '../typescript';

export type Holding = 'primitive' | 'overloaded' | 'either';

/** What the variable holds at a point of the program, or `undefined` if that point is never reached. */
type State = Holding | undefined;

/** What the variable holds after one of its stores, given what it held before. */
export type Effect = (before: Holding) => Holding;

export function join(...states: readonly State[]): State {
  return states.reduce((a, b) => (a && b && a !== b ? 'either' : (a ?? b)), undefined);
}

/** The parts of a loop that run once ahead of it, and before and after its body in each iteration. */
function partsOfLoop(
  ts: TypeScript,
  loop: ts.IterationStatement,
): Partial<Record<'once' | 'before' | 'after', ts.Node>> {
  if (ts.isForStatement(loop)) return { once: loop.initializer, before: loop.condition, after: loop.incrementor };
  if (ts.isForOfStatement(loop) || ts.isForInStatement(loop))
    return { once: loop.expression, before: loop.initializer };
  if (ts.isDoStatement(loop)) return { after: loop.expression };
  return ts.isWhileStatement(loop) ? { before: loop.expression } : {};
}

export class AccumulatorFlow {
  /** What the variable holds at each of its reads, and just before each of its stores. */
  readonly holdings = new Map<ts.Node, Holding>();
  /** What it holds once the code of its scope has run. */
  readonly final: Holding;

  readonly #reads: ReadonlySet<ts.Node>;
  readonly #targets: ReadonlySet<ts.Node>;
  /** The states in which each statement is left by `break`, and each loop's body by `continue`. */
  readonly #breaks = new Map<ts.Node, State>();
  readonly #continues = new Map<ts.Node, State>();
  /** Functions that only read the variable, and are stored to be called later. */
  readonly #laterReaders = new Set<ts.Node>();
  #beforeLastReturn: State;

  /** `effects` are by the node of each store. `assumesATerm` turns on the assumption that is described above. */
  constructor(
    private readonly ts: TypeScript,
    private readonly accumulator: Accumulator,
    private readonly effects: ReadonlyMap<ts.Node, Effect>,
    private readonly assumesATerm: boolean,
  ) {
    this.#reads = new Set(accumulator.reads);
    this.#targets = new Set(accumulator.targets);
    const { scope } = accumulator;
    const end = ts.isFunctionLike(scope) ? this.#visitChildren(scope, 'either') : this.#visit(scope, 'either');
    this.final = end ?? this.#beforeLastReturn ?? 'either';
    const later = this.final === 'overloaded' ? 'overloaded' : 'either';
    for (const reader of this.#laterReaders) this.#visitChildren(reader, later);
  }

  /** Returns the state after the node. */
  #visit(node: ts.Node | undefined, state: State): State {
    const { ts } = this;
    if (!node || !state) return state;
    if (this.#reads.has(node)) this.holdings.set(node, state);
    if (this.effects.has(node)) return this.#visitStore(node, state);
    if (node === this.accumulator.declaration) return this.#firstHolding();
    if (this.#targets.has(node)) return state === 'primitive' && !this.#keepsKind(node) ? 'either' : state;
    if (ts.isFunctionLike(node) || ts.isPropertyDeclaration(node)) return this.#visitFunction(node, state);
    if (ts.isIterationStatement(node, false)) return this.#visitLoop(node, state);
    if (ts.isIfStatement(node))
      return this.#visitChoice(state, node.expression, node.thenStatement, node.elseStatement);
    if (ts.isConditionalExpression(node))
      return this.#visitChoice(state, node.condition, node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node) && this.#isShortCircuit(node))
      return this.#visitChoice(state, node.left, node.right);
    if (ts.isSwitchStatement(node)) return this.#visitSwitch(node, state);
    if (ts.isTryStatement(node)) return this.#visitTry(node, state);
    if (ts.isLabeledStatement(node)) return join(this.#visit(node.statement, state), this.#breaks.get(node));
    if (ts.isBreakOrContinueStatement(node)) return this.#visitJump(node, state);

    const after = this.#visitChildren(node, state);
    if (ts.isReturnStatement(node)) this.#beforeLastReturn = after;
    return ts.isReturnStatement(node) || ts.isThrowStatement(node) ? undefined : after;
  }

  #visitChildren(node: ts.Node, before: State): State {
    let state = before;
    this.ts.forEachChild(node, (child) => {
      state = this.#visit(child, state);
    });
    return state;
  }

  /** A caller can pass a parameter anything, and a function declaration can be called above the place where it stands. */
  #firstHolding(): Holding {
    const { ts } = this;
    const isOpen =
      ts.isParameter(this.accumulator.declaration) || this.#growingFunctions().some(ts.isFunctionDeclaration);
    return isOpen ? 'either' : 'primitive';
  }

  #visitStore(node: ts.Node, state: Holding): State {
    this.holdings.set(node, state);
    let before: State = state;
    this.ts.forEachChild(node, (child) => {
      if (!this.#targets.has(child)) before = this.#visit(child, before);
    });
    const after = before && this.effects.get(node)?.(before);
    if (after !== 'primitive' || before === 'primitive') return after;
    // After `total = 0`, a function that was made earlier can add to the total again.
    const earlier = this.#growingFunctions().filter(({ end }) => end <= node.pos);
    if (earlier.length === 0) return after;
    return this.assumesATerm && earlier.some((one) => !this.#isCallback(one)) ? 'overloaded' : 'either';
  }

  /** For a target that has no effect of its own. `+=` and `++` outside any scope are native, and give a primitive. */
  #keepsKind({ parent }: ts.Node): boolean {
    const { ts } = this;
    return ts.isBinaryExpression(parent) ? !this.#isShortCircuit(parent) : 'operand' in parent;
  }

  #visitChoice(state: State, condition: ts.Node, yes: ts.Node, no?: ts.Node): State {
    const before = this.#visit(condition, state);
    return join(this.#visit(yes, before), this.#visit(no, before));
  }

  #visitSwitch(node: ts.SwitchStatement, state: State): State {
    const { clauses } = node.caseBlock;
    const before = this.#visit(node.expression, state);
    const last = clauses.reduce<State>((previous, clause) => this.#visit(clause, join(previous, before)), undefined);
    return join(last, this.#breaks.get(node), clauses.some(this.ts.isDefaultClause) ? undefined : before);
  }

  #visitTry(node: ts.TryStatement, state: Holding): State {
    const { tryBlock, catchClause, finallyBlock } = node;
    const tried = this.#visit(tryBlock, state);
    const after = join(tried, catchClause && this.#visit(catchClause, this.#atAnyPointOf(tryBlock, state)));
    if (!finallyBlock) return after;
    const finished = this.#visit(finallyBlock, this.#atAnyPointOf(node, state));
    return finished && this.#effectsIn(finallyBlock).length === 0 ? after : finished;
  }

  #visitLoop(loop: ts.IterationStatement, state: State): State {
    const { once, before, after } = partsOfLoop(this.ts, loop);
    let head = this.#visit(once, state);
    for (;;) {
      const entry = this.#visit(before, head);
      const end = this.#visit(after, join(this.#visit(loop.statement, entry), this.#continues.get(loop)));
      if (join(head, end) === head) {
        if (this.assumesATerm && (end === 'overloaded' || this.#onlyAdds(loop))) return 'overloaded';
        return join(this.ts.isDoStatement(loop) ? end : entry, this.#breaks.get(loop));
      }
      head = join(head, end);
    }
  }

  #visitJump(jump: ts.BreakOrContinueStatement, state: State): undefined {
    const { ts } = this;
    const { label } = jump;
    const isBreak = ts.isBreakStatement(jump);
    const target = ts.findAncestor(jump, (node) => {
      if (!label) return ts.isIterationStatement(node, false) || (isBreak && ts.isSwitchStatement(node));
      const labelled = isBreak ? node : node.parent;
      return !!labelled && ts.isLabeledStatement(labelled) && labelled.label.text === label.text;
    });
    const jumps = isBreak ? this.#breaks : this.#continues;
    if (target) jumps.set(target, join(jumps.get(target), state));
    return undefined;
  }

  /** A function may run at once, later, many times or never. */
  #visitFunction(node: ts.Node, state: Holding): State {
    const isUsed = (uses: readonly ts.Node[]): boolean => uses.some((use) => contains(node, use));
    const writes = isUsed(this.accumulator.targets);
    if (!writes && !isUsed(this.accumulator.reads)) return state;
    const after = this.#atAnyPointOf(node, state);
    if (writes || this.#isCallback(node)) this.#visitChildren(node, after === 'overloaded' ? after : 'either');
    else this.#laterReaders.add(node);
    return this.assumesATerm && this.#onlyAdds(node) ? 'overloaded' : after;
  }

  #isCallback(node: ts.Node): boolean {
    return this.ts.isCallOrNewExpression(node.parent);
  }

  #isShortCircuit({ operatorToken }: ts.BinaryExpression): boolean {
    return /^(?:&&|\|\||\?\?)/.test(this.ts.tokenToString(operatorToken.kind) ?? '');
  }

  #effectsIn(node: ts.Node): Effect[] {
    return [...this.effects].filter(([store]) => contains(node, store)).map(([, effect]) => effect);
  }

  #atAnyPointOf(node: ts.Node, before: Holding): State {
    return join(before, ...this.#effectsIn(node).map((effect) => effect(before)));
  }

  /** Whether the node has a store that is sure to add a term, and none that could bring a primitive back. */
  #onlyAdds(node: ts.Node): boolean {
    const effects = this.#effectsIn(node);
    const isOverloadedAfter = (before: Holding) => (effect: Effect) => effect(before) === 'overloaded';
    return effects.some(isOverloadedAfter('primitive')) && effects.every(isOverloadedAfter('overloaded'));
  }

  /** The functions inside the variable's scope that may add a term to it. */
  #growingFunctions(): ts.Node[] {
    const { scope } = this.accumulator;
    const functions: ts.Node[] = [];
    for (const [store, effect] of this.effects) {
      if (effect('primitive') === 'primitive') continue;
      for (let node = store; node !== scope && !this.ts.isSourceFile(node); node = node.parent)
        if (this.ts.isFunctionLike(node)) functions.push(node);
    }
    return functions;
  }
}
