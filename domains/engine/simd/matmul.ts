// The product of two matrices. Blocks of them are copied into the workspace, in the order in which a kernel reads them.
import { copyInto } from '../store';
import { settings } from '../settings';
import { transposed, View } from '../view';
import { sharedWorkspace } from './memory';
import { hasSimd, SimdModule } from './module';
import { Vectors } from './vectors';
import { FunctionWriter, get, i32, set, type } from './wasm';
import { workspaceFor } from './workspace';

/** A kernel keeps this many rows and vectors of the result in registers, of which x86 has sixteen. */
const [panelRows, panelVectors] = [2, 4];
/** A panel of the right matrix stays in the first cache, and a block of the left one in the second. */
const [blockRows, blockDepth, blockColumns] = [128, 256, 512];
const resultRows = 512;
/** A stride that is no power of two keeps the rows in different lines of the cache. */
const leftStride = blockDepth + 16;

/** `run(a, b, c, cStride, rowPanels, columnPanels, depth)` adds the product of two blocks to `c`. */
function encode(isSingle: boolean, isFast: boolean): Uint8Array {
  const writer = new FunctionWriter();
  const v = new Vectors(writer, isSingle, isFast);
  const [a, b, c, cStride, rowPanels, columnPanels, depth] = Array.from({ length: 7 }, () =>
    writer.parameter(type.i32),
  ) as [number, number, number, number, number, number, number];
  const copyOf = (local: number): number => writer.hold(type.i32, get(local));
  const vectors = Array.from({ length: panelVectors }, (_, index) => 16 * index);
  const nextB = writer.local(type.i32);

  writer.countDown(columnPanels, 1, () => {
    const [panel, row] = [copyOf(a), copyOf(c)];
    writer.countDown(copyOf(rowPanels), 1, () => {
      const rows = Array.from({ length: panelRows }, () => {
        const address = copyOf(row);
        writer.advance(row, get(cStride));
        return { address, totals: vectors.map((offset) => v.load(address, offset)) };
      });
      const left = copyOf(panel);
      writer.advance(panel, i32(panelRows * leftStride * v.bytes));
      writer.emit(get(b), set(nextB));
      writer.countDown(copyOf(depth), 1, () => {
        const right = vectors.map((offset) => v.load(nextB, offset));
        rows.forEach(({ totals }, index) => {
          const factor = v.loadOne(left, index * leftStride * v.bytes);
          totals.forEach((total, column) => v.assign(total, v.multiplyAdd(factor, right[column]!, total)));
        });
        writer.advance(left, i32(v.bytes));
        writer.advance(nextB, i32(16 * panelVectors));
      });
      for (const { address, totals } of rows)
        totals.forEach((total, column) => v.store(address, vectors[column]!, total));
    });
    writer.emit(get(nextB), set(b));
    writer.advance(c, i32(16 * panelVectors));
  });
  return writer.encode();
}

const modules: SimdModule[] = [];

function part({ storage, strides, offset }: View, row: number, rows: number, column: number, columns: number): View {
  return new View(storage, [rows, columns], strides, offset + row * strides[0]! + column * strides[1]!);
}

/** Copies the rows in panels of `height`, each column by column. What is left of the last panel is never used. */
function pack(block: View, height: number, space: View, at: number): void {
  const [[rows, columns], [rowStride, stride]] = [block.shape, block.strides] as [[number, number], [number, number]];
  const copy = (first: number, panels: number, taken: number): void => {
    if (panels * taken === 0) return;
    const shape = [panels, columns, taken];
    const source = new View(
      block.storage,
      shape,
      [height * rowStride, stride, rowStride],
      block.offset + first * rowStride,
    );
    copyInto(new View(space.storage, shape, [height * columns, height, 1], at + first * columns), source);
  };
  copy(0, Math.floor(rows / height), height);
  copy(rows - (rows % height), 1, rows % height);
}

/** Writes the product of two matrices to a third, adding along the depth in order. It is false if there is no SIMD. */
export function multiplyWithSimd(a: View, b: View, result: View, isSingle: boolean): boolean {
  const { isFast } = settings;
  const module = hasSimd()
    ? (modules[2 * +isFast + +isSingle] ??= new SimdModule(encode(isSingle, isFast)))
    : undefined;
  if (!module?.isCompiled) return false;
  const memory = sharedWorkspace();
  const run = module.on(memory);
  const bytes = isSingle ? 4 : 8;
  const space = workspaceFor(isSingle);
  const panelColumns = (16 * panelVectors) / bytes;
  const [[height, depth], width] = [a.shape as [number, number], b.shape[1]!];
  const [atA, atB, atC] = [0, blockRows * leftStride, blockRows * leftStride + blockColumns * blockDepth];

  for (let column = 0; column < width; column += blockColumns) {
    const columns = Math.min(blockColumns, width - column);
    const columnPanels = Math.ceil(columns / panelColumns);
    const stride = (columnPanels | 1) * panelColumns;
    for (let top = 0; top < height; top += resultRows) {
      const rows = Math.min(resultRows, height - top);
      space.data.fill(0, atC, atC + (rows + panelRows) * stride);
      for (let k = 0; k < depth; k += blockDepth) {
        const terms = Math.min(blockDepth, depth - k);
        pack(transposed(part(b, k, terms, column, columns), [1, 0]), panelColumns, space, atB);
        for (let row = 0; row < rows; row += blockRows) {
          const taken = Math.min(blockRows, rows - row);
          copyInto(new View(space.storage, [taken, terms], [leftStride, 1], atA), part(a, top + row, taken, k, terms));
          run(
            atA * bytes,
            atB * bytes,
            (atC + row * stride) * bytes,
            stride * bytes,
            Math.ceil(taken / panelRows),
            columnPanels,
            terms,
          );
        }
      }
      copyInto(part(result, top, rows, column, columns), new View(space.storage, [rows, columns], [stride, 1], atC));
    }
  }
  return true;
}
