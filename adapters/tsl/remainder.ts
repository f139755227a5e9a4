// `%` on signed integers. WGSL gives the result the sign of the dividend, as JavaScript does, but GLSL leaves it
// undefined if either operand is negative. So a shader in GLSL calls a function that divides their sizes.
import * as THREE from 'three/webgpu';
import { tsl, unwrapped, type MakeNode, type Node } from './internals';
import { shaderFunction } from './shader-function';
import { wrapMethod } from './wrap-method';

const unsignedTypes = { int: 'uint', ivec2: 'uvec2', ivec3: 'uvec3', ivec4: 'uvec4' } as const;

const remainders = new Map<string, MakeNode>();
for (const [type, unsigned] of Object.entries(unsignedTypes)) {
  const size = (value: Node): Node => tsl[unsigned](tsl.abs(value));
  const body = (a: Node, b: Node): Node => tsl.mul(tsl.sign(a), tsl.convert(tsl.mod(size(a), size(b)), type));
  remainders.set(type, shaderFunction(`remainder_${type}`, [type, type], type, body));
}

/** Changes a node for `%`, so that it gives the same integers on both back ends. */
export function withSignOfDividend(node: Node): Node {
  const operation = unwrapped(node);
  wrapMethod(operation, 'generate', (generate, builder, output) => {
    const type = operation.getNodeType(builder);
    const remainder =
      builder.renderer.coordinateSystem === THREE.WebGLCoordinateSystem ? remainders.get(type) : undefined;
    if (!remainder) return generate(builder, output);
    // The builder has already counted the uses of the operands, so the call gets their text and not the nodes.
    const operands = [operation.aNode!, operation.bNode!].map((operand) =>
      tsl.expression(operand.build(builder, type), type),
    );
    return remainder(...operands).build(builder, output);
  });
  return node;
}
