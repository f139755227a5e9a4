// Decides which operands of one file are proved to be primitive or ordinary. An operand's type is not enough, because
// the compiler infers some types on the assumption that operators are native:
//
//   function f(a: any) {
//     const twice = a * 2;   // The compiler infers `number`, but `a` may be a vector.
//     let total = 0;
//     total += a;            // `total` stays a `number` to the compiler, whatever it holds now.
//   }
//
// So the prover first works out which expressions have a reliable type. Annotations are trusted. The result of an
// operator is only reliable if its operands are, a variable if everything assigned to it is, and a cast adds nothing.
import type * as ts from 'typescript';
import { placeOf, type Proof } from '../../macro/analysis/proof';
import { isEquality, isStrictEquality } from '../../runtime/operators';
import { isConst } from '../ast';
import { operandAt, type SiteOperand } from '../plans/operand';
import type { OperatorSite, Site } from '../sites/site';
import { skipParentheses } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';
import type { PlannedFile } from '../virtual-files';
import { form, type Plan } from '../virtual/plan';
import { destructuredNames } from './destructured-names';
import type { Classification, TypeClassifier } from './type-classifier';

/** A declaration or an assignment. */
interface Write {
  /** The variable or property that is written: `b` in `a.b = x`. */
  readonly target: ts.Symbol | undefined;
  /** The variable whose declared type this write can contradict: `a` in `a = x` and in `a.b[c] = x`. */
  readonly root: ts.Symbol | undefined;
  readonly isReliable: () => boolean;
}

/** Use a prover for one call of one of its two public methods. */
export class Prover {
  readonly #types: TypeQueries;
  readonly #operatorSites = new Map<ts.Node, OperatorSite>();
  readonly #operands = new Map<ts.Node, SiteOperand>();
  /** The `target` of each unreliable write. Reading one of these gives an unreliable type. */
  readonly #unreliableTargets = new Set<ts.Symbol>();
  /** The `root` of each unreliable write. These variables are given the type `any` where they are declared. */
  readonly #unreliableRoots = new Set<ts.Symbol>();
  readonly #reliability = new Map<ts.Node, boolean>();

  constructor(
    private readonly file: PlannedFile,
    private readonly classifier: TypeClassifier,
  ) {
    const { planner, sites, toVirtual } = file;
    this.#types = planner.types;
    for (const site of sites) {
      if (site.kind === 'operator') this.#operatorSites.set(site.node, site);
      for (const operand of planner.operandsOf(site, toVirtual))
        if (!this.#operands.has(operand.node)) this.#operands.set(operand.node, operand);
    }
  }

  /**
   * The first step, which runs in each pass over the virtual files. It returns plans that turn each unreliable operator
   * and variable into `any`. The compiler then spreads that to whatever it infers from them, in other files too.
   */
  planHidingUnreliableTypes(): Map<Site, Plan> {
    const { sites } = this.file;
    const conditions = new Set<ts.Node>(sites.flatMap((site) => (site.kind === 'condition' ? site.node : [])));
    // An operator that is used as a condition is left as it is, so that it still narrows.
    const operators = [...this.#operatorSites.values()].filter(
      (site) => !site.isUnused && !this.#hasReliableResult(site) && !this.#isUsedAsCondition(site.node, conditions),
    );

    this.#findUnreliableWrites();
    const declarations = sites.filter((site) => {
      const variable = site.kind === 'declaration' ? this.#symbolOf(operandAt(site.operands, 0)) : undefined;
      return variable && this.#unreliableRoots.has(variable);
    });

    const plans = new Map<Site, Plan>();
    for (const site of [...operators, ...declarations]) {
      const wholeSite = { start: site.node.getStart(), end: site.node.end };
      plans.set(site, { form: form`__protoOps.unchecked((${wholeSite}))` });
    }
    return plans;
  }

  /** The second step, once the virtual files have settled. */
  prove(): Proof {
    this.#findUnreliableWrites();
    const proof = { primitives: new Set<string>(), objects: new Set<string>(), results: new Set<string>() };
    for (const site of this.file.sites) {
      if (['warningCandidate', 'logicalAssignment', 'declaration', 'read'].includes(site.kind)) continue;
      for (const operand of site.operands) {
        const classification = this.#classify(operand);
        if (classification === 'primitive') proof.primitives.add(this.#placeOf(operand));
        if (classification === 'ordinary') proof.objects.add(this.#placeOf(operand));
      }
      if (site.kind === 'callback' && this.#returnsOrdinaryValues(site.node))
        proof.results.add(this.#placeOf(site.node));
    }
    return proof;
  }

  /** The lowering looks nodes up by position in Babel's syntax tree, which has no nodes for parentheses. */
  #placeOf(expression: ts.Expression): string {
    const node = skipParentheses(this.#types.ts, expression);
    return placeOf(node.getStart(), node.end);
  }

  #returnsOrdinaryValues(callback: ts.Expression): boolean {
    const signatures = this.#typeOf(callback).getCallSignatures();
    const isOrdinary = (signature: ts.Signature): boolean =>
      this.classifier.classify(this.#types.checker.getReturnTypeOfSignature(signature)) !== 'unknown';
    return signatures.length > 0 && signatures.every(isOrdinary);
  }

  /** `conditions` are those of the file's `if` statements and loops. */
  #isUsedAsCondition(node: ts.Node, conditions: ReadonlySet<ts.Node>): boolean {
    if (conditions.has(node)) return true;
    const { parent } = node;
    if (this.#types.ts.isParenthesizedExpression(parent)) return this.#isUsedAsCondition(parent, conditions);

    const outer = this.#operatorSites.get(parent);
    if (!outer || (outer.operator.family !== 'control' && outer.operator.tag !== 'logicalNot')) return false;
    if (outer.operands[0] === node) return true;
    // The `b` of `a && b` is a condition if the whole is one. A branch of `?:` never narrows.
    return outer.operator.tag !== 'ifElse' && this.#isUsedAsCondition(parent, conditions);
  }

  #classify(expression: ts.Expression): Classification {
    return this.#isReliable(expression) ? this.classifier.classify(this.#typeOf(expression)) : 'unknown';
  }

  /** Whether the expression's value is sure to have the type that the compiler gives it. */
  #isReliable(expression: ts.Expression): boolean {
    const node = skipParentheses(this.#types.ts, expression);
    const isReliable = this.#reliability.get(node) ?? this.#computeReliability(expression, node);
    this.#reliability.set(node, isReliable);
    return isReliable;
  }

  /** `node` is `expression` without its parentheses. */
  #computeReliability(expression: ts.Expression, node: ts.Expression): boolean {
    const { ts } = this.#types;
    const site = this.#operatorSites.get(node);
    if (site) return this.#hasReliableResult(site);
    if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node)) return this.#isReliable(node.expression);
    // A cast is believed only if it claims nothing that is not already proved about its operand.
    if (ts.isAssertionExpression(node)) {
      const inner = this.#classify(node.expression);
      return inner !== 'unknown' && inner === this.classifier.classify(this.#typeOf(expression));
    }
    const symbol = this.#symbolOf(node);
    if (!symbol) return true;
    return !this.#unreliableTargets.has(symbol) && !this.#mayHaveStaleNarrowing(node, symbol);
  }

  /** Whether the operator is sure to do what the compiler assumed when it inferred the result's type. */
  #hasReliableResult(site: OperatorSite): boolean {
    const { operator, operands } = site;
    const { family, tag, arity } = operator;
    const areOperandsReliable = (): boolean => operands.every((operand) => this.#isReliable(operand));
    const isOrdinary = (operand: ts.Expression): boolean => this.#classify(operand) !== 'unknown';

    // The types show this operator to be overloaded. In a domain with `finish`, it is typed as the finished value, but
    // really gives a tree until the whole expression ends.
    const plan = this.file.plans.get(site);
    if (plan) return !plan.isFinished && areOperandsReliable();

    // The compiler took the operator to be native. Calls and subscripts get their types from declarations.
    if (tag === 'assign' || family === 'access') return true;
    if (family === 'control') return isOrdinary(operandAt(operands, 0)) && areOperandsReliable();
    const isNullCheck =
      isEquality(operator) && operands.some(({ kind }) => kind === this.#types.ts.SyntaxKind.NullKeyword);
    if (tag === 'logicalNot' || isStrictEquality(operator) || isNullCheck) return operands.every(isOrdinary);
    return operands.slice(0, arity).every((operand) => this.#classify(operand) === 'primitive');
  }

  /**
   * After `if (typeof this.x === 'number')`, the compiler keeps the narrowed type across calls, although they may store
   * anything that the declared type allows. So a narrowing is not believed if it would change what is proved.
   */
  #mayHaveStaleNarrowing(node: ts.Expression, symbol: ts.Symbol): boolean {
    const { ts, checker } = this.#types;
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
    if (!symbol.valueDeclaration || isConst(ts, symbol.valueDeclaration)) return false;
    const declared = checker.getTypeOfSymbol(symbol);
    return declared.isUnion() && this.classifier.classify(declared) !== this.classifier.classify(this.#typeOf(node));
  }

  /**
   * One unreliable variable makes those that are assigned from it unreliable, so this repeats until it finds no more.
   */
  #findUnreliableWrites(): void {
    const remaining = new Set(this.#writes());
    let hasFoundMore: boolean;
    do {
      hasFoundMore = false;
      for (const write of remaining) {
        if (write.isReliable()) continue;
        remaining.delete(write);
        hasFoundMore = true;
        if (write.target) this.#unreliableTargets.add(write.target);
        if (write.root) this.#unreliableRoots.add(write.root);
      }
      this.#reliability.clear();
    } while (hasFoundMore);
  }

  #writes(): Write[] {
    const { ts } = this.#types;
    const { sites, plans } = this.file;
    const source = sites[0]?.node.getSourceFile();
    if (!source) return [];
    const destructured = destructuredNames(ts, source);
    // The compiler lets `any` be assigned to every type.
    const isReliableValue = (value: ts.Expression): boolean =>
      this.#isReliable(value) && !this.#types.hasFlag(this.#typeOf(value), 'Any');

    // `count += vector` is a type error where `count` has to stay a number, but the build does not stop for those.
    const outgrowsPrimitive = (site: Site, place: ts.Expression): boolean =>
      plans.has(site) &&
      this.classifier.classify(this.#typeOf(place)) === 'primitive' &&
      !this.#types.isOrdinary(this.#typeOf(site.node));

    const writes: Write[] = [];
    for (const site of sites) {
      const [place, value] = site.operands;
      if (!place || !value) continue;
      if (site.kind === 'declaration') {
        const target = this.#symbolOf(place);
        if (destructured.has(place.getText())) writes.push({ target, root: target, isReliable: () => false });
        // A variable whose type is merged may still hold the primitive that it started from.
        else writes.push({ target, root: undefined, isReliable: () => !plans.has(site) && isReliableValue(value) });
      } else if (site.kind === 'operator' && site.operator.family === 'assignment' && site.operator.arity === 2) {
        writes.push({
          target: this.#symbolOf(skipParentheses(ts, place)),
          root: this.#rootOf(place),
          isReliable: () => isReliableValue(value) && this.#hasReliableResult(site) && !outgrowsPrimitive(site, place),
        });
      }
    }
    return writes;
  }

  /** The variable at the start of a place: `a` in `a.b[c]`. */
  #rootOf(place: ts.Expression): ts.Symbol | undefined {
    const { ts, checker } = this.#types;
    let node = this.file.toVirtual(place);
    while (node && (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))) node = node.expression;
    return node && checker.getSymbolAtLocation(node);
  }

  #symbolOf(node: ts.Expression): ts.Symbol | undefined {
    const virtualNode = this.file.toVirtual(node);
    return virtualNode && this.#types.checker.getSymbolAtLocation(virtualNode);
  }

  #typeOf(node: ts.Expression): ts.Type {
    const { checker } = this.#types;
    const operand = this.#operands.get(node);
    if (operand) return operand.type;
    const virtualNode = this.file.toVirtual(node);
    return virtualNode ? checker.getTypeAtLocation(virtualNode) : checker.getAnyType();
  }
}
