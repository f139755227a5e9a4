import { compile, defineOperators, domain, evaluate, op } from 'proto-ops';
import { load, lower } from '../support/lower';

class Grid {
  [op.everyKey] = true;
  cells = new Map();
  [op.subscript](...keys) {
    return this.cells.get(keys.join()) ?? 0;
  }
  [op.setSubscript](...parts) {
    this.cells.set(parts.slice(0, -1).join(), parts.at(-1));
  }
}

const run = (output, body, m) =>
  load(lower(`'use proto'; module.exports = (m, i = 1, j = 2) => { ${body} };`, { sourceType: 'script', output }))(m);

describe.each(['speed', 'size'])('for %s', (output) => {
  test('a class that asks gets every key, in reads and writes', () => {
    const m = new Grid();
    const body = `m[i, j] = 5; m[i, j] += 2; m[0, i, j]++; m[i, i] = () => 'called'; m[j] = 9;
      return [m[i, j], m[0, i, j], m[i, i](), m[i, i]?.(), m[(i, j)], m[j++, j]];`;
    expect(run(output, body, m)).toEqual([7, 1, 'called', 'called', 7, 0]);
    expect([...m.cells.keys()]).toEqual(['1,2', '0,1,2', '1,1', '2']);
  });

  test('any other gets the last', () => {
    expect(run(output, 'm[i, j] += 1; return m[i, j];', [0, 10, 20])).toBe(21);
    expect(run(output, 'return m[i, j];', { [op.subscript]: (...keys) => keys })).toEqual([2]);
  });

  test('defineOperators can ask, and a write that nothing takes is refused', () => {
    class Table {}
    defineOperators(Table, { subscript: (_, ...keys) => keys }, { everyKey: true });
    expect(run(output, 'return m[i, j];', new Table())).toEqual([1, 2]);
    expect(() => run(output, 'm[i, j] = 1;', new Table())).toThrow(expect.objectContaining({ code: 'no-operator' }));
  });

  test('a domain that asks gets a node with every key, which evaluates and compiles', () => {
    const grid = new Grid();
    const m = domain({ name: 'grids', everyKey: true }).terminal(grid);
    const [write, read] = run(output, 'return [m[i, j] += 3, m[i, j] * 2];', m);
    expect(String(read)).toBe('[object Object][1, 2] * 2');
    expect([evaluate(write), evaluate(read), compile(read)()]).toEqual([3, 6, 6]);
  });
});
