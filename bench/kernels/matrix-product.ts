const n = 24;
const filled = (phase: number): Float64Array => Float64Array.from({ length: n * n }, (_, i) => Math.sin(i + phase));
const matrices = [filled(0), filled(1), filled(2)];

function multiply(a: Float64Array, b: Float64Array, out: Float64Array, side: number): void {
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      let sum = 0;
      for (let k = 0; k < side; k++) sum += a[row * side + k] * b[k * side + column];
      out[row * side + column] = sum;
    }
  }
}

export function run(): number {
  multiply(matrices[0], matrices[1], matrices[2], n);
  return matrices[2][77];
}
