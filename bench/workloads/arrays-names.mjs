const assignments = ['a + b * c', 'a > b ? a * 2 : c - b', 'out += 0.5 * (a - b)'];

export const names = [
  ...assignments.map((name) => ['fused', name, 1024]),
  ...[100_000, 4_000_000].flatMap((length) => assignments.slice(0, 2).map((name) => ['fused', name, length])),
  ...assignments.map((name) => ['short', name, 64]),
  ...['simd64', 'simd32'].flatMap((row) => [...assignments, 'dot(a, b)'].map((name) => [row, name, 8192])),
];
