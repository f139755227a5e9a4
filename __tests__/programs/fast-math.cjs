// Prints the greatest error of each fast function in ulps, against `Math`, over seeded and special arguments.
const np = require('proto-ops/array');

const count = Number(process.argv[2]);
let state = 14;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const fine = () => random() + random() / 2147483647;
const between = (low, high) => () => low + (high - low) * fine();
const magnitudes = (low, high) => () => (random() < 0.5 ? -1 : 1) * 2 ** between(low, high)();
const nearTurns = (most) => () => (Math.floor(random() * most) * Math.PI) / 2;
const specials = [
  0,
  -0,
  1,
  -1,
  2,
  0.5,
  -3,
  NaN,
  Infinity,
  -Infinity,
  5e-324,
  1e-310,
  1e-42,
  1e308,
  3e38,
  2 ** 53,
  -745,
  709.7,
  88.7,
];

const waves = [
  between(-7, 7),
  between(-2e6, 2e6),
  between(-2e4, 2e4),
  magnitudes(-60, 80),
  nearTurns(7000),
  nearTurns(7e5),
];
const alone = (ranges) => ranges.map((range) => () => [range()]);
const inputs = {
  exp: alone([between(-2, 2), between(-760, 720), between(-110, 90), magnitudes(-60, 20)]),
  log: alone([between(0.5, 2), between(0.999, 1.001), magnitudes(-1074, 1024), magnitudes(-150, 128)]),
  sin: alone(waves),
  cos: alone(waves),
  tanh: alone([between(-1, 1), between(-25, 25), magnitudes(-160, 20)]),
  pow: [
    () => [between(0, 4)(), between(-5, 5)()],
    () => [between(0.7, 1.42)(), between(-2100, 2100)()],
    () => [between(0.9999, 1.0001)(), between(-7e6, 7e6)()],
    () => [between(-9, 9)(), Math.round(between(-40, 40)())],
    () => [magnitudes(-1074, 1024)(), between(-1.1, 1.1)()],
  ],
};

function ulps(actual, expected, Type) {
  if (Object.is(actual, expected)) return 0;
  if (!Number.isFinite(actual - expected) || actual === expected) return Infinity;
  const [bits, lowest] = Type === Float32Array ? [23, -149] : [52, -1074];
  const size = Math.abs(expected);
  const exponent = Math.floor(Math.log2(size));
  return Math.abs(actual - expected) / 2 ** Math.max(exponent - (2 ** exponent > size) - bits, lowest);
}

np.setFastMath(true);
const worst = {};
for (const [name, ranges] of Object.entries(inputs)) {
  const exact = name === 'pow' ? specials.flatMap((x) => specials.map((y) => [x, y])) : specials.map((x) => [x]);
  const rows = [...exact, ...Array.from({ length: count }, (_, index) => ranges[index % ranges.length]())];
  worst[name] = [Float64Array, Float32Array].map((Type) => {
    const columns = rows[0].map((_, column) => Type.from(rows, (row) => row[column]));
    return np.toArray(np[name](...columns)).reduce((most, actual, index) => {
      const [expected] = Type.of(Math[name](...columns.map((column) => column[index])));
      return Math.max(most, ulps(actual, expected, Type));
    }, 0);
  });
}
console.log(JSON.stringify(worst, (_, value) => (value === Infinity ? 'wrong' : value)));
