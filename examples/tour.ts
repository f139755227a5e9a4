// `npm start`: operators on a class of your own, then operators that build a tree.
import { display, evaluate, op, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';

class Vec {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  [op.plus](other: Vec): Vec {
    return new Vec(this.x + other.x, this.y + other.y);
  }

  [op.right.multiplies](k: number): Vec {
    return new Vec(k * this.x, k * this.y);
  }

  toString(): string {
    return `Vec(${this.x}, ${this.y})`;
  }
}

const a = new Vec(1, 2);
const b = new Vec(3, 4);
console.log('On values, operators act at once:');
console.log(`${a} + 2 * ${b} = ${proto(a + 2 * b)}`);

const before = terminal(45);
const after = terminal(50);
const percent = proto(((after - before) / after) * 100);
console.log(`\nOn terminals, they build a tree. This is ${percent}:`);
console.log(display(percent));
console.log(`It evaluates to ${evaluate(percent)}.`);

before.value = 25;
console.log(`With 25 in place of 45, the same tree gives ${evaluate(percent)}.`);
