const key = (name) => Symbol.for(`Symbol.${name}`);

class Length {
  constructor(k) {
    this.k = k;
  }
  [key('operatorMinus')](a, b) {
    return typeof b === 'bigint' ? key('deferOperation') : new Length((a.k ?? a) - (b.k ?? b));
  }
  [key('operatorPlus')](a, b) {
    return new Length(a.k + b.k);
  }
  [key('operatorPreMinus')](a) {
    return new Length(-a.k);
  }
  toString() {
    return `${this.k} m`;
  }
}

test("tsover's methods get both operands, from either side", () => {
  'use proto';
  let total = new Length(5);
  total += total;
  expect([total - 1, 1 - total, -total, 'is ' + total].map(String)).toEqual(['9 m', '-9 m', '-10 m', 'is 10 m']);
});

test('an operator that such a class declines or lacks is refused', () => {
  'use proto';
  for (const attempt of [() => new Length(1) - 1n, () => new Length(1) ** 2])
    expect(attempt).toThrow(expect.objectContaining({ code: 'no-operator' }));
});
