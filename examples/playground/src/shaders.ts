// Loaded only for a program that imports three.js, as it is large.
import 'proto-ops/tsl';
import * as tsl from 'three/tsl';
import { LinearSRGBColorSpace, MeshBasicNodeMaterial, QuadMesh, WebGPURenderer, type Node } from 'three/webgpu';

const side = 256;
const gap = 8;
const framePause = 50;

export const packages = { 'three/tsl': tsl, 'proto-ops/tsl': {} };

export const isShader = (value: unknown): value is Node<'vec3'> =>
  (value as Partial<Node> | undefined)?.isNode === true;

/** Draws a colour node over a square, again and again. */
export async function animate(colorNode: Node<'vec3'>, show: (frame: ImageBitmap) => void): Promise<void> {
  const canvas = new OffscreenCanvas(side, side);
  const renderer = await new WebGPURenderer({ canvas, forceWebGL: true }).init();
  const square = new QuadMesh(Object.assign(new MeshBasicNodeMaterial(), { colorNode }));
  const draw = (): void => {
    square.render(renderer);
    show(canvas.transferToImageBitmap());
    setTimeout(draw, framePause);
  };
  draw();
}

/** A colour for each point from -1 to 1. If it is staged, it takes numbers and nodes alike. */
export type Painter = <Value>(x: Value, y: Value) => readonly [Value, Value, Value];

export const isPainter = (value: unknown): value is Painter => typeof value === 'function' && value.length === 2;

function onProcessor(paint: Painter): ImageData {
  const image = new ImageData(side, side);
  const place = (index: number): number => ((index + 0.5) / side) * 2 - 1;
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++)
      image.data.set(
        [...paint(place(column), -place(row)), 1].map((part) => part * 255),
        (row * side + column) * 4,
      );
  return image;
}

/** Draws it on the processor, and to the right of that as a shader. */
export async function sideBySide(paint: Painter): Promise<ImageBitmap> {
  const canvas = new OffscreenCanvas(side, side);
  const renderer = await new WebGPURenderer({ canvas, forceWebGL: true }).init();
  renderer.outputColorSpace = LinearSRGBColorSpace;
  const point = tsl.uv().mul(2).sub(1);
  const fragmentNode = tsl.Fn(() => tsl.vec4(...paint<Node<'float'>>(point.x, point.y.negate()), 1))();
  new QuadMesh(Object.assign(new MeshBasicNodeMaterial(), { fragmentNode })).render(renderer);

  const both = new OffscreenCanvas(2 * side + gap, side);
  const context = both.getContext('2d')!;
  context.drawImage(canvas.transferToImageBitmap(), side + gap, 0);
  context.putImageData(onProcessor(paint), 0, 0);
  return both.transferToImageBitmap();
}
