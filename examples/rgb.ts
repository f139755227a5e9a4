// Three rules that refer to each other. Two different colours mix to the third.
'use proto';
import { g, t, terminal, type Grammar } from 'proto-ops';

function colour(name: string, others: () => [Grammar, Grammar]): Grammar {
  const Colour: Grammar = g.rule(name, () => {
    const [First, Second] = others();
    return g.or(g.terminal(g.is(name)), g.plus(Colour, Colour), g.plus(First, Second), g.plus(Second, First));
  });
  return g.when(Colour, t.constant(name));
}

const Red: Grammar = colour('red', () => [Green, Blue]);
const Green: Grammar = colour('green', () => [Red, Blue]);
const Blue: Grammar = colour('blue', () => [Red, Green]);
const ColourOf = g.or(Red, Green, Blue);

const [red, green, blue] = [terminal('red'), terminal('green'), terminal('blue')];

for (const mix of [red + green, red + green + blue, red + (green + blue)]) {
  console.log(`This expression is ${ColourOf(mix)}.`);
}
