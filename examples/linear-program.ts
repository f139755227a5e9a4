// A language for linear programs. Its grammar refuses what is not linear, and HiGHS solves the rest.
'use proto';
import loadHighs from 'highs';
import { domain, g, t, type Expr, type Grammar } from 'proto-ops';

class Variable {
  constructor(readonly name: string) {}
  toString(): string {
    return this.name;
  }
}

/** The coefficient of each variable, and under `undefined` the constant. */
type Row = Map<Variable | undefined, number>;

const add = (row: Row, key: Variable | undefined, amount: number): Row => row.set(key, (row.get(key) ?? 0) + amount);
const Constant = g.terminal(g.where(Number.isFinite, { pure: true }));
const scaled = (factor: Expr, scale: number): number => scale * Number(factor.value);

// As a transform, it adds the tree to the row in the data, times the scale in the state.
const Linear: Grammar<Row> = g.rule(
  'Linear',
  () =>
    g.or(
      g.when(g.terminal(Variable), (e, scale: number, row: Row) => add(row, e.value, scale)),
      g.when(Constant, (e, scale: number, row: Row) => add(row, undefined, scaled(e, scale))),
      g.when(g.negate(Linear), t.apply(Linear, t.left, negated)),
      g.when(g.plus(Linear, Linear), both(t.state)),
      g.when(g.minus(Linear, Linear), both(negated)),
      g.when(g.multiplies(Constant, Linear), t.apply(Linear, t.right, t.call(scaled, t.left, t.state))),
      g.when(g.multiplies(Linear, Constant), t.apply(Linear, t.left, t.call(scaled, t.right, t.state))),
    ),
  { message: 'A linear program can only add its variables, and multiply them by numbers' },
);
const negated = t.call((scale: number) => -scale, t.state);
const both = (rightScale: typeof negated) =>
  t.call((row: Row) => row, t.apply(Linear, t.left), t.apply(Linear, t.right, rightScale));

const senses: Record<string, string> = { lessEqual: '<=', greaterEqual: '>=', equalTo: '=' };
const Constraint = g.when(g.or(...Object.keys(senses).map((tag) => g.binaryExpr(tag, Linear, Linear))), both(negated));

const programs = domain({ name: 'linear', grammar: g.or(Linear, Constraint) });

/** An unknown that is zero or more. */
export const variable = (name: string) => programs.terminal<unknown>(new Variable(name));

export async function maximize(objective: Expr, constraints: Expr[]) {
  // The solver gets numbered columns, so a name can be any text.
  const columns = new Map<Variable, string>();
  const column = (key: Variable): string => {
    const id = columns.get(key) ?? `x${columns.size}`;
    columns.set(key, id);
    return id;
  };
  const terms = (row: Row): string =>
    [...row].map(([key, k]) => (key ? `${k < 0 ? '-' : '+'} ${Math.abs(k)} ${column(key)}\n` : '')).join('');

  const goal = Linear(objective, 1, new Map());
  const rows = constraints.map((constraint, index) => {
    const row = Constraint(constraint, 1, new Map());
    return `c${index}: ${terms(row)} ${senses[constraint.tag]} ${-(row.get(undefined) ?? 0)}\n`;
  });
  const solution = (await loadHighs()).solve(`Maximize\nobj: ${terms(goal)}Subject To\n${rows.join('')}End`);
  if (solution.Status !== 'Optimal') throw new Error(`The program has no optimum: ${solution.Status}.`);
  return {
    optimum: solution.ObjectiveValue + (goal.get(undefined) ?? 0),
    values: new Map([...columns].map(([{ name }, id]) => [name, solution.Columns[id].Primal])),
  };
}

// Three workshops have 4, 12 and 18 hours for two products. The best plan is at the corner (2, 6).
const [doors, windows] = [variable('doors'), variable('windows')];
try {
  console.log(String(doors * windows));
} catch (error) {
  console.log(String(error));
}
export const plan = maximize(3 * doors + 5 * windows, [doors <= 4, 2 * windows <= 12, 3 * doors <= 18 - 2 * windows]);
void plan.then(({ optimum, values }) =>
  console.log(`${[...values].map((pair) => pair.join(' ')).join(', ')}: ${optimum}`),
);
