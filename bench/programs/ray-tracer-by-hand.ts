// The baseline of ray-tracer.ts: the same program, with method calls and no scope.
class Vec {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly z: number,
  ) {}
  add(v: Vec) {
    return new Vec(this.x + v.x, this.y + v.y, this.z + v.z);
  }
  subtract(v: Vec) {
    return new Vec(this.x - v.x, this.y - v.y, this.z - v.z);
  }
  scale(k: number) {
    return new Vec(this.x * k, this.y * k, this.z * k);
  }
  dot(v: Vec) {
    return this.x * v.x + this.y * v.y + this.z * v.z;
  }
}

class Colour {
  constructor(
    readonly r: number,
    readonly g: number,
    readonly b: number,
  ) {}
  add(c: Colour) {
    return new Colour(this.r + c.r, this.g + c.g, this.b + c.b);
  }
  scale(k: number) {
    return new Colour(this.r * k, this.g * k, this.b * k);
  }
}

interface Sphere {
  centre: Vec;
  radius: number;
  colour: Colour;
  shine: number;
}

const spheres: Sphere[] = [0.5, 1.5, 2.5, 3.5, 4.5].map((turn) => ({
  centre: new Vec(2 * Math.sin(turn), 2 * Math.cos(turn), 5.5),
  radius: 0.9 + turn / 9,
  colour: new Colour(turn / 5, 0.5, 1 - turn / 5),
  shine: turn / 8,
}));
const lamp = new Vec(3.5, 5.5, -2.5),
  sky = new Colour(0.2, 0.3, 0.7);

const unit = (v: Vec) => v.scale(1 / Math.sqrt(v.dot(v)));
const reflect = (direction: Vec, normal: Vec) => direction.subtract(normal.scale(2 * direction.dot(normal)));

function distanceTo(sphere: Sphere, origin: Vec, direction: Vec): number {
  const offset = origin.subtract(sphere.centre);
  const along = offset.dot(direction);
  const room = along * along - offset.dot(offset) + sphere.radius * sphere.radius;
  return room < 0 ? -1 : -along - Math.sqrt(room);
}

function trace(origin: Vec, direction: Vec, bounces: number): Colour {
  let nearest: Sphere | undefined,
    distance = Infinity;
  for (const sphere of spheres) {
    const found = distanceTo(sphere, origin, direction);
    if (found > 1e-4 && found < distance) {
      nearest = sphere;
      distance = found;
    }
  }
  if (!nearest) return sky;
  const point = origin.add(direction.scale(distance));
  const normal = unit(point.subtract(nearest.centre));
  const lit = nearest.colour.scale(Math.max(0.1, normal.dot(unit(lamp.subtract(point)))));
  if (bounces === 0) return lit;
  return lit.scale(1 - nearest.shine).add(trace(point, reflect(direction, normal), bounces - 1).scale(nearest.shine));
}

export function run(): number {
  const eye = new Vec(0.1, 0.1, 0.1);
  let total = new Colour(0.5, 0.5, 0.5);
  for (let row = 0; row < 16; row++) {
    for (let column = 0; column < 16; column++)
      total = total.add(trace(eye, unit(new Vec(column / 8 - 0.99, row / 8 - 0.99, 1.4)), 2));
  }
  return total.r;
}
