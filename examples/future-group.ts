// Groups of promises: `&&` waits for both sides, and `||` for the first. The results come as one flat list.
import { domain, Expr, g, generator, t, type Grammar } from 'proto-ops';

type Results = Promise<unknown[]>;

const Group: Grammar<Results> = g.rule('Group', () =>
  g.or(
    g.when(g.terminal(Promise), async ({ value }) => [await value]),
    g.when(
      g.logicalAnd(Group, Group),
      t.call(async (...sides: Results[]) => (await Promise.all(sides)).flat(), t.pack(Group)),
    ),
    g.when(
      g.logicalOr(Group, Group),
      t.call((...sides: Results[]) => Promise.race(sides), t.pack(Group)),
    ),
  ),
);

class Future extends Expr {
  get(): Results {
    return Group(this);
  }
}

export const { terminal: future } = domain({ name: 'futures', generator: generator(Future), grammar: Group });

const after = (delay: number, value: string) => new Promise((resolve) => setTimeout(resolve, delay, value));

async function main(): Promise<void> {
  'use proto';
  const [a, b, c] = [future(after(10, 'a')), future(after(20, 'b')), future(after(30, 'c'))];
  const never = future(new Promise(() => {}));
  for (const group of [a, a && b && c, (never || a) && c, ((a && never) || (b && a)) && c])
    console.log((await group.get()).join(' '));
}

void main();
