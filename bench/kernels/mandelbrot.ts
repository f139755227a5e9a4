function escapeTime(re: number, im: number): number {
  let x = re;
  let y = im;
  let steps = 0;
  while (steps < 60 && x * x + y * y < 4) {
    const next = x * x - y * y + re;
    y = 2 * x * y + im;
    x = next;
    steps = steps + 1;
  }
  return steps;
}

export function run(size: number): number {
  let total = 0;
  for (let row = 0; row < size; row++) total = total + escapeTime(-1.5 + (2 * row) / size, 0.35);
  return total;
}
