// Heat spreads through a plate whose edges are kept cold. In the playground, the last line draws it.
'use proto';
import { abs, arena, linspace, max, mean, round, setDefaultArena, zeros } from 'proto-ops/array';

setDefaultArena(arena());

const size = 128;
const x = linspace(-1, 1, size);
const y = x[':, None'];

// A hot disc and a warm bar. The row `x` and the column `y` broadcast to the whole plate.
export const plate = zeros([size, size]);
plate[(x + 0.35) ** 2 + (y + 0.25) ** 2 < 0.3 ** 2] = 100;
plate[abs(x - 0.45) < 0.1 && abs(y) < 0.7] = 80;

export function diffuse(u: typeof plate, steps: number): void {
  const inner = u['1:-1, 1:-1'];
  for (let step = 0; step < steps; step++)
    inner += 0.2 * (u[':-2, 1:-1'] + u['2:, 1:-1'] + u['1:-1, :-2'] + u['1:-1, 2:'] - 4 * inner);
}

diffuse(plate, 150);
console.log(`hottest ${max(plate).toFixed(3)}, mean ${mean(plate).toFixed(3)}`);
console.log(round(plate['16:-16:16, 16:-16:16']));

plate;
