// A chain of calls is a tree too. The transform pours it into the Map that it gets as data.
import { domain, Expr, g, generator, t, type Grammar } from 'proto-ops';
import { proto } from 'proto-ops/macro';

type Table = Map<string, number>;

const start = Symbol('mapOf');
const valueOfChild = (index: number) => t.apply(t.value, t.child(index));
const insert = (table: Table, key: string, value: number): Table => table.set(key, value);

const Entries: Grammar<Table> = g.rule('Entries', () =>
  g.or(
    g.when(g.terminal(g.is(start)), t.data),
    g.when(
      g.function(Entries, g.terminal(String), g.terminal(Number)),
      t.call(insert, t.apply(Entries, t.left), valueOfChild(1), valueOfChild(2)),
    ),
  ),
);

class EntryList extends Expr {
  toMap(): Table {
    return Entries(this, undefined, new Map());
  }
}

const mapOf = domain({ name: 'entries', generator: generator(EntryList), grammar: Entries }).terminal(start);

const operators = proto(mapOf('<', 1)('<=', 2)('>', 3)('>=', 4)('=', 5)('<>', 6)).toMap();
for (const [operator, code] of operators) console.log(`"${operator}" --> ${code}`);
