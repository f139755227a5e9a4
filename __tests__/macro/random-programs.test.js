import fc from 'fast-check';
import { op, terminal } from 'proto-ops';
import { load, lower } from '../support/lower';
import { programOf, statements } from '../support/random-programs';
import { seeded } from '../support/seeded';

// A function's source text is the one thing that lowering is bound to change.
beforeAll(() => jest.spyOn(Function.prototype, 'toString').mockReturnValue('source'));
afterAll(() => jest.restoreAllMocks());

// In this order, as nothing turns a switch off again.
test.each([
  ['before anything is overloaded', () => {}],
  ['with trees in use', () => terminal(1)],
  // Then ordinary objects take the longest path through the runtime.
  ['with every key in use', () => ({ ...op })],
])('%s, random programs give the same results, errors and order of side effects when marked', (state, enter) => {
  enter();
  const settings = seeded(60);
  fc.assert(
    fc.property(statements, fc.boolean(), (list, hasClass) => {
      // A file that seems to have classes gets other forms.
      const body =
        (hasClass ? '' : "'use proto';") +
        `module.exports = function () { ${hasClass ? "'use proto';" : ''} ${programOf(list)} };`;
      const expected = load(body)();
      const staged = body.replace("'use proto'", "'use proto staged'");
      for (const [source, output] of [
        [body, 'speed'],
        [body, 'size'],
        [staged, 'speed'],
      ])
        expect(load(lower(source, { sourceType: 'script', output }))()).toEqual(expected);
    }),
    { ...settings, seed: settings.seed + state.length },
  );
});
