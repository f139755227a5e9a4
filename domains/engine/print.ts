import { shapeText, sizeOf, type Shape } from './shape';

/** A larger array shows only the ends of each axis. */
const maxWhole = 1000;
const edge = 3;
const lineLength = 80;
const prefix = 'array(';

type Cell = string | Cell[];

export function numberText(value: number, isSingle: boolean): string {
  if (Object.is(value, -0)) return '-0';
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(isSingle ? 7 : 8));
  return Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** The elements in rows and columns, in NumPy's layout. Only those that are shown are computed. */
export function printed(shape: Shape, textAt: (indices: readonly number[]) => string, suffix = ''): string {
  const size = sizeOf(shape);
  if (size === 0) return `${prefix}[], shape=${shapeText(shape)}${suffix})`;
  const isShortened = size > maxWhole;
  let [room, width] = [maxWhole, 0];

  const cellAt = (indices: number[]): Cell => {
    const length = shape[indices.length];
    if (length === undefined) {
      const text = textAt(indices);
      room--;
      width = Math.max(width, text.length);
      return text;
    }
    const cells: Cell[] = [];
    for (let index = 0; index < length; index++) {
      // Many short axes would add up to too much as well.
      if (room <= 0) return [...cells, '...'];
      if (isShortened && index === edge && length > 2 * edge) {
        cells.push('...');
        index = length - edge;
      }
      cells.push(cellAt([...indices, index]));
    }
    return cells;
  };

  const textOf = (cell: Cell, depth: number): string => {
    if (typeof cell === 'string') return cell === '...' ? cell : cell.padStart(width);
    const indent = ' '.repeat(prefix.length + depth + 1);
    const axesBelow = shape.length - depth - 1;
    const perLine = axesBelow > 0 ? 1 : Math.max(1, Math.floor((lineLength - indent.length) / (width + 2)));
    const separator = (index: number): string =>
      index === 0 ? '' : index % perLine ? ', ' : `,${'\n'.repeat(Math.max(1, axesBelow))}${indent}`;
    return `[${cell.map((inner, index) => separator(index) + textOf(inner, depth + 1)).join('')}]`;
  };

  return `${prefix}${textOf(cellAt([]), 0)}${isShortened ? `, shape=${shapeText(shape)}` : ''}${suffix})`;
}
