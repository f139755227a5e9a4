import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { earlyFunctions } from '../analysis/import-cycles';
import { NativeCalls } from '../analysis/native-calls';
import { isWrapper } from '../analysis/wrappers';
import { Frame, type Loop } from '../emit/frame';
import type { ModuleHeader } from '../emit/module-header';
import { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { isScopeDirective, isScopeLabel, type Markers } from '../scopes/find-markers';
import { scopeLabel } from '../scopes/marker-names';
import { isSubscript, lowerSubscriptCallee } from './access';
import { lowerCondition } from './control';
import { labelLoop, withHoisted } from './hoisting';
import { operatorLocation } from './operator-location';
import { positionOf, type Position } from './positions';
import { selectRule } from './select-rule';

interface Input {
  readonly facts: Facts;
  readonly header: ModuleHeader;
  readonly markers: Markers;
  readonly code: string;
  readonly childKeys: Readonly<Record<string, readonly string[]>>;
}

interface Surroundings {
  readonly inScope: boolean;
  /** There is none in a parameter list or a field initialiser, which cannot declare variables. */
  readonly frame: Frame | undefined;
}

const functionTypes =
  /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|(?:Object|Class|ClassPrivate)Method)$/;
const loopTypes = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/;

/** Takes out `'use proto'`, so that lowering twice changes nothing. Returns whether it was there. */
function takeDirective(body: t.Node): boolean {
  if (!('directives' in body) || !body.directives.some(isScopeDirective)) return false;
  const comments = body.directives.filter(isScopeDirective).flatMap((directive) => directive.leadingComments ?? []);
  body.directives = body.directives.filter((directive) => !isScopeDirective(directive));
  const next = body.directives[0] ?? body.body[0];
  if (next && comments.length > 0) next.leadingComments = [...comments, ...(next.leadingComments ?? [])];
  return true;
}

/** Walks one file, tracks which code is in a scope, and hands each operator there to its rule. */
export class Lowering {
  readonly facts: Facts;
  readonly nativeCalls: NativeCalls;
  #around: Surroundings = { inScope: false, frame: undefined };
  #earlyFunctions: ReadonlySet<t.Node> = new Set();
  #scopeLabel = { isUsed: false };

  constructor(private readonly input: Input) {
    this.facts = input.facts;
    this.nativeCalls = new NativeCalls(input.facts);
  }

  lowerProgram(program: t.Program): void {
    this.#earlyFunctions = earlyFunctions(program);
    const frame = this.#newFrame();
    this.#within({ inScope: takeDirective(program), frame }, () => this.#visitChildren(program, 'value'));
    // A script's `var` would be a property of the global object: visible to other code, and slow.
    this.input.header.addTo(program, declarationOf(frame, program.sourceType === 'script' ? 'let' : 'var'));
  }

  /** The temporaries at hand. A rule always has them. */
  get frame(): Frame {
    return this.#around.frame!;
  }

  site(loc: t.SourceLocation | null | undefined): Site {
    return new Site(this.input.header, this.frame, this.#newFrame, loc);
  }

  operatorLocation(node: t.Node): t.SourceLocation | null | undefined {
    return operatorLocation(node, this.input.code);
  }

  expression(node: t.Node, isUnused = false): js.Expression {
    return this.#visit(node, isUnused ? 'unused' : 'value') as js.Expression;
  }

  /** Lowers what is inside a reference, and leaves it a reference. */
  reference(node: t.Expression): js.Expression {
    return this.#visit(node, 'reference') as js.Expression;
  }

  node<Node extends t.Node>(node: Node): Node | js.Expression {
    return this.#visit(node, 'value') as Node;
  }

  readonly #newFrame = (): Frame => new Frame(this.facts.freshPrefix);

  #within<Result>(change: Partial<Surroundings>, run: () => Result): Result {
    const outer = this.#around;
    this.#around = { ...outer, ...change };
    const result = run();
    this.#around = outer;
    return result;
  }

  #visit(node: t.Node, position: Position): t.Node {
    const { inScope } = this.#around;
    if (position === 'skipped') return node;
    if (position === 'constant') return this.#within({ inScope: false }, () => this.#visit(node, 'value'));
    if (position === 'initialiser') return this.#within({ frame: undefined }, () => this.#visit(node, 'value'));
    if (position === 'condition' && inScope && this.input.markers.calls.get(node) !== 'native')
      return lowerCondition(this, node as t.Expression);

    const marker = this.input.markers.calls.get(node);
    if (marker) {
      const inner = (node as t.CallExpression).arguments[0]!;
      return this.#within({ inScope: marker === 'proto' }, () =>
        this.#visit(inner, position === 'unused' ? position : 'value'),
      );
    }
    if (position === 'callee' && inScope && this.#around.frame && isSubscript(this, node))
      return lowerSubscriptCallee(this, node);
    const staysReference = (position === 'reference' || position === 'callee') && node.type === 'MemberExpression';
    const rule = inScope && !staysReference && selectRule(this, node, position === 'unused');
    return (rule && this.#apply(rule, node)) || this.#visitStructure(node, position);
  }

  #apply(rule: () => js.Expression, original: t.Node): js.Expression | undefined {
    const { frame } = this.#around;
    if (frame) {
      const mark = frame.mark();
      const lowered = js.standIn(rule(), original.loc);
      frame.release(mark);
      lowered.leadingComments = original.leadingComments?.filter(({ value }) => !value.includes('__PURE__'));
      return lowered;
    }
    // Inside a function of our making, such an `eval` would declare its variables in the wrong place.
    if (this.facts.declaresThroughEval(original)) return undefined;
    const own = this.#newFrame();
    const lowered = this.#within({ frame: own }, rule);
    return js.standIn(own.names.length > 0 ? js.call(js.arrow(own.names, lowered), []) : lowered, original.loc);
  }

  #visitStructure(node: t.Node, position: Position): t.Node {
    if (isWrapper(node))
      node.expression = this.#visit(node.expression, position === 'condition' ? 'value' : position) as js.Expression;
    else if (this.#earlyFunctions.has(node))
      this.input.header.whileEarly(() => this.#visitFunction(node as t.Function));
    else if (functionTypes.test(node.type)) this.#visitFunction(node as t.Function);
    else if (node.type === 'StaticBlock')
      node.body.unshift(...this.#withOwnFrame(() => this.#visitChildren(node, 'value')));
    else if (node.type === 'LabeledStatement' && isScopeLabel(node)) return this.#visitLabelledScope(node);
    else if (node.type === 'BreakStatement' || node.type === 'ContinueStatement') this.#visitJump(node);
    else if (node.type === 'CallExpression' && this.nativeCalls.isHoisted(node)) {
      this.#within({ inScope: false }, () => this.#visitChildren(node, position));
    } else if (loopTypes.test(node.type)) return this.#visitLoop(node as t.Loop);
    else this.#visitChildren(node, position);
    return node.type === 'LabeledStatement' ? labelLoop(node) : node;
  }

  #visitLoop(node: t.Loop): t.Statement {
    const loop: Loop = { node, hoisted: new Map() };
    this.frame.loops.push(loop);
    this.#visitChildren(node, 'value');
    this.frame.loops.pop();
    return withHoisted(loop);
  }

  #visitChildren(node: t.Node, position: Position, keys = this.input.childKeys[node.type] ?? []): void {
    const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
    for (const key of keys) {
      const child = fields[key];
      if (!child) continue;
      const inner = positionOf(node, key, position);
      if (!Array.isArray(child)) fields[key] = this.#visit(child, inner);
      else for (let index = 0; index < child.length; index++) child[index] &&= this.#visit(child[index]!, inner);
    }
  }

  /** Runs `lower` with fresh temporaries, and returns their declaration. */
  #withOwnFrame(lower: () => void): t.Statement[] {
    const frame = this.#newFrame();
    this.#within({ frame }, lower);
    return declarationOf(frame);
  }

  #visitFunction(node: t.Function): void {
    // A computed key and a decorator are evaluated outside the function.
    this.#visitChildren(node, 'value', ['decorators', 'key']);
    this.#within({ inScope: takeDirective(node.body) || this.#around.inScope, frame: undefined }, () => {
      this.#visitChildren(node, 'value', ['params']);
      const declaration = this.#withOwnFrame(() => this.#visitChildren(node, 'value', ['body']));
      if (declaration.length === 0) return;
      if (node.body.type !== 'BlockStatement') {
        Object.assign(node, {
          body: js.located(js.block([js.located(js.returns(node.body), node.body.loc)]), node.body.loc),
          expression: false,
        });
      }
      (node.body as t.BlockStatement).body.unshift(...declaration);
    });
  }

  #visitLabelledScope(node: t.LabeledStatement): t.Statement {
    const outer = this.#scopeLabel;
    const label = (this.#scopeLabel = { isUsed: false });
    this.#within({ inScope: true }, () => this.#visitChildren(node, 'value', ['body']));
    this.#scopeLabel = outer;
    // `break proto` needs a label, but one that is no marker.
    if (label.isUsed) return labelLoop({ ...node, label: js.identifier(this.facts.freshPrefix + scopeLabel) });
    return Object.assign(node.body, { leadingComments: node.leadingComments, trailingComments: node.trailingComments });
  }

  #visitJump(node: t.BreakStatement | t.ContinueStatement): void {
    if (node.label?.name !== scopeLabel) return;
    this.#scopeLabel.isUsed = true;
    node.label = js.identifier(this.facts.freshPrefix + scopeLabel);
  }
}

function declarationOf({ names }: Frame, kind?: 'var' | 'let'): t.Statement[] {
  return names.length > 0 ? [js.variables(names, kind)] : [];
}
