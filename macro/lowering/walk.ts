// Walks one file, and hands each operator in a scope to its rule (see select-rule.ts). Syntax that changes the context,
// such as a function or a marker, goes to the module for that syntax, which calls back here for the children.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { NativeCalls } from '../analysis/native-calls';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { fieldsOf, type ChildKeys } from '../emit/copies';
import type { Frame } from '../emit/frame';
import { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { isScopeLabel } from '../scopes/find-markers';
import { lineReportFor, lowerStagedStatement, stagingFor } from '../staging/enter';
import { findPureFunctions } from '../staging/pure-functions';
import { isLoop } from '../staging/targets';
import { stagedRule } from '../staging/select-rule';
import type { Staging } from '../staging/staging';
import { temporaryListOf, visitTryStatement } from './cleanup';
import { inLoop, type Context, type Walker, type WalkInput } from './context';
import { isCountedByCoverage, locateLike, startOf } from './coverage';
import { applyRule, withNewFrame } from './frames';
import { isFunction, saysUseStrict, visitFunction } from './functions';
import type { ResultUse, Risk, Rule } from './lowering';
import { removeScopeDirective, visitJump, visitLabelledScope, visitMarkerCall } from './markers';
import { operatorLocation } from './operator-location';
import { positionOf, type Position } from './positions';
import { ruleOutsideScope } from './scope-edges';
import { selectRule } from './select-rule';
import { splitIntoStatements } from './statements';
import { isSubscript, lowerSubscriptCallee } from './subscripts';
import type { TrackedRoots } from './tracked-writes';

export class Walk implements Walker {
  readonly facts: Facts;
  readonly nativeCalls: NativeCalls;
  readonly childKeys: ChildKeys;
  readonly fileName: string;
  readonly hasCoverage: boolean;
  readonly trackedRoots: TrackedRoots | undefined;
  readonly resultUses = new WeakMap<t.Node, ResultUse>();

  pureFunctionOf: Walker['pureFunctionOf'] = () => undefined;

  context: Context = {
    region: 'outside',
    level: 'top',
    isCold: true,
    isInLoop: false,
    isStrict: false,
    frame: undefined,
    isStaged: false,
    staging: undefined,
  };

  constructor(readonly input: WalkInput) {
    this.facts = input.facts;
    this.nativeCalls = new NativeCalls(input.facts.names, input.options.nativeCalls ?? []);
    this.childKeys = input.childKeys;
    this.fileName = input.fileName;
    this.hasCoverage = input.isCovered;
    this.trackedRoots = input.options.trackedRoots;
  }

  lowerProgram(program: t.Program): void {
    const isStrict = this.input.isModule || saysUseStrict(program);
    const { staged } = this.input.markers;
    if (staged.size > 0) this.pureFunctionOf = findPureFunctions(this.facts, this.childKeys, program);
    const isStaged = staged.has(program);
    const staging = stagingFor(this, program, isStaged);
    const region = removeScopeDirective(program) ? 'scope' : 'outside';
    const declaration = withNewFrame(this, () =>
      this.within({ region, isStrict, isStaged, staging }, () => {
        if (!staging) return this.visitChildren(program, 'value');
        // The array is refilled in place, because babel-plugin-macros is in the middle of traversing it.
        for (const lowered of this.statements(program.body.splice(0))) program.body.push(lowered);
      }),
    );
    this.input.header.addTo(program, declaration);
  }

  // What rules can ask. lowering.ts documents these.

  get frame(): Frame {
    // `applyRule` gives every rule a frame, even where the context has none.
    return this.context.frame!;
  }

  get isHot(): boolean {
    return !this.context.isCold && this.input.options.output !== 'size';
  }

  get staging(): Staging | undefined {
    return this.context.staging;
  }

  siteOf(node: t.Node): Site {
    const { header, code, facts } = this.input;
    const { isStrict, isInLoop } = this.context;
    const loc = operatorLocation(node, code);
    return new Site(header, this.frame, isStrict, facts.expectsClasses, isInLoop, this.staging ? startOf(loc) : loc);
  }

  locateLike(lowered: js.Expression, original: Pick<t.Node, 'loc'>): js.Expression {
    return locateLike(lowered, original, this.input.isLast);
  }

  freshName(role: string): string {
    return this.input.header.fresh.next(role);
  }

  temporaryList(risk: Risk): string | undefined {
    return temporaryListOf(this, risk);
  }

  expression(node: t.Node, position: Position = 'value'): js.Expression {
    return this.visit(node, position) as js.Expression;
  }

  statement(node: t.Statement): t.Statement {
    return js.asOneStatement(this.statements([node]));
  }

  statements(nodes: readonly t.Statement[]): t.Statement[] {
    return this.split(nodes.flatMap((node) => [...lineReportFor(this, node), ...this.#lowerStatement(node)]));
  }

  // The walk itself. context.ts documents the public methods.

  within<Result>(change: Partial<Context>, work: () => Result): Result {
    const outer = this.context;
    this.context = { ...outer, ...change };
    const result = work();
    this.context = outer;
    return result;
  }

  visit(node: t.Node, position: Position): t.Node {
    if (position === 'type') return node;
    if (position === 'enumValue') return this.within({ region: 'native' }, () => this.visit(node, 'value'));
    if (position === 'fieldValue') return this.within({ frame: undefined }, () => this.visit(node, 'value'));

    const marker = this.input.markers.calls.get(node);
    if (marker && node.type === 'CallExpression') return visitMarkerCall(this, node, marker, position);

    const rule = this.#ruleFor(node, position);
    const lowered = rule && applyRule(this, rule, node);
    return lowered ?? this.#visitUnlowered(node, position);
  }

  visitChildren(node: t.Node, position: Position, keys: readonly string[] = this.childKeys[node.type] ?? []): void {
    const fields = fieldsOf(node);
    for (const key of keys) {
      const child = fields[key];
      if (!child) continue;
      const childPosition = positionOf(node, key, position);
      if (!Array.isArray(child)) {
        fields[key] = this.#fitIntoField(node, key, child, this.visit(child, childPosition));
        continue;
      }
      for (const [index, item] of child.entries()) child[index] = item && this.visit(item, childPosition);
      if (node.type === 'BlockStatement' || node.type === 'SwitchCase')
        fields[key] = this.split(child as t.Statement[]);
    }
  }

  split(statements: t.Statement[]): t.Statement[] {
    // A later plugin might count the new statements, and `eval` returns the value of its last statement.
    const canSplit = this.input.isLast && !this.facts.names.isOpen;
    return this.isHot && canSplit ? statements.flatMap(splitIntoStatements) : statements;
  }

  #ruleFor(node: t.Node, position: Position): Rule | undefined {
    const { region, frame, staging } = this.context;
    if (region === 'native') return undefined;
    if (region === 'outside') return ruleOutsideScope(this, node, this.input.markers);
    // This has to stay a member expression, so it cannot move into a function of its own for want of a frame.
    if (position === 'callee' && frame && isSubscript(this, node)) return () => lowerSubscriptCallee(this, node);
    return (staging && stagedRule(staging, node, position)) || selectRule(this, node, position);
  }

  #lowerStatement(node: t.Statement): t.Statement[] {
    return lowerStagedStatement(this, node) ?? [this.visit(node, 'value') as t.Statement];
  }

  /** Visits the children of a node that stays as it is, in the context that this kind of node sets up. */
  #visitUnlowered(node: t.Node, position: Position): t.Node {
    const { frame, staging } = this.context;
    const visitChildren = (): void => this.visitChildren(node, position);
    switch (node.type) {
      case 'LabeledStatement':
        if (isScopeLabel(node)) return visitLabelledScope(this, node);
        visitChildren();
        break;
      case 'BreakStatement':
      case 'ContinueStatement':
        visitJump(this, node);
        break;
      case 'TryStatement':
        visitTryStatement(this, node);
        break;
      case 'BlockStatement':
        if (staging) node.body = this.statements(node.body);
        else visitChildren();
        break;
      case 'ExportNamedDeclaration':
        if (staging && node.declaration) node.declaration = this.#lowerStatement(node.declaration)[0] as t.Declaration;
        else visitChildren();
        break;
      case 'StaticBlock':
        node.body.unshift(...withNewFrame(this, visitChildren));
        break;
      case 'ClassBody':
        this.within({ isStrict: true, staging: undefined }, visitChildren);
        break;
      case 'TSModuleBlock':
        this.within({ staging: undefined }, visitChildren);
        break;
      case 'CallExpression':
        this.within({ immediateCallee: unwrap(node.callee) }, () => this.#visitNativeCall(node, visitChildren));
        break;
      case 'JSXExpressionContainer':
      case 'JSXSpreadAttribute':
        // Solid moves each of these into a closure.
        if (frame) frame.isolated(visitChildren);
        else visitChildren();
        break;
      default:
        if (isWrapper(node)) node.expression = this.expression(node.expression, position);
        else if (isFunction(node)) visitFunction(this, node);
        else if (isLoop(node)) this.within(inLoop, visitChildren);
        else visitChildren();
    }
    return node;
  }

  #visitNativeCall(node: t.CallExpression, visitChildren: () => void): void {
    const { frame, region } = this.context;
    // A test runner moves this call above the import of the runtime.
    if (this.nativeCalls.isHoisted(node)) return this.within({ region: 'native' }, visitChildren);
    // A compiler that looks for this call may move its arguments into a closure, as Svelte does with `$derived(…)`.
    const mayHoldOperators = region === 'scope' || node.arguments.length > 0;
    if (frame && mayHoldOperators && this.nativeCalls.isWatched(node)) return frame.isolated(visitChildren);
    visitChildren();
  }

  /** Adjusts the replacement of a child for a field that holds a single node. */
  #fitIntoField(parent: t.Node, key: string, child: t.Node, lowered: t.Node): t.Node {
    const isBody = child.type.endsWith('Statement') && parent.type !== 'LabeledStatement';
    if (isBody) return js.asOneStatement(this.split([lowered as t.Statement]));
    const needsLocation = lowered !== child && isCountedByCoverage(parent, key);
    return needsLocation ? this.locateLike(lowered as js.Expression, child) : lowered;
  }
}
