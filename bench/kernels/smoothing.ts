const signal = Float64Array.from({ length: 1000 }, (_, i) => Math.sin(i / 9) * 3);
const smoothed = new Float64Array(1000);

export const lerp = (a: number, b: number, t: number): number => a + (b - a) * t;
export const clamp = (x: number, low: number, high: number): number => (x < low ? low : x > high ? high : x);

function smooth(from: Float64Array, to: Float64Array): void {
  for (let i = 1; i < from.length; i++) to[i] = clamp(lerp(from[i - 1], from[i], 0.25), -2, 2);
}

export function run(): number {
  smooth(signal, smoothed);
  return smoothed[500];
}
