import { evaluate, isExpr, type Expr } from 'proto-ops';
import type { ArrayExpr } from 'proto-ops/array';
import type { Drawing } from './messages';

const maxNodes = 150;

export const isArray = (value: unknown): value is ArrayExpr => isExpr(value) && value.domain.name === 'array';

/** A value as the console would show it, roughly. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth === 0 ? value : JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth > 3) return '…';
  if (isArray(value)) return Reflect.get(value, Symbol.for('nodejs.util.inspect.custom')).call(value);
  if (Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array) {
    return `[${Array.from(value.slice(0, 100), (item) => show(item, depth + 1)).join(', ')}${value.length > 100 ? ', …' : ''}]`;
  }
  if ('toString' in value && value.toString !== Object.prototype.toString) return String(value);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${show(field, depth + 1)}`);
  return `${value.constructor && value.constructor !== Object ? `${value.constructor.name} ` : ''}{ ${fields.join(', ')} }`;
}

/** A tree's source, and its value if the default context can give it one. */
export function resultText(value: unknown): string {
  if (!isExpr(value)) return value === undefined ? '' : show(value, 1);
  if (isArray(value)) return `${value}\n= ${show(value)}`;
  if (value.domain.name !== 'default') return String(value);
  const source = String(value);
  try {
    return `${source}\n= ${show(evaluate(value), 1)}`;
  } catch (error) {
    return `${source}\nIt has no value yet: ${(error as Error).message}`;
  }
}

/** The top of a tree, as much as a picture can hold. */
export function drawingOf(root: Expr): Drawing {
  let room = maxNodes;
  const visit = (node: Expr): Drawing => {
    if (--room < 0) return { label: '…', isLeaf: true, children: [] };
    const isLeaf = node.tag === 'terminal';
    return { label: isLeaf ? String(node) : node.tag, isLeaf, children: node.children.slice(0, 20).map(visit) };
  };
  return visit(root);
}
