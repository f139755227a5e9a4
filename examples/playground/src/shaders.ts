// Loaded only for a program that imports three.js, as it is large.
import 'proto-ops/tsl';
import * as tsl from 'three/tsl';
import { MeshBasicNodeMaterial, QuadMesh, WebGPURenderer, type Node } from 'three/webgpu';

const side = 256;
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
