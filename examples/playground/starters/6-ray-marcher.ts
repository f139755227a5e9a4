import 'proto-ops/tsl';

function march(u: number, v: number) {
  'use proto staged';
  const ray = Math.hypot(u, v, 1.5);
  let travelled = 0;
  for (let i = 0; i < 96; i++) {
    const x = (u * travelled) / ray,
      y = (v * travelled) / ray,
      z = (1.5 * travelled) / ray - 3;
    const ball = Math.hypot(x, y, z) - 1,
      floor = y + 1;
    if (ball < 0.002) {
      const light = Math.max(0.08, 0.7 * y - 0.4 * x - 0.55 * z);
      return [light, light * 0.45, light * 0.2];
    }
    if (floor < 0.002) {
      let shade = Math.sin(3 * x) * Math.sin(3 * z) > 0 ? 0.9 : 0.6;
      if (Math.hypot(x - 0.3, z - 0.4) < 1) shade *= 0.4;
      return [shade, shade, shade];
    }
    travelled += Math.min(ball, floor);
    if (travelled > 12) break;
  }
  return [0.3, 0.5, 0.8 + 0.2 * v];
}

march;
