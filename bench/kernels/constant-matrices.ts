// Constant arrays, which V8 builds into the code of a function that is small enough to inline.
const side = 24;
const matrix = Float64Array.from({ length: side * side }, (_, i) => Math.cos(i));
const vector = Float64Array.from({ length: side }, (_, i) => i / 3);
const image = new Float64Array(side);

function apply(m: Float64Array, v: Float64Array, out: Float64Array): void {
  for (let row = 0; row < out.length; row++) {
    let sum = 0;
    for (let k = 0; k < v.length; k++) sum += m[row * v.length + k] * v[k];
    out[row] = sum;
  }
}

export function run(): number {
  apply(matrix, vector, image);
  return image[7];
}
