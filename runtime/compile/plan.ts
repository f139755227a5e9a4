import { notAssignable, unknownTag } from '../errors';
import { operatorOf, type Operator } from '../operators';
import { hasOwn, treeKey } from '../protocol';
import type { Expr } from '../tree/expr';

/** A tree with its values taken out. All that generated code is made from is here, and none of it is users' text. */
export type Shape =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'terminal'; readonly index: number; readonly holds: Holds }
  | { readonly kind: 'node'; readonly operator: Operator; readonly children: readonly Shape[] };

/** What a terminal held when it was compiled. Code may bet on it, but has to check. */
export type Holds = 'number' | 'math' | 'other';

export interface Plan {
  readonly shape: Shape;
  /** Equal for trees that can share code. */
  readonly key: string;
  readonly arity: number;
  readonly terminals: readonly Expr[];
}

/** Beyond these, engines neither optimise a function nor reliably parse it. */
const maxPlanNodes = 2000;
const maxPlanDepth = 200;

/** A `value` accessor of the user's own can change without a write being counted. */
function countsWrites(terminal: Expr): boolean {
  let owner: object = terminal;
  while (!hasOwn(owner, 'value')) owner = Object.getPrototypeOf(owner) as object;
  return hasOwn(owner, treeKey);
}

function holdsOf(terminal: Expr): Holds {
  const { value } = terminal;
  const isMath = typeof value === 'function' && Reflect.get(Math, value.name) === value;
  if ((typeof value !== 'number' && !isMath) || !countsWrites(terminal)) return 'other';
  return isMath ? 'math' : 'number';
}

/** Throws what evaluating the node would, if no values could give it a meaning. */
export function meaningfulOperator({ tag, children: [target] }: Expr): Operator {
  const operator = operatorOf(tag);
  if (!operator) throw unknownTag(tag);
  if (operator.family === 'assignment' && target!.tag !== 'terminal' && target!.tag !== 'subscript')
    throw notAssignable(target!.tag);
  return operator;
}

/** `undefined` for a tree that is too large to be worth code of its own. */
export function planOf(tree: Expr, parameters: readonly Expr[]): Plan | undefined {
  const terminals = new Map<Expr, number>();
  let key = `${parameters.length}`;
  let nodes = 0;

  const visit = (node: Expr, depth: number): Shape | undefined => {
    if (++nodes > maxPlanNodes || depth > maxPlanDepth) return undefined;
    if (node.tag === 'terminal') {
      const position = parameters.indexOf(node);
      if (position >= 0) {
        key += ` p${position}`;
        return { kind: 'parameter', index: position };
      }
      const index = terminals.get(node) ?? terminals.size;
      terminals.set(node, index);
      const holds = holdsOf(node);
      key += ` ${index}${holds}`;
      return { kind: 'terminal', index, holds };
    }
    const operator = meaningfulOperator(node);
    key += ` ${operator.tag}${node.children.length}`;
    const children: Shape[] = [];
    for (const child of node.children) {
      const shape = visit(child, depth + 1);
      if (!shape) return undefined;
      children.push(shape);
    }
    return { kind: 'node', operator, children };
  };

  const shape = visit(tree, 0);
  return shape && { shape, key, arity: parameters.length, terminals: [...terminals.keys()] };
}
