// The types of a staged function's variables and results. One that a staged test may change has the type of that choice
// from the start, as the type of a variable that changed along the way would be circular in a loop.
import type * as ts from 'typescript';
import { operators } from '../../runtime/operators';
import { form, type Plan } from '../virtual/plan';
import { contains, conditionsAround, conditionsOfJumpsPast, type StagedFunction } from '../sites/staged-flow';
import { isStagedType, planChoice } from './choice';
import type { Operand } from './operand';
import { planOperator } from './operator';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { TypeQueries } from '../type-queries';
import { witness } from './witness';

/** How a variable or a result gets its type. */
interface Merge {
  /** The type of a staged test that decides between its values. */
  readonly test: ts.Type | undefined;
  /** The value that says most of its type. */
  readonly value: ts.Type;
}

/** For one staged function, in one round. */
export class Merges {
  readonly #declarations = new Map<ts.Symbol | undefined, ts.VariableDeclaration>();
  readonly #merges = new Map<ts.Node, Merge | undefined>();

  constructor(
    private readonly types: TypeQueries,
    private readonly staged: StagedFunction,
    private readonly find: ToVirtualNode,
    private readonly typeOf: (node: ts.Expression) => ts.Type,
  ) {
    for (const one of staged.declarations) this.#declarations.set(this.#symbolOf(one.name), one);
    this.#declarations.delete(undefined);
  }

  #symbolOf(name: ts.Node): ts.Symbol | undefined {
    const found = this.find(name);
    return found && this.types.checker.getSymbolAtLocation(found);
  }

  /** Whether the name is a variable that the function itself declares, and so is never changed in place. */
  isLocalVariable(name: ts.Node): boolean {
    const { ts } = this.types;
    const [found, declaration] = [this.find(name), this.#symbolOf(name)?.valueDeclaration];
    if (
      !found ||
      !declaration ||
      !ts.isIdentifier(name) ||
      ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant
    )
      return false;
    const ownerOf = (node: ts.Node): ts.Node | undefined =>
      ts.findAncestor(node, (up) => ts.isFunctionLike(up) || ts.isSourceFile(up));
    return ownerOf(declaration) === ownerOf(found);
  }

  #testType(test: ts.Expression): ts.Type {
    const { types } = this;
    const type = this.typeOf(test);
    if (!types.ts.isSwitchStatement(test.parent) || types.isOrdinary(type)) return type;
    if (types.traitsOf(type).methods.has('choiceKey')) return type;
    const side = { form: [], type };
    return planOperator(types, operators.equalTo, [side, side])?.predictedType ?? type;
  }

  /** The type of the first of these tests that is staged. */
  stagedAmong(tests: readonly ts.Expression[]): ts.Type | undefined {
    return tests.map((test) => this.#testType(test)).find((type) => isStagedType(this.types, type));
  }

  /** The type of a staged test that only some values have passed on their way to the node. */
  stagedConditionOver(node: ts.Node, position?: number): ts.Type | undefined {
    const { ts } = this.types;
    return this.stagedAmong([
      ...conditionsAround(ts, node, this.staged.owner, position),
      ...conditionsOfJumpsPast(ts, node, this.staged, position),
    ]);
  }

  #merge(test: ts.Type | undefined, values: readonly ts.Type[]): Merge | undefined {
    const { types } = this;
    const { checker } = types;
    const widened = values.map((type) => checker.getBaseTypeOfLiteralType(type));
    const overloaded = widened.filter((type) => !types.isOrdinary(type));
    // What starts from a plain number may grow, as a sum of vectors does.
    const value =
      (test && overloaded[0] === widened[0] ? overloaded[0] : overloaded.at(-1)) ??
      widened.find((type) => !types.hasFlag(type, 'Null'));
    const isPrimitive = (type: ts.Type): boolean =>
      types.casesOf(type).every((one) => !types.hasFlag(one, 'Object') && !types.hasFlag(one, 'Any'));
    if (!value || types.hasFlag(value, 'Void') || (types.isOrdinary(value) && (!test || !isPrimitive(value))))
      return undefined;
    return test || !checker.isTypeAssignableTo(value, widened[0]!) ? { test, value } : undefined;
  }

  #mergeOf(declaration: ts.VariableDeclaration | undefined): Merge | undefined {
    if (!declaration || this.#merges.has(declaration)) return declaration && this.#merges.get(declaration);
    const { ts } = this.types;
    const own = this.staged.assignments.filter(
      ({ name }) => this.#declarations.get(this.#symbolOf(name)) === declaration,
    );
    const head = declaration.parent.parent;
    // A counter is a number to the program, whatever a shader makes of it.
    const counts = ({ node }: (typeof own)[number]): boolean =>
      ts.isForStatement(head) && !!head.incrementor && contains(head.incrementor, node);
    const start = ts.isForStatement(head) ? head.pos - 1 : declaration.pos;
    const test = own.every(counts)
      ? undefined
      : own.map(({ node }) => this.stagedConditionOver(node, start)).find(Boolean);
    const merge = this.#merge(test, [declaration.initializer!, ...own.map(({ value }) => value)].map(this.typeOf));
    return this.#merges.set(declaration, merge).get(declaration);
  }

  /** The choice between a value and what else the merge may be. */
  #joined({ test, value }: Merge, other: Operand, node: ts.Node): Plan {
    const { types } = this;
    const place = this.find(node)!;
    const own = witness(types, value, place);
    const complaint = (): string =>
      `A value of type '${types.displayName(other.type)}' cannot be merged with the '${types.displayName(value)}' that another branch gives. Convert one of them.`;
    const isBetweenValues = !test || types.isOrdinary(test);
    if (isBetweenValues)
      return {
        form: form`__protoOps.widened(${own.form},${other.form})`,
        errorMessage: complaint,
        predictedType: value,
        argument: other.node,
      };
    return {
      ...planChoice(types, [witness(types, test, place), own, other]),
      errorMessage: complaint,
      argument: other.node,
    };
  }

  planDeclaration(node: ts.Node, first: Operand): Plan | undefined {
    const merge =
      this.staged.declarations.includes(node as ts.VariableDeclaration) &&
      this.#mergeOf(node as ts.VariableDeclaration);
    return merge ? this.#joined(merge, first, first.node!) : undefined;
  }

  /** A parameter, or a variable with an annotation, keeps its type. If that is staged, it can be given a plain number. */
  #mergeFor(name: ts.Node): Merge | undefined {
    const { types } = this;
    const symbol = types.ts.isIdentifier(name) ? this.#symbolOf(name) : undefined;
    const declaration = this.#declarations.get(symbol);
    const type = symbol && !declaration && this.isLocalVariable(name) && types.checker.getTypeOfSymbol(symbol);
    const isStaged = type && types.casesOf(type).every((one) => isStagedType(types, one));
    return isStaged ? { test: undefined, value: type } : this.#mergeOf(declaration);
  }

  isMerged(name: ts.Node): boolean {
    return !!this.#mergeFor(name);
  }

  /** `value`, once it is known to be fit for the variable. */
  planStore(name: ts.Node, value: Operand): Plan {
    const merge = this.#mergeFor(name)!;
    const { form: joined, errorMessage: complaint } = this.#joined(
      merge,
      { form: ['__value'], type: value.type },
      name,
    );
    return {
      form: form`(${name}=${name},__protoOps.using(${value.form})((__value)=>(${joined},__value)))`,
      errorMessage: complaint,
    };
  }

  planReturn(value: Operand): Plan | undefined {
    const { ts } = this.types;
    const { owner, jumps } = this.staged;
    if (!this.#merges.has(owner)) {
      const returns = jumps.filter(ts.isReturnStatement);
      const test = returns.map((one) => this.stagedConditionOver(one)).find(Boolean);
      const values = returns.flatMap(({ expression }) => (expression ? this.typeOf(expression) : []));
      this.#merges.set(owner, test && this.#merge(test, values));
    }
    const merge = this.#merges.get(owner);
    return merge && this.#joined(merge, value, value.node!);
  }
}
