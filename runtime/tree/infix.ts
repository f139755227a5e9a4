import { tooLarge, typeName } from '../errors';
import { hasOwn } from '../protocol';
import { isPostfix, operatorOf } from '../operators';
import { maxNodes } from './limits';

/** As much of a tree as its text needs. */
interface Printable {
  readonly tag: string;
  readonly children: readonly Printable[];
  readonly value: unknown;
}

// Precedences, on the scale of the operator table.
const listItem = 2;
const prefix = 14;
const primary = 17;

/** Literal text, or a subtree and the lowest precedence that it may have without parentheses. */
type Piece = string | readonly [Printable, number];

/** `String(value)`, or the name of the type if that throws. For a function it is the name, rather than the source. */
export function textOf(value: unknown): string {
  if (typeof value === 'function' && !hasOwn(value, 'toString')) return value.name || 'anonymous';
  try {
    return String(value);
  } catch {
    return typeName(value);
  }
}

/** A value as source would spell it. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${textOf(value)}]`;
  return Object.is(value, -0) ? '-0' : textOf(value);
}

function separated(children: readonly Printable[]): Piece[] {
  return children.flatMap((child, index): Piece[] => [index ? ', ' : '', [child, listItem]]);
}

const argumentList = (children: readonly Printable[]): Piece[] => ['(', ...separated(children), ')'];

function layOut({ tag, children, value }: Printable): [precedence: number, pieces: Piece[]] {
  if (tag === 'terminal') {
    const text = literal(value);
    return [text[0] === '-' ? prefix : primary, [text]];
  }
  const operator = operatorOf(tag);
  if (!operator) return [primary, [tag, ...argumentList(children)]];
  const { syntax, precedence: own, arity, family } = operator;
  const [a, b, c] = children as readonly [Printable, Printable, Printable];
  if (tag === 'function') return [own, [[a, own], ...argumentList(children.slice(1))]];
  if (tag === 'subscript') {
    const keys: Piece[] = children.length > 2 ? separated(children.slice(1)) : [[b, 0]];
    return [own, [[a, own], '[', ...keys, ']']];
  }
  if (tag === 'ifElse') return [own, [[a, own + 1], ' ? ', [b, own], ' : ', [c, own]]];
  // A prefix operand gets parentheses, or `-(-a)` would read as `--a`.
  if (arity === 1) return [own, isPostfix(operator) ? [[a, primary], syntax] : [syntax, [a, prefix + 1]]];
  if (tag === 'power' || family === 'assignment') return [own, [[a, prefix + 1], ` ${syntax} `, [b, own]]];
  return [own, [[a, own], tag === 'comma' ? ', ' : ` ${syntax} `, [b, own + 1]]];
}

/**
 * The tree as JavaScript source with the fewest parentheses, cut short after `maxLength` characters. If `nameOf` gives a
 * name for a subtree, that is written in its place.
 */
export function infix<Node extends Printable>(
  root: Node,
  maxLength = Infinity,
  nameOf?: (subtree: Node) => string | undefined,
): string {
  const pending: Piece[] = [[root, 0]];
  let text = '';
  let nodes = 0;
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === 'string') {
      text += piece;
      if (text.length > maxLength) return `${text.slice(0, maxLength)}…`;
      continue;
    }
    if (++nodes > maxNodes) throw tooLarge('String()', maxNodes);
    const [node, lowestAllowed] = piece;
    const name = node === root ? undefined : nameOf?.(node as Node);
    const [precedence, pieces] = name ? [primary, [name]] : layOut(node);
    const wrapped = precedence < lowestAllowed ? ['(', ...pieces, ')'] : pieces;
    for (const next of wrapped.reverse()) pending.push(next);
  }
  return text;
}

/** A tree as an error message quotes it. */
export function excerpt(tree: Printable): string {
  return `\`${infix(tree, 80)}\``;
}
