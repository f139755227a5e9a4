// Reading a property may run a getter or a Proxy's trap, so in general it can be neither repeated nor moved. The
// exception is what we call a table: an array or an object that a variable is declared with, and that never gets out.
//
//   const rates = [0.1, 0.2];      // a table, if the file only ever uses it as in `rates[i]` or `rates.length`
//
// No other code can get hold of a table, so nothing can have given it a getter.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { propertyNameOf, rootOf } from '../analysis/members';
import type { Binding } from '../analysis/names';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';
import { onlyValueOf, type Constants } from './constants';
import { writtenBy } from './targets';

/** How a file uses one variable. */
interface Uses {
  /** The shortest chain of properties whose value gets out: 0 for `f(a)`, and 1 for `f(a[i])` or `a[i].push()`. */
  readonly depth: number;
  readonly isWrittenThrough: boolean;
}

interface Table {
  /** The longest chain of properties that stays inside the table: 2 for `[[1, 2], [3, 4]]`, if no row gets out. */
  readonly depth: number;
  readonly mayChange: boolean;
  /** Whether every chain of `depth` properties gives a primitive. */
  readonly holdsPrimitives: boolean;
}

/** What is known about one read of a table. */
export interface TableRead {
  readonly mayChange: boolean;
  readonly isPrimitive: boolean;
}

const typedArrayName = /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/;

/** The number of properties in a chain: 2 for `a.b[c]`. */
function depthOf(expression: t.Node): number {
  const node = unwrap(expression);
  return node.type === 'MemberExpression' ? depthOf(node.object) + 1 : 0;
}

function isDataProperty(node: t.Node): node is t.ObjectProperty {
  if (node.type !== 'ObjectProperty' || node.computed) return false;
  return (node.key.type === 'Identifier' ? node.key.name : Reflect.get(node.key, 'value')) !== '__proto__';
}

/** The values in an array literal or an object literal, unless it has a spread, a method or a computed key. */
export function valuesInLiteral(expression: t.Node): t.Node[] | undefined {
  const node = unwrap(expression);
  if (node.type === 'ObjectExpression')
    return node.properties.every(isDataProperty) ? node.properties.map(({ value }) => value) : undefined;
  if (node.type !== 'ArrayExpression' || node.elements.some((one) => one?.type === 'SpreadElement')) return undefined;
  return node.elements.filter((one) => !!one);
}

/** Whether the node is such as `new Float64Array(…)` or `Float64Array.from(…)`. */
function makesTypedArray({ names }: Facts, node: t.Node): boolean {
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return false;
  const { callee } = node;
  const isFactory = callee.type === 'MemberExpression' && /^(?:from|of)$/.test(propertyNameOf(callee) ?? '');
  const maker = isFactory ? callee.object : callee;
  return names.isGlobal(maker) && typedArrayName.test(maker.name);
}

/** Whether the node is such as `new Array(…)` or `new Float64Array(…)`. */
export function isNewArray(facts: Facts, node: t.Node): node is t.NewExpression {
  return node.type === 'NewExpression' && (facts.names.isGlobal(node.callee, 'Array') || makesTypedArray(facts, node));
}

export class Tables {
  readonly #uses = new Map<Binding, Uses>();
  /** A function may return its own table, as it then no longer reads it. That is not so if a closure also uses it. */
  readonly #returned = new Set<Binding>();
  readonly #captured = new Set<Binding>();
  readonly #tables = new Map<Binding, Table | undefined>();

  constructor(
    private readonly facts: Facts,
    keys: ChildKeys,
    private readonly constants: Constants,
    program: t.Program,
  ) {
    const pending: t.Node[] = [program];
    for (let node = pending.pop(); node; node = pending.pop()) {
      for (const target of writtenBy(node)) this.#noteUse(rootOf(target), Infinity, true);
      for (const child of childrenOf(keys, node)) {
        this.#noteChild(node, child);
        pending.push(child);
      }
    }
  }

  /** Whether the name is that of a table. */
  isTable(name: t.Node): boolean {
    return !!this.#tableOf(name);
  }

  /** It is `undefined` unless the member is a part of a table, so that reading it and writing to it run no code. */
  readOf(member: t.Node): TableRead | undefined {
    const table = this.#tableOf(rootOf(member));
    const depth = depthOf(member);
    if (!table || depth > table.depth) return undefined;
    const isPrimitive = this.#isLength(member) || (table.holdsPrimitives && depth === table.depth);
    return { mayChange: table.mayChange, isPrimitive };
  }

  #valueOf(name: t.Node): t.Node | undefined {
    const binding = this.facts.names.bindingOf(name);
    return binding && onlyValueOf(this.facts, binding);
  }

  /** Whether the member is the length of a variable that holds an array literal. */
  #isLength(member: t.Node): boolean {
    if (member.type !== 'MemberExpression' || propertyNameOf(member) !== 'length') return false;
    return this.#valueOf(unwrap(member.object))?.type === 'ArrayExpression';
  }

  #tableOf(name: t.Node): Table | undefined {
    const binding = this.facts.names.bindingOf(name);
    if (binding && !this.#tables.has(binding)) this.#tables.set(binding, this.#readTable(binding));
    return binding && this.#tables.get(binding);
  }

  #readTable(binding: Binding): Table | undefined {
    const value = onlyValueOf(this.facts, binding);
    const uses = this.#uses.get(binding);
    const isExported = binding.path.parentPath?.parent.type === 'ExportNamedDeclaration';
    if (!value || !uses || uses.depth === 0 || isExported) return undefined;
    if (this.#returned.has(binding) && this.#captured.has(binding)) return undefined;
    // Typed arrays can share their memory, so one may change although nothing is written through its name.
    if (makesTypedArray(this.facts, value)) return { depth: 1, mayChange: true, holdsPrimitives: true };
    if (isNewArray(this.facts, value)) return { depth: 1, mayChange: true, holdsPrimitives: false };

    let level: t.Node[] = [value];
    let depth = 0;
    for (; depth < uses.depth && level.length > 0 && level.every(valuesInLiteral); depth++)
      level = level.flatMap((literal) => valuesInLiteral(literal)!);
    const holdsPrimitives = !uses.isWrittenThrough && level.every((one) => this.constants.isConstant(one));
    return depth > 0 ? { depth, mayChange: uses.isWrittenThrough, holdsPrimitives } : undefined;
  }

  /** Notes how `node` uses `child`, if that is a name or a whole chain of properties. */
  #noteChild(node: t.Node, child: t.Node): void {
    const isInsideChain = isWrapper(node) || (node.type === 'MemberExpression' && child === node.object);
    const root = rootOf(child);
    const binding = this.facts.names.bindingOf(root);
    if (isInsideChain || !binding || root === binding.identifier) return;
    // A method gets its object as `this`.
    const isCalled = ('callee' in node && child === node.callee) || ('tag' in node && child === node.tag);
    if (isCalled) return this.#noteUse(root, Math.max(0, depthOf(child) - 1));
    const home = binding.scope.getFunctionParent()?.block;
    const isAtHome = !!home && this.facts.names.pathOf(root).getFunctionParent()?.node === home;
    if (!isAtHome) this.#captured.add(binding);
    if (isAtHome && node.type === 'ReturnStatement') this.#returned.add(binding);
    const staysInside = this.#isLength(child) || (isAtHome && node.type === 'ReturnStatement');
    this.#noteUse(root, staysInside ? Infinity : depthOf(child));
  }

  #noteUse(name: t.Node, depth: number, isWrite = false): void {
    const binding = this.facts.names.bindingOf(name);
    if (!binding) return;
    const uses = this.#uses.get(binding) ?? { depth: Infinity, isWrittenThrough: false };
    this.#uses.set(binding, { depth: Math.min(uses.depth, depth), isWrittenThrough: uses.isWrittenThrough || isWrite });
  }
}
