// The types of variables that hold more than their first value shows: those of a staged function, and accumulators.
//
//   let sign = 1;
//   if (array < 0) sign = -1;
//   return sign;                 // At run time, this is an array of 1 and -1.
//
// When a variable is assigned under a staged condition, the runtime merges its old and new values with that condition's
// `?:`. So `sign` must be typed as an array. Changing its type at the assignment would be circular in a loop, so it
// gets the merged type from the start: its initialiser is rewritten as a choice. Each assignment is then rewritten so
// that it checks the new value, and leaves the variable's type alone. The values of `return` statements are merged
// likewise. accumulators.ts uses the same rewrites for `let total = 0; total += term` in any scope.
import type * as ts from 'typescript';
import { operators, type Operator } from '../../runtime/operators';
import { isConstOrUsing } from '../ast';
import { conditionsAround, conditionsOfJumpsPast, contains, type StagedFunction } from '../sites/staged-flow';
import type { TypeQueries } from '../type-queries';
import type { ToVirtualNode } from '../virtual/node-finder';
import { form, type Plan } from '../virtual/plan';
import { planNewValue } from './assignment';
import { literalOne, type Operand, type SiteOperand } from './operand';
import { planOperator } from './operator';
import { isStagedType, planChoice } from './staged-conditions';
import { operandOfType } from './type-operand';

/** Describes a variable, or the function's result, whose type is not simply that of its first value. */
export interface Merge {
  /**
   * The type of a staged condition that chooses between its values. There is none if the type only grows through
   * assignments, as with `let sum = 0; sum += vector`.
   */
  readonly condition: ts.Type | undefined;
  /** The type of the one value that best represents them all. */
  readonly value: ts.Type;
  /** The primitive that an accumulator starts from. If it is visible, it stays in the variable's type as a case. */
  readonly start?: { readonly type: ts.Type; readonly isVisible: boolean };
}

/** A form that has the merged type, and is an error if `operand` does not fit it. It will stand at `place`. */
export function planMerge(
  types: TypeQueries,
  { condition, value, start }: Merge,
  operand: Operand,
  place: ts.Node,
): Plan {
  const otherValue = operandOfType(types, value, place);
  const errorMessage = (): string =>
    `A value of type '${types.displayName(operand.type)}' cannot be merged with the '${types.displayName(value)}' that another branch gives. Convert one of them.`;
  if (condition && !types.isOrdinary(condition)) {
    const choice = planChoice(types, [operandOfType(types, condition, place), otherValue, operand]);
    return { ...choice, errorMessage, argument: operand.node };
  }
  const merged = start?.isVisible
    ? form`__protoOps.oneOf(${otherValue.form},${operandOfType(types, start.type, place).form})`
    : otherValue.form;
  return {
    form: form`__protoOps.widened(${merged},${operand.form})`,
    predictedType: value,
    errorMessage,
    argument: operand.node,
  };
}

/**
 * Replaces an assignment to a merged variable. The form checks that the value can be merged, and has the value's type.
 * Its `name=name` keeps it an assignment, without changing the variable's type.
 */
export function planStore(
  types: TypeQueries,
  merge: Merge,
  name: ts.Expression,
  value: Operand,
  toVirtual: ToVirtualNode,
): Plan {
  const place = toVirtual(name) ?? name;
  const check = merge.start
    ? {
        form: [
          `__protoOps.widened(${name.getText()},__value,`,
          ...operandOfType(types, merge.start.type, place).form,
          ')',
        ],
        errorMessage: () =>
          `A value of type '${types.displayName(value.type)}' cannot be stored in '${name.getText()}', whose type is '${types.displayName(merge.value)}'.`,
      }
    : planMerge(types, merge, { form: ['__value'], type: value.type }, place);
  // A check such as `typeof total === 'number'` no longer holds after the store. Assigning `any` undoes its narrowing.
  const reset = merge.start ? `,${name.getText()}=__protoOps.missing` : '';
  return {
    form: form`(${name}=${name},__protoOps.using(${value.form}${reset})((__value)=>(${check.form},__value)))`,
    errorMessage: check.errorMessage,
  };
}

/** `x += v` or `x++`, where it rebinds `x`. `store` plans the assignment of the new value, if `x` is merged. */
export function planCompoundStore(
  types: TypeQueries,
  operator: Operator,
  target: SiteOperand,
  value: Operand | undefined,
  store: (value: Operand) => Plan | undefined,
): Plan | undefined {
  const { node } = target;
  const computed = planNewValue(types, operator, target, value);
  const { syntax } = operator.base ? operators[operator.base] : operator;
  const stored = store({
    form: computed?.form ?? form`((${target.form})${syntax}(${(value ?? literalOne(types)).form}))`,
    type: computed?.predictedType ?? target.type,
  });
  if (!stored) return computed && { ...computed, form: form`(${node}=${computed.form})` };
  return { ...computed, form: stored.form, errorMessage: computed?.errorMessage ?? stored.errorMessage };
}

/** Works out the merges of one staged function. It caches types, so it lasts for one pass. */
export class Merges {
  /** The function's `let` and `var` declarations that have an initialiser and no annotation. */
  readonly #declarations = new Map<ts.Symbol, ts.VariableDeclaration>();
  /** By a variable's declaration, or by the function itself for its result. */
  readonly #cache = new Map<ts.Node, Merge | undefined>();

  constructor(
    private readonly types: TypeQueries,
    private readonly staged: StagedFunction,
    private readonly toVirtual: ToVirtualNode,
    private readonly typeOf: (node: ts.Expression) => ts.Type,
  ) {
    for (const declaration of staged.declarations) {
      const symbol = this.#symbolOf(declaration.name);
      if (symbol) this.#declarations.set(symbol, declaration);
    }
  }

  /** Whether the node names a `let`, `var` or parameter of the function that it stands in. */
  isLocalVariable(node: ts.Node): boolean {
    const { ts } = this.types;
    if (!ts.isIdentifier(node)) return false;
    const use = this.toVirtual(node);
    const declaration = this.#symbolOf(node)?.valueDeclaration;
    if (!use || !declaration || isConstOrUsing(ts, declaration)) return false;
    const ownerOf = (inner: ts.Node): ts.Node | undefined =>
      ts.findAncestor(inner, (outer) => ts.isFunctionLike(outer) || ts.isSourceFile(outer));
    return ownerOf(declaration) === ownerOf(use);
  }

  /** Whether the node names a variable whose assignments are rewritten by `planStore`. */
  isMerged(node: ts.Node): boolean {
    return this.#mergeOfName(node) !== undefined;
  }

  /**
   * The type of a staged condition that decides whether the node is reached: one around it, or one around a jump that
   * can skip it. With `position`, only the statements that start after that position count.
   */
  stagedConditionOver(node: ts.Node, position?: number): ts.Type | undefined {
    const { ts } = this.types;
    const conditions = [
      ...conditionsAround(ts, node, this.staged.owner, position),
      ...conditionsOfJumpsPast(ts, node, this.staged, position),
    ];
    return conditions.map((one) => this.#typeOfCondition(one)).find((type) => isStagedType(this.types, type));
  }

  /** Gives the initialiser of a merged variable the merged type. Returns `undefined` for any other variable. */
  planInitializer(initializer: SiteOperand): Plan | undefined {
    const declaration = this.staged.declarations.find((one) => one === initializer.node.parent);
    const merge = declaration && this.#mergeOfVariable(declaration);
    return merge && this.#planMerge(merge, initializer);
  }

  /** Gives a returned value the merged type, if a staged condition decides which `return` is reached. */
  planReturn(value: SiteOperand): Plan | undefined {
    const merge = this.#mergeOfResult();
    return merge && this.#planMerge(merge, value);
  }

  /** Replaces an assignment to a merged variable, and returns `undefined` for any other. */
  planStore(name: ts.Expression, value: Operand): Plan | undefined {
    const merge = this.#mergeOfName(name);
    return merge && planStore(this.types, merge, name, value, this.toVirtual);
  }

  #planMerge(merge: Merge, operand: SiteOperand): Plan {
    return planMerge(this.types, merge, operand, this.toVirtual(operand.node) ?? operand.node);
  }

  #mergeOfName(name: ts.Node): Merge | undefined {
    const { types } = this;
    const symbol = this.#symbolOf(name);
    if (!symbol) return undefined;
    const declaration = this.#declarations.get(symbol);
    if (declaration) return this.#mergeOfVariable(declaration);

    // A parameter, or a variable with an annotation, keeps its type. If that is staged, it may still be given a number.
    if (!this.isLocalVariable(name)) return undefined;
    const type = types.checker.getTypeOfSymbol(symbol);
    return types.everyCase(type, (one) => isStagedType(types, one)) ? { condition: undefined, value: type } : undefined;
  }

  #mergeOfVariable(declaration: ts.VariableDeclaration): Merge | undefined {
    return this.#cached(declaration, () => {
      const assignments = this.staged.assignments.filter(({ name }) => {
        const symbol = this.#symbolOf(name);
        return symbol && this.#declarations.get(symbol) === declaration;
      });
      const nodes = assignments.map(({ node }) => node);
      const condition = this.#conditionOverAssignments(declaration, nodes);
      const values = [declaration.initializer, ...assignments.map(({ value }) => value)];
      const valueTypes = values.filter((value) => value !== undefined).map(this.typeOf);
      return this.#mergeOfValues(condition, valueTypes);
    });
  }

  /** A condition that is around the declaration too does not count, as the variable does not outlive its branch. */
  #conditionOverAssignments(declaration: ts.VariableDeclaration, assignments: readonly ts.Node[]): ts.Type | undefined {
    const statement = declaration.parent.parent;
    if (!this.types.ts.isForStatement(statement)) return this.#firstConditionOver(assignments, declaration.pos);

    // The counter of a `for` loop stays a number to the program, whatever a shader makes of it.
    const { incrementor } = statement;
    if (incrementor && assignments.every((node) => contains(incrementor, node))) return undefined;
    // The loop's own condition counts for any other variable in its head, so start just before the loop.
    return this.#firstConditionOver(assignments, statement.pos - 1);
  }

  #mergeOfResult(): Merge | undefined {
    return this.#cached(this.staged.owner, () => {
      const returns = this.staged.jumps.filter(this.types.ts.isReturnStatement);
      const condition = this.#firstConditionOver(returns);
      const valueTypes = returns.flatMap(({ expression }) => (expression ? this.typeOf(expression) : []));
      return condition && this.#mergeOfValues(condition, valueTypes);
    });
  }

  /** Returns `undefined` if the compiler's own inference gives the right type for these values. */
  #mergeOfValues(condition: ts.Type | undefined, valueTypes: readonly ts.Type[]): Merge | undefined {
    const { types } = this;
    const { checker } = types;
    const values = valueTypes.map((type) => checker.getBaseTypeOfLiteralType(type));
    const [first] = values;
    if (!first) return undefined;

    // Under a condition, an overloaded first value fixes the type. Otherwise the type may grow, as when a sum of
    // vectors starts from 0, so the last overloaded value is the best guide.
    const overloaded = values.filter((type) => !types.isOrdinary(type));
    const bestOverloaded = condition && overloaded[0] === first ? first : overloaded.at(-1);
    const value = bestOverloaded ?? values.find((type) => !types.hasFlag(type, 'Null'));
    if (!value || types.hasFlag(value, 'Void')) return undefined;

    if (types.isOrdinary(value)) {
      // Only a choice turns ordinary values into something else, and only primitives: objects are merged part by part.
      const isPrimitive = types.everyCase(value, (one) => !types.hasFlag(one, 'Object', 'Any'));
      return condition && isPrimitive ? { condition, value } : undefined;
    }
    return condition || !checker.isTypeAssignableTo(value, first) ? { condition, value } : undefined;
  }

  #firstConditionOver(nodes: readonly ts.Node[], position?: number): ts.Type | undefined {
    return nodes.map((node) => this.stagedConditionOver(node, position)).find((type) => type !== undefined);
  }

  /**
   * In a `switch`, the real condition is the comparison of its value with a case, unless that value can choose itself.
   */
  #typeOfCondition(condition: ts.Expression): ts.Type {
    const { types } = this;
    const type = this.typeOf(condition);
    if (!types.ts.isSwitchStatement(condition.parent)) return type;
    if (types.isOrdinary(type) || types.hasMethod(type, 'choiceKey')) return type;
    const side = { form: [], type };
    return planOperator(types, operators.equalTo, [side, side])?.predictedType ?? type;
  }

  #symbolOf(name: ts.Node): ts.Symbol | undefined {
    const virtualName = this.types.ts.isIdentifier(name) ? this.toVirtual(name) : undefined;
    return virtualName && this.types.checker.getSymbolAtLocation(virtualName);
  }

  #cached(key: ts.Node, compute: () => Merge | undefined): Merge | undefined {
    if (!this.#cache.has(key)) this.#cache.set(key, compute());
    return this.#cache.get(key);
  }
}
