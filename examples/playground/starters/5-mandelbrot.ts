import 'proto-ops/tsl';

function mandelbrot(u: number, v: number) {
  'use proto staged';
  let x = 0,
    y = 0;
  for (let i = 0; i < 48; i++) {
    if (x * x + y * y > 4) return [Math.sqrt(i / 48), i / 48, 0.35];
    [x, y] = [x * x - y * y + u * 1.4 - 0.6, 2 * x * y + v * 1.4];
  }
  return [0, 0, 0];
}

mandelbrot;
