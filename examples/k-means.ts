// K-means: each point joins the nearest centre, and each centre moves to the middle of its points.
'use proto';
import {
  arange,
  argmin,
  array,
  copy,
  cos,
  matmul,
  max,
  round,
  sin,
  sqrt,
  sum,
  zeros,
  type ArrayExpr,
} from 'proto-ops/array';

export function kMeans(points: ArrayExpr, k: number) {
  const centres = copy(points[`:${k}`], Float64Array);
  const labels = zeros(points.length, Int32Array);
  for (;;) {
    // The differences have the shape [points, centres, coordinates], and are never stored.
    const nearest = argmin(sum((points[':, None'] - centres) ** 2, { axis: 2 }), { axis: 1 });
    const members = nearest[':, None'] == arange(k);
    const counts = sum(members, { axis: 0 })[':, None'];
    centres = counts > 0 ? matmul(members.T, points) / counts : centres;
    if (!max(nearest != labels)) return { centres, labels };
    labels = nearest;
  }
}

// Three sunflower heads of 200 seeds each, around known middles.
const middles = array([
  [0, 0],
  [5, 1],
  [2, 6],
]);
const seed = arange(200);
const head = zeros([200, 2]);
head[':, 0'] = sqrt(seed / 100) * cos(2.39996 * seed);
head[':, 1'] = sqrt(seed / 100) * sin(2.39996 * seed);

const { centres, labels } = kMeans((middles[':, None'] + head).reshape(-1, 2), 3);
console.log(round(centres * 10) / 10 + 0);
console.log(sum(labels[':, None'] == arange(3), { axis: 0 }));
