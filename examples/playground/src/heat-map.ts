import { max, min, toArray, type ArrayExpr } from 'proto-ops/array';
import { isArray } from './describe';

/** From the least value to the greatest. */
const colours = [
  [10, 10, 40],
  [110, 30, 120],
  [220, 70, 60],
  [250, 180, 30],
  [255, 255, 210],
];
const side = 256;

/** A stored array with two axes. An expression is drawn as its tree. */
export const isMatrix = (value: unknown): value is ArrayExpr =>
  isArray(value) && value.tag === 'view' && value.shape.length === 2 && value.size > 0;

/** A picture with a cell for each element. */
export function heatMap(matrix: ArrayExpr): Promise<ImageBitmap> {
  const [height, width] = matrix.shape;
  const [low, high] = [min(matrix), max(matrix)];
  const image = new ImageData(width, height);
  toArray(matrix).forEach((element, index) => {
    const level = ((element - low) / (high - low) || 0) * (colours.length - 1);
    const below = Math.min(Math.floor(level), colours.length - 2);
    const blend = colours[below].map((from, channel) => from + (colours[below + 1][channel] - from) * (level - below));
    image.data.set([...blend, 255], 4 * index);
  });
  const scale = side / Math.max(width, height);
  const [resizeWidth, resizeHeight] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  return createImageBitmap(image, { resizeWidth, resizeHeight, resizeQuality: 'pixelated' });
}
