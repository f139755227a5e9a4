// The compiler types `a * b` as a number whatever `a` is, and `total += x` leaves `total` one. Such types are not
// believed here, and nor are casts.
import type * as ts from 'typescript';
import { placeOf, type Proof } from '../../macro/analysis/proof';
import { isEquality, isStrictEquality } from '../../runtime/operators';
import type { Planner } from '../plans/planner';
import type { ToVirtualNode } from '../virtual/node-finder';
import { form, type Plan } from '../virtual/plan';
import type { Site } from '../sites/site';
import { skipParentheses } from '../sites/syntax';
import type { Judge, Plainness } from './plainness';
import { unpackedNames } from './unpacked-names';

type OperatorSite = Site & { kind: 'operator' };

/** Works out what the types prove in one file, as its view stands. */
export class Prover {
  readonly #sites = new Map<ts.Node, OperatorSite>();
  readonly #doubted = new Set<ts.Symbol>();
  /** The variables that, or whose elements, are given something else after their declaration. */
  readonly #spoiled = new Set<ts.Symbol>();
  readonly #honest = new Map<ts.Node, boolean>();
  readonly #types = new Map<ts.Node, () => ts.Type>();

  constructor(
    private readonly planner: Planner,
    private readonly judge: Judge,
    private readonly sites: readonly Site[],
    /** The sites whose operators the types show to be overloaded. */
    private readonly overloaded: ReadonlyMap<Site, Plan>,
    private readonly find: ToVirtualNode,
  ) {
    for (const site of sites) {
      if (site.kind === 'operator') this.#sites.set(site.node, site);
      for (const operand of planner.operandsOf(site, find))
        if (!this.#types.has(operand.node!)) this.#types.set(operand.node!, () => operand.type);
    }
  }

  /** Makes `any` of each operator that may be overloaded unseen and of each spoiled variable, so that no type is inferred from them. */
  doubts(): Map<Site, Plan> {
    const { ts } = this.planner.types;
    const tested = new Set(this.sites.flatMap((site) => (site.kind === 'condition' ? site.node : [])));
    const isTested = (node: ts.Node): boolean => {
      const { parent } = node;
      const outer = this.#sites.get(parent);
      if (ts.isParenthesizedExpression(parent)) return tested.has(node as ts.Expression) || isTested(parent);
      if (outer?.operator.family !== 'control' && outer?.operator.tag !== 'logicalNot')
        return tested.has(node as ts.Expression);
      return outer.operands[0] === node || (outer.operator.tag !== 'ifElse' && isTested(parent));
    };
    // A test is left as it is, so that it still narrows.
    const doubtful = [...this.#sites.values()].filter(
      (site) => !site.isUnused && !this.#applies(site) && !isTested(site.node),
    );
    this.#findDoubtedVariables();
    const spoiled = this.sites.filter(
      ({ kind, operands }) => kind === 'declaration' && this.#spoiled.has(this.#symbolOf(operands[0]!)!),
    );
    return new Map(
      [...doubtful, ...spoiled].map((site) => [
        site,
        { form: form`__protoOps.unchecked((${{ start: site.node.getStart(), end: site.node.end }}))` },
      ]),
    );
  }

  prove(): Proof {
    this.#findDoubtedVariables();
    const { ts, checker } = this.planner.types;
    const proof = { primitives: new Set<string>(), objects: new Set<string>(), results: new Set<string>() };
    for (const site of this.sites) {
      for (const operand of site.kind === 'warningCandidate' ||
      site.kind === 'logicalAssignment' ||
      site.kind === 'declaration'
        ? []
        : site.operands) {
        const node = skipParentheses(ts, operand);
        const plainness = this.#plainness(operand);
        if (plainness !== 'unknown')
          proof[plainness === 'primitive' ? 'primitives' : 'objects'].add(placeOf(node.getStart(), node.end));
      }
      if (site.kind !== 'callback') continue;
      const node = skipParentheses(ts, site.node);
      const signatures = this.#typeOf(site.node).getCallSignatures();
      if (
        signatures.length > 0 &&
        signatures.every((one) => this.judge.of(checker.getReturnTypeOfSignature(one)) !== 'unknown')
      )
        proof.results.add(placeOf(node.getStart(), node.end));
    }
    return proof;
  }

  #typeOf(node: ts.Node): ts.Type {
    const { checker } = this.planner.types;
    const inView = this.#types.has(node) ? undefined : this.find(node);
    return this.#types.get(node)?.() ?? (inView ? checker.getTypeAtLocation(inView) : checker.getAnyType());
  }

  #plainness(node: ts.Expression): Plainness {
    return this.#isHonest(node) ? this.judge.of(this.#typeOf(node)) : 'unknown';
  }

  /** Whether the operator does what the compiler takes it to do. */
  #applies(site: OperatorSite): boolean {
    const { operator, operands } = site;
    // It has a tree until its expression ends, whatever the type of its result.
    if (this.overloaded.get(site)?.isFinished) return false;
    if (this.overloaded.has(site)) return operands.every((operand) => this.#isHonest(operand));
    const { family, tag, arity } = operator;
    if (tag === 'assign' || family === 'access') return true;
    const isInert = (operand: ts.Expression): boolean => this.#plainness(operand) !== 'unknown';
    if (family === 'control') return isInert(operands[0]!) && operands.every((operand) => this.#isHonest(operand));
    const isNullTest =
      isEquality(operator) && operands.some((operand) => operand.kind === this.planner.types.ts.SyntaxKind.NullKeyword);
    if (tag === 'logicalNot' || isStrictEquality(operator) || isNullTest) return operands.every(isInert);
    return operands.slice(0, arity).every((operand) => this.#plainness(operand) === 'primitive');
  }

  #symbolOf(node: ts.Node): ts.Symbol | undefined {
    const inView = this.find(node);
    return inView && this.planner.types.checker.getSymbolAtLocation(inView);
  }

  /** Whether the expression's type can be believed. */
  #isHonest(expression: ts.Expression): boolean {
    const { ts } = this.planner.types;
    const node = skipParentheses(ts, expression);
    let isHonest = this.#honest.get(node);
    if (isHonest === undefined) {
      const site = this.#sites.get(node);
      if (site) isHonest = this.#applies(site);
      else if (ts.isAssertionExpression(node))
        isHonest =
          this.#plainness(node.expression) !== 'unknown' &&
          this.#plainness(node.expression) === this.judge.of(this.#typeOf(expression));
      else if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
        isHonest = this.#isHonest(node.expression);
      else isHonest = !this.#doubted.has(this.#symbolOf(node)!) && !this.#mayBeStale(node);
      this.#honest.set(node, isHonest);
    }
    return isHonest;
  }

  /** The compiler keeps a narrowing across calls, which may store anything that the declared type allows. */
  #mayBeStale(node: ts.Node): boolean {
    const { ts, checker } = this.planner.types;
    const symbol = (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) && this.#symbolOf(node);
    const declaration = symbol && symbol.valueDeclaration;
    if (!declaration || ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return false;
    const declared = checker.getTypeOfSymbol(symbol);
    return declared.isUnion() && this.judge.of(declared) !== this.judge.of(this.#typeOf(node));
  }

  /** The variable that holds a place, as `a` does `a.b[c]`. */
  #rootOf(place: ts.Expression): ts.Symbol | undefined {
    const { ts, checker } = this.planner.types;
    let node = this.find(place);
    while (node && (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))) node = node.expression;
    return node && checker.getSymbolAtLocation(node);
  }

  /** A variable or a property is doubted if it is given what may not be of its type. */
  #findDoubtedVariables(): void {
    const { ts } = this.planner.types;
    const writes = new Set<{ target?: ts.Symbol; root?: ts.Symbol; isSound(): boolean }>();
    const unpacked = this.sites[0] ? unpackedNames(ts, this.sites[0].node.getSourceFile()) : new Set();
    const isTrue = (source: ts.Expression): boolean =>
      this.#isHonest(source) && !this.planner.types.hasFlag(this.#typeOf(source), 'Any');
    for (const site of this.sites) {
      const [place, source] = site.operands as [ts.Expression, ts.Expression];
      if (site.kind === 'declaration') {
        const target = this.#symbolOf(place);
        const isUnpacked = unpacked.has(place.getText());
        writes.add({ target, root: isUnpacked ? target : undefined, isSound: () => !isUnpacked && isTrue(source) });
      }
      if (site.kind !== 'operator' || site.operator.family !== 'assignment' || site.operator.arity !== 2) continue;
      const target = this.#symbolOf(skipParentheses(ts, place));
      writes.add({ target, root: this.#rootOf(place), isSound: () => isTrue(source) && this.#applies(site) });
    }
    for (let count = Infinity; count > writes.size;) {
      count = writes.size;
      for (const write of writes) {
        if (write.isSound()) continue;
        writes.delete(write);
        if (write.target) this.#doubted.add(write.target);
        if (write.root) this.#spoiled.add(write.root);
      }
      this.#honest.clear();
    }
  }
}
