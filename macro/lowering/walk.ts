import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { NativeCalls } from '../analysis/native-calls';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { someNode, type ChildKeys } from '../emit/copies';
import { Frame } from '../emit/frame';
import type { ModuleHeader } from '../emit/module-header';
import { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { LoweringOptions } from '../options';
import type { TrackedRoots } from './tracked-writes';
import { isScopeDirective, isScopeLabel, type Markers } from '../scopes/find-markers';
import { scopeLabel } from '../scopes/marker-names';
import { findFormulas, type Formula } from '../staging/formulas';
import { lowerStagedBody } from '../staging/functions';
import { PlainCopy } from '../staging/plain-copy';
import { isLoop, Locals } from '../staging/locals';
import { stagedRule, stagedStatement } from '../staging/select-rule';
import { Staging } from '../staging/staging';
import { mayBeComponent, reshapeComponent } from './components';
import type { Lowering, Rule } from './context';
import { operatorLocation } from './operator-location';
import { isCounted, positionOf, type Position } from './positions';
import { isBareTest, ruleAtEdge } from './scope-edges';
import { selectRule } from './select-rule';
import { inSteps } from './statements';
import { isSubscript, lowerSubscriptCallee } from './subscripts';

interface Input {
  readonly facts: Facts;
  readonly header: ModuleHeader;
  readonly markers: Markers;
  readonly code: string;
  readonly childKeys: ChildKeys;
  readonly options: LoweringOptions & { readonly trackedRoots?: TrackedRoots };
  readonly isModule: boolean;
  /** Whether the result is printed next. Otherwise a plugin may yet count its statements and branches. */
  readonly isLast: boolean;
  /** Whether a plugin is known to count them. */
  readonly isCovered: boolean;
  readonly fileName: string;
}

interface Surroundings {
  /** 'native' is code that has opted out, or that cannot call the runtime. */
  readonly region: 'outside' | 'scope' | 'native';
  /** There is none in a parameter list or a field initialiser, which cannot declare variables. */
  readonly frame: Frame | undefined;
  readonly runsOnce: boolean;
  readonly isInLoop?: boolean;
  /** 'top' is code that no function of the file is called for. */
  readonly place: 'top' | 'function' | 'component';
  readonly isStrict: boolean;
  /** Whether functions here are staged. */
  readonly isStaged?: boolean;
  readonly staging?: Staging;
}

const inLoop = { runsOnce: false, isInLoop: true };

const functionTypes = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

/** Takes out `'use proto'`, so that lowering twice changes nothing. Returns whether it was there. */
function takeDirective(body: t.Node): boolean {
  if (!('directives' in body) || !body.directives.some(isScopeDirective)) return false;
  const comments = body.directives.filter(isScopeDirective).flatMap((directive) => directive.leadingComments ?? []);
  body.directives = body.directives.filter((directive) => !isScopeDirective(directive));
  const next = body.directives[0] ?? body.body[0];
  if (next && comments.length > 0) next.leadingComments = [...comments, ...(next.leadingComments ?? [])];
  return true;
}

const saysStrict = (body: t.Node): boolean =>
  'directives' in body && body.directives.some(({ value }) => value.value === 'use strict');

const declarationOf = ({ declaration }: Frame): t.Statement[] =>
  declaration.declarations.length > 0 ? [declaration] : [];

/** Walks one file, tracks which code is in a scope, and hands each operator there to its rule. */
export class Walk implements Lowering {
  readonly facts: Facts;
  readonly nativeCalls: NativeCalls;
  readonly childKeys: ChildKeys;
  readonly offers = new WeakMap<t.Node, js.Condition>();
  #around: Surroundings = { region: 'outside', frame: undefined, runsOnce: true, isStrict: false, place: 'top' };
  /** The label that takes the place of `proto:`, once a jump needs one. */
  #scopeLabel: { name?: string } = {};
  /** The function that the call being visited runs at once. */
  #calledAtOnce: t.Node | undefined;
  #formulaOf: ((owner: t.Node) => Formula | undefined) | undefined;

  constructor(private readonly input: Input) {
    this.facts = input.facts;
    this.childKeys = input.childKeys;
    this.nativeCalls = new NativeCalls(input.facts.names, input.options.nativeCalls ?? []);
  }

  lowerProgram(program: t.Program): void {
    const frame = this.#newFrame();
    const isStrict = this.input.isModule || saysStrict(program);
    const { staged } = this.input.markers;
    if (staged.size > 0) this.#formulaOf = findFormulas(this.facts, this.childKeys, program);
    const staging = staged.has(program) ? this.#stagingOf(program) : undefined;
    const region = takeDirective(program) ? 'scope' : 'outside';
    this.#within({ region, frame, isStrict, isStaged: staged.has(program), staging }, () => {
      // In place, as babel-plugin-macros is in the middle of traversing it.
      if (staging) for (const lowered of this.statements(program.body.splice(0))) program.body.push(lowered);
      else this.#visitChildren(program, 'value');
    });
    this.input.header.addTo(program, declarationOf(frame));
  }

  get frame(): Frame {
    return this.#around.frame!;
  }

  get staging(): Staging | undefined {
    return this.#around.staging;
  }

  get isCovered(): boolean {
    return this.input.isCovered;
  }

  get fileName(): string {
    return this.input.fileName;
  }

  get trackedRoots(): TrackedRoots | undefined {
    return this.input.options.trackedRoots;
  }

  get isHot(): boolean {
    return !this.#around.runsOnce && this.input.options.output !== 'size';
  }

  siteOf(node: t.Node): Site {
    const { header, code, facts } = this.input;
    const { isStrict, isInLoop = false } = this.#around;
    return new Site(header, this.frame, isStrict, facts.expectsClasses, isInLoop, operatorLocation(node, code));
  }

  standIn(lowered: js.Expression, { loc }: Pick<t.Node, 'loc'>): js.Expression {
    // Coverage tools would count a located `?:` or `&&` as the user's.
    if (lowered.loc || (js.isBranch(lowered) && this.input.isLast)) return lowered;
    return js.located(js.isBranch(lowered) ? js.sequence([js.number(0), lowered]) : lowered, loc);
  }

  expression(node: t.Node, position: Position = 'value'): js.Expression {
    return this.#visit(node, position) as js.Expression;
  }

  statement(node: t.Statement): t.Statement {
    const lowered = this.statements([node]);
    return lowered.length === 1 ? lowered[0]! : js.block(lowered);
  }

  statements(nodes: readonly t.Statement[]): t.Statement[] {
    return this.#inSteps(nodes.flatMap((node) => this.#staged(node) || (this.#visit(node, 'value') as t.Statement)));
  }

  freshName(role: string): string {
    return this.input.header.fresh.next(role);
  }

  #stagingOf(owner: t.Function | t.Program): Staging | undefined {
    const { names } = this.facts;
    // Inside `with`, nobody can tell which names are variables.
    if (names.isOpen && someNode(this.childKeys, owner, (node) => names.isDynamic(node))) return undefined;
    return new Staging(this, new Locals(names, this.childKeys, owner), owner.type === 'Program');
  }

  #staged(node: t.Statement): t.Statement[] | false {
    const { staging, region, frame } = this.#around;
    if (!staging || region !== 'scope') return false;
    const { leadingComments, trailingComments } = node;
    const [mark, change] = [frame!.mark(), isLoop(node) || node.type === 'LabeledStatement' ? inLoop : {}];
    const lowered = this.#within(change, () => stagedStatement(staging, node));
    frame!.release(mark);
    if (!lowered) return false;
    Object.assign(node, { leadingComments: null, trailingComments: null });
    lowered[0]!.leadingComments = leadingComments;
    lowered.at(-1)!.trailingComments = trailingComments;
    return lowered;
  }

  #newFrame(): Frame {
    return new Frame(this.input.header.fresh);
  }

  #within<Result>(change: Partial<Surroundings>, run: () => Result): Result {
    const outer = this.#around;
    this.#around = { ...outer, ...change };
    const result = run();
    this.#around = outer;
    return result;
  }

  #visit(node: t.Node, position: Position): t.Node {
    const { region, frame, staging } = this.#around;
    if (position === 'skipped') return node;
    if (position === 'constant') return this.#within({ region: 'native' }, () => this.#visit(node, 'value'));
    if (position === 'initialiser') return this.#within({ frame: undefined }, () => this.#visit(node, 'value'));

    const marker = this.input.markers.calls.get(node);
    if (marker) {
      const inner = (node as t.CallExpression).arguments[0]!;
      // What tests the value of `proto(a < b)` from outside the scope would take any object for true.
      const isTest = position === 'tested' && region === 'outside' && isBareTest(inner);
      const own = isTest ? 'condition' : position === 'reference' || position === 'callee' ? 'value' : position;
      return this.#within({ region: marker === 'proto' ? 'scope' : 'native' }, () => this.#visit(inner, own));
    }
    if (region === 'scope' && position === 'callee' && frame && isSubscript(this, node))
      return this.#apply(() => lowerSubscriptCallee(this, node), node)!;
    const rule =
      region === 'scope'
        ? (staging && stagedRule(staging, node, position)) || selectRule(this, node, position)
        : region === 'outside' && ruleAtEdge(this, node, this.input.markers);
    return (rule && this.#apply(rule, node)) || this.#visitStructure(node, position);
  }

  #apply(rule: Rule, original: t.Node): js.Expression | undefined {
    const { frame } = this.#around;
    if (frame) {
      const { leadingComments } = original;
      const mark = frame.mark();
      const lowered = rule();
      frame.release(mark);
      if (lowered === original) return lowered;
      if (leadingComments) lowered.leadingComments = leadingComments.filter(({ value }) => !value.includes('__PURE__'));
      return js.isBranch(lowered) || lowered.loc ? lowered : js.located(lowered, original.loc);
    }
    // Inside a function of our making, such an `eval` would declare its variables in the wrong place.
    if (this.facts.names.declaresThroughEval(original)) return undefined;
    const own = this.#newFrame();
    const lowered = this.#within({ frame: own, runsOnce: true }, rule);
    const names = own.declaration.declarations.map(({ id }) => (id as t.Identifier).name);
    if (names.length === 0) return lowered;
    const wrapper = js.located(js.arrow(names, lowered), original.loc);
    return js.located(js.call(wrapper, []), original.loc);
  }

  #visitStructure(node: t.Node, position: Position): t.Node {
    const { frame, staging } = this.#around;
    const visitChildren = (): void => this.#visitChildren(node, position);
    if (isWrapper(node)) node.expression = this.#visit(node.expression, position) as js.Expression;
    else if (functionTypes.has(node.type)) this.#visitFunction(node as t.Function);
    else if (isLoop(node)) this.#within(inLoop, visitChildren);
    else if (node.type === 'StaticBlock') node.body.unshift(...this.#withOwnFrame(visitChildren));
    else if (node.type === 'ClassBody') this.#within({ isStrict: true, staging: undefined }, visitChildren);
    else if (node.type === 'TSModuleBlock') this.#within({ staging: undefined }, visitChildren);
    else if (staging && node.type === 'BlockStatement') node.body = this.statements(node.body);
    else if (staging && node.type === 'ExportNamedDeclaration' && node.declaration)
      node.declaration = (this.#staged(node.declaration) || [
        this.#visit(node.declaration, 'value'),
      ])[0] as t.Declaration;
    else if (node.type === 'LabeledStatement' && isScopeLabel(node)) return this.#visitLabelledScope(node);
    else if (node.type === 'BreakStatement' || node.type === 'ContinueStatement') this.#visitJump(node);
    else if (node.type === 'CallExpression') this.#visitNativeCall(node, visitChildren);
    else if (frame && (node.type === 'JSXExpressionContainer' || node.type === 'JSXSpreadAttribute'))
      frame.isolated(visitChildren);
    else visitChildren();
    return node;
  }

  #visitNativeCall(node: t.CallExpression, visitChildren: () => void): void {
    const { frame, region } = this.#around;
    this.#calledAtOnce = unwrap(node.callee);
    if (this.nativeCalls.isHoisted(node)) this.#within({ region: 'native' }, visitChildren);
    else if (frame && (region === 'scope' || node.arguments.length > 0) && this.nativeCalls.isWatched(node))
      frame.isolated(visitChildren);
    else visitChildren();
  }

  #visitChildren(node: t.Node, position: Position, keys = this.childKeys[node.type] ?? []): void {
    const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
    for (const key of keys) {
      const child = fields[key];
      if (!child) continue;
      const inner = positionOf(node, key, position);
      if (Array.isArray(child)) {
        for (let index = 0; index < child.length; index++) child[index] &&= this.#visit(child[index]!, inner);
        if (/^(?:BlockStatement|SwitchCase)$/.test(node.type)) fields[key] = this.#inSteps(child as t.Statement[]);
        continue;
      }
      const lowered = this.#visit(child, inner);
      const isBody = child.type.endsWith('Statement') && node.type !== 'LabeledStatement';
      const [first, ...rest] = isBody ? this.#inSteps([lowered as t.Statement]) : [lowered];
      if (rest.length > 0) fields[key] = js.block([first, ...rest] as t.Statement[]);
      else
        fields[key] = lowered !== child && isCounted(node, key) ? this.standIn(lowered as js.Expression, child) : first;
    }
  }

  #inSteps(statements: t.Statement[]): t.Statement[] {
    return this.isHot && this.input.isLast && !this.facts.names.isOpen ? statements.flatMap(inSteps) : statements;
  }

  /** Runs `lower` with fresh temporaries, and returns their declaration. */
  #withOwnFrame(lower: () => void): t.Statement[] {
    const frame = this.#newFrame();
    this.#within({ frame }, lower);
    return declarationOf(frame);
  }

  #visitFunction(node: t.Function): void {
    const outer = this.#around;
    const isAtOnce = outer.runsOnce && node === this.#calledAtOnce && !('id' in node && node.id);
    const place =
      outer.place !== 'top' || isAtOnce ? outer.place : mayBeComponent(this.childKeys, node) ? 'component' : 'function';
    // Outside its loops, a component gets plain calls too. Beside rendering, they cost nothing.
    const runsOnce = isAtOnce || place === 'component';
    // A computed key and a decorator are evaluated outside the function.
    this.#visitChildren(node, 'value', ['decorators', 'key']);
    const isStaged = (outer.isStaged && outer.region === 'scope') || this.input.markers.staged.has(node);
    const region = takeDirective(node.body) ? 'scope' : outer.region;
    const isStrict = outer.isStrict || saysStrict(node.body);
    const around = {
      region,
      frame: undefined,
      runsOnce,
      isInLoop: false,
      isStrict,
      place,
      isStaged,
      staging: undefined,
    };
    this.#within(around, () => {
      const staging = isStaged ? this.#stagingOf(node) : undefined;
      this.#visitChildren(node, 'value', ['params']);
      if (staging) return this.#within({ staging }, () => this.#visitStagedBody(staging, node));
      const declaration = this.#withOwnFrame(() => this.#visitChildren(node, 'value', ['body']));
      if (declaration.length > 0) this.#blockOf(node).body.unshift(...declaration);
    });
    if (place === 'component' && outer.place === 'top') reshapeComponent(this.childKeys, this.input.header, node);
  }

  /** The function's body, which is made a block if it is an expression. */
  #blockOf(node: t.Function, isLowered = true): t.BlockStatement {
    if (node.body.type === 'BlockStatement') return node.body;
    const body = [js.located(js.returns(node.body), node.body.loc)];
    const block = js.located(js.block(isLowered ? this.#inSteps(body) : body), node.body.loc);
    return Object.assign(node, { body: block, expression: false }).body;
  }

  #visitStagedBody(staging: Staging, node: t.Function): void {
    const formula = this.#formulaOf!(node);
    const body = this.#blockOf(node, false);
    let copy: PlainCopy | undefined;
    const isCopied = formula?.callees.length === 0 && this.isHot && !this.isCovered;
    const ofCopy = isCopied ? this.#withOwnFrame(() => (copy = new PlainCopy(staging, node))) : [];
    const declaration = this.#withOwnFrame(() => {
      if (staging.locals.mayStage) lowerStagedBody(staging, node, formula);
      else body.body = this.statements(body.body);
    });
    body.body.unshift(...declaration);
    this.#withOwnFrame(() => copy?.addTo(ofCopy));
  }

  #visitLabelledScope(node: t.LabeledStatement): t.Statement {
    const outer = this.#scopeLabel;
    const label: { name?: string } = (this.#scopeLabel = {});
    this.#within({ region: 'scope' }, () => this.#visitChildren(node, 'value', ['body']));
    this.#scopeLabel = outer;
    // `break proto` needs a label, but one that is no marker.
    if (label.name) return { ...node, label: js.identifier(label.name) };
    return Object.assign(node.body, { leadingComments: node.leadingComments, trailingComments: node.trailingComments });
  }

  #visitJump(node: t.BreakStatement | t.ContinueStatement): void {
    if (node.label?.name !== scopeLabel) return;
    node.label = js.identifier((this.#scopeLabel.name ??= this.input.header.fresh.next(scopeLabel)));
  }
}
