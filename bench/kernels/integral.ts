function integrate(from: number, to: number, steps: number, a: number, b: number): number {
  const width = (to - from) / steps;
  let area = 0;
  for (let i = 0; i < steps; i++) {
    const x = from + (i + 0.5) * width;
    area = area + ((a * x + b) * x - 1 / (1 + x * x)) * width;
  }
  return area;
}

export const run = (size: number): number => integrate(0.5, 2.5, size, size / 7, 0.25);
