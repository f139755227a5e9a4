// Whole programs as their authors would write them. programs.py has the same, line for line.
'use proto';
import * as np from 'proto-ops/numpy';

const { random } = np;

export const programs = {
  stencil() {
    const u = np.zeros([300, 300]);
    u[0] = 1;
    for (let step = 0; step < 200; step++)
      u['1:-1, 1:-1'] = 0.25 * (u[':-2, 1:-1'] + u['2:, 1:-1'] + u['1:-1, :-2'] + u['1:-1, 2:']);
    return u.sum();
  },

  'n bodies'() {
    random.seed(1);
    const n = 300,
      dt = 0.001;
    const position = random.randn(n, 3),
      velocity = np.zeros([n, 3]),
      mass = random.rand(n);
    for (let step = 0; step < 20; step++) {
      const apart = position['None, :, :'] - position[':, None, :'];
      const pull = mass * (np.sum(apart ** 2, { axis: 2 }) + 0.01) ** -1.5;
      velocity += dt * np.sum(apart * pull[':, :, None'], { axis: 1 });
      position += dt * velocity;
    }
    return np.abs(position).sum();
  },

  'k-means'() {
    random.seed(2);
    const points = random.randn(20_000, 8),
      k = 10;
    const centres = points[`:${k}`].copy();
    for (let step = 0; step < 10; step++) {
      const distances = ((points[':, None, :'] - centres) ** 2).sum({ axis: 2 });
      const labels = distances.argmin({ axis: 1 });
      for (let j = 0; j < k; j++) centres[j] = points[labels == j].mean({ axis: 0 });
    }
    return centres.sum();
  },

  'logistic regression'() {
    random.seed(3);
    const X = random.randn(10_000, 30);
    const y = (np.dot(X, random.randn(30)) > 0).astype('float64');
    const w = np.zeros(30);
    for (let step = 0; step < 200; step++) {
      const p = 1 / (1 + np.exp(-np.dot(X, w)));
      w -= (0.1 * np.dot(X.T, p - y)) / y.length;
    }
    return w.sum();
  },

  'Monte Carlo'() {
    random.seed(4);
    const n = 1_000_000,
      [spot, strike, rate, sigma] = [100, 105, 0.05, 0.2];
    const x = random.rand(n),
      y = random.rand(n);
    const pi = (4 * np.sum(x ** 2 + y ** 2 < 1)) / n;
    const final = spot * np.exp(rate - sigma ** 2 / 2 + sigma * random.randn(n));
    return pi + np.exp(-rate) * np.mean(np.maximum(final - strike, 0));
  },

  Mandelbrot() {
    const [cx, cy] = np.meshgrid(np.linspace(-2, 0.6, 400), np.linspace(-1.2, 1.2, 300));
    let x = np.zeros_like(cx),
      y = np.zeros_like(cy);
    const counts = np.zeros(cx.shape, { dtype: 'int32' });
    for (let step = 0; step < 60; step++) {
      const inside = x * x + y * y <= 4;
      [x, y] = [np.where(inside, x * x - y * y + cx, x), np.where(inside, 2 * x * y + cy, y)];
      counts += inside;
    }
    return counts.sum();
  },

  '16 elements'() {
    let x = np.linspace(0, 1, 16),
      v = np.zeros(16);
    for (let step = 0; step < 10_000; step++) {
      const force = np.roll(x, 1) + np.roll(x, -1) - 2 * x - 0.1 * v;
      v = v + 0.01 * force;
      x = x + 0.01 * v;
    }
    return x[3];
  },

  'long expression'() {
    const a = np.linspace(0, 1, 1_000_000),
      b = a + 1,
      c = a * 2;
    let out;
    for (let step = 0; step < 20; step++) out = 2 * a + 3 * b * c - (a * a) / (b + 1) + 0.5 * (c - b) * (a + c);
    return out[-1];
  },
};
