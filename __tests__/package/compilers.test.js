// Compilers that read the code after us must still find what they look for.
import { readFileSync } from 'node:fs';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';

const folder = scratchFolder();
const outputs = ['speed', 'size'];

beforeAll(() => {
  const react = ['babel-plugin-react-compiler', 'react', 'react-dom', '@babel/preset-react'];
  const others = [
    'solid-js@1',
    'babel-preset-solid@1',
    'svelte@5',
    'metro@0.83',
    'metro-runtime@0.83',
    '@react-native/babel-preset@0.81',
    '@babel/runtime@7',
    'webpack@5',
    'webpack-cli@6',
  ];
  const vitest = ['vitest', '@vitest/coverage-v8', '@vitest/coverage-istanbul'].map(
    (name) => `${name}@${require('vitest/package.json').version}`,
  );
  install(folder, tarball, '@babel/core', 'esbuild', 'happy-dom', ...react, ...others, ...vitest);
  folder.write({
    'money.js': `import { op } from 'proto-ops';
      export const cents = (amount) => ({ amount, [op.plus]: (other) => cents(amount + other.amount), [op.multiplies]: (k) => cents(amount * k), [op.greater]: (k) => amount > k });`,
    // Compiles a file with Babel, bundles it for a browser, and runs it there.
    'page.cjs': `const { transformFileSync } = require('@babel/core');
      module.exports = (file, options, after = (code) => code) => {
        const contents = after(transformFileSync(file, { configFile: false, ...options }).code);
        const { outputFiles } = require('esbuild').buildSync({ stdin: { contents, resolveDir: __dirname }, bundle: true, write: false, conditions: ['browser'] });
        const window = new (require('happy-dom').Window)();
        for (const name of ['document', 'navigator', 'Node', 'Element', 'Text', 'Comment']) globalThis[name] ??= window[name];
        globalThis.window = window;
        (0, eval)(outputFiles[0].text);
      };`,
  });
}, 600_000);

const run = (script) => JSON.parse(folder.write({ 'script.cjs': script }).run('node', 'script.cjs'));

test.each(outputs)("React Compiler compiles every marked component, with output: '%s'", (output) => {
  folder.write({
    'react.jsx': `'use proto';
      import * as React from 'react';
      import { useEffect, useRef, useState } from 'react';
      import { renderToStaticMarkup } from 'react-dom/server';
      import { cents } from './money.js';
      const store = { useRate: () => 2 };
      export function useTotal(items) { const [tip] = useState(1); return items.reduce((sum, item) => sum + item.price * item.count, cents(tip)); }
      export function Row({ item, onPick }) { return <li className={item.count > 1 ? item.name.toUpperCase() : 'one'} onClick={() => onPick(item.count + 1)}>{(item.price * item.count).amount}</li>; }
      export function List({ items }) { return <ul>{items.filter((item) => item.count > 0).map((item) => <Row key={item.name} item={item} />)}</ul>; }
      export function Badge({ total, names }) { return <b>{total > 5 && <i>{names[0] || 'none'}</i>}{names.length === 0 ? <u /> : null}</b>; }
      export function Counter({ start }) {
        const [count, setCount] = React.useState(start), box = useRef(null), rate = store.useRate();
        useEffect(() => { if (box.current) box.current.focus(); setCount(count * rate); }, [count, rate]);
        let steps = 0;
        for (let i = 0; i < count; i++) steps += i % 2;
        steps++;
        return <input ref={box} defaultValue={steps * rate} />;
      }
      export function Cart({ items }) {
        const total = useTotal(items), label = items[0] && items[0].name;
        return <><List items={items} /><Badge total={total} names={[label]} /><Counter start={4} /></>;
      }
      globalThis.html = renderToStaticMarkup(<Cart items={[{ name: 'a', price: cents(3), count: 2 }, { name: 'b', price: cents(9), count: 0 }]} />);`,
  });
  const { events, html } =
    run(`const events = [], logger = { logEvent: (_, event) => events.push(event.kind === 'CompileSuccess' ? event.fnName : String(event.detail?.reason ?? event.data)) };
    require('./page.cjs')('react.jsx', { plugins: [['proto-ops/babel', { output: '${output}' }], ['babel-plugin-react-compiler', { logger }]], presets: [['@babel/preset-react', { runtime: 'automatic' }]] });
    console.log(JSON.stringify({ events, html }));
    process.exit();`);
  expect(events).toEqual(['useTotal', 'Row', 'List', 'Badge', 'Counter', 'Cart']);
  expect(html).toBe('<ul><li class="A">6</li></ul><b><i>a</i></b><input value="6"/>');
});

test.each(outputs)("Solid mounts a conditional child once, with output: '%s'", (output) => {
  folder.write({
    'solid.jsx': `'use proto';
      import { createSignal } from 'solid-js';
      import { render } from 'solid-js/web';
      import { cents } from './money.js';
      const [n, setN] = createSignal(1), mounts = [], boxes = [];
      const Child = (props) => (mounts.push(props.name), props.name);
      const Gate = (props) => <p>{props.open > 0 ? props.children : null}</p>;
      const Sum = (props) => <p>{n() * 100 + props.k}</p>;
      function App() {
        return <div ref={boxes[0]}>
          {n() > 0 && <Child name="a" />}{cents(n()) > 0 && n() < 9 && <Child name="b" />}
          {n() < 0 ? <Child name="no" /> : n() > 0 ? <Child name="c" /> : null}
          <Gate open={n()}><Child name="d" /></Gate><Sum k={n() + n()} />{(cents(n()) * 2).amount}
        </div>;
      }
      render(App, document.body);
      setN(2);
      setN(3);
      console.log(JSON.stringify([mounts, document.body.textContent, boxes.length]));`,
  });
  const result = run(
    `require('./page.cjs')('solid.jsx', { plugins: [['proto-ops/babel', { output: '${output}' }]], presets: ['babel-preset-solid'] });`,
  );
  expect([result[0].sort(), ...result.slice(1)]).toEqual([['a', 'b', 'c', 'd'], 'abcd3066', 1]);
});

test.each(outputs)("Svelte's runes stay reactive, with output: '%s'", (output) => {
  folder.write({
    'cart.svelte.js': `'use proto';
      import { cents } from './money.js';
      class Cart { count = $state(1); price = $state.raw(cents(5)); total = $derived(this.price * this.count + cents(1)); }
      function make() {
        let tip = $state(1);
        const cart = new Cart(), all = $derived(cart.count * 1000 + (cart.total + cents(tip)).amount);
        return () => { const before = all; cart.count++; tip += 2; return [before, all]; };
      }
      console.log(JSON.stringify(make()()));`,
  });
  const after = "(code) => require('svelte/compiler').compileModule(code, { filename: 'cart.svelte.js' }).js.code";
  expect(
    run(
      `require('./page.cjs')('cart.svelte.js', { plugins: [['proto-ops/babel', { output: '${output}' }]] }, ${after});`,
    ),
  ).toEqual([1007, 2014]);
});

test('Metro builds a bundle that runs without what Hermes lacks', () => {
  folder.write({
    'babel.config.js':
      "module.exports = { presets: ['module:@react-native/babel-preset'], plugins: ['proto-ops/babel'] };",
    'metro.config.js': 'module.exports = { maxWorkers: 1, cacheStores: [], resolver: { useWatchman: false } };',
    'native.js': `'use proto';
      import { evaluate, terminal } from 'proto-ops';
      import { defineOperators } from 'proto-ops';
      import { cents } from './money.js';
      class Price { constructor(k) { this.k = k; } }
      defineOperators(Price, { negate: (price) => -price.k });
      function total(list, rate = list.length > 1 ? 2 : 1) { let sum = cents(0); for (const item of list) sum += item * rate; return sum; }
      console.log(total([cents(1), cents(2)]).amount, evaluate(terminal(2) * 3), -new Price(4));`,
    'old-engine.cjs': 'delete Array.prototype.at; delete Object.hasOwn; require("./metro-out.js");',
  });
  folder.run(bin(folder, 'metro'), 'build', 'native.js', '--out', 'metro-out.js', '--source-map');
  folder.run('rm', 'babel.config.js');
  expect(folder.run('node', 'old-engine.cjs')).toBe('6 6 -4\n');
}, 300_000);

test('webpack finds the files of a computed import', () => {
  folder.write({
    'site/locale/en.js': "export default 'hello';",
    'site/locale/no.js': "export default 'hei';",
    'site/main.js': `'use proto';
      const greet = (names, i) => import('./locale/' + names[i] + '.js'), pick = (flag) => require(flag ? './locale/en.js' : './locale/no.js');
      greet(['en', 'no'], 1).then((module) => console.log(module.default, pick(process.argv.length > 0).default));`,
    'webpack.config.js':
      "module.exports = { mode: 'production', target: 'node', entry: './site/main.js', plugins: [require('proto-ops/webpack')()] };",
  });
  expect(folder.run(bin(folder, 'webpack'))).not.toMatch(/warning/i);
  expect(folder.run('node', 'dist/main.js')).toBe('hei hello\n');
});

test.each(['v8', 'istanbul'])("Vitest's coverage with %s counts what the user wrote", (provider) => {
  const body = `export function price(items, rate, member) {
      let total = 0;
      for (let i = 0; i < items.length; i++) total += items[i].cost * rate;
      if (total > 100 && member) total -= 5;
      const label = member ? items[0].name.trim() : total < 0 ? 'refund' : 'guest';
      return label || total;
    }`;
  folder.write({
    'covered/plain.js': `\n${body}`,
    'covered/marked.js': `'use proto';\n${body}`,
    'covered/price.test.js': `import { test } from 'vitest'; import * as plain from './plain.js'; import * as marked from './marked.js';
      test('price', () => { for (const { price } of [plain, marked]) [price([{ cost: 1, name: 'a' }], 2, true), price([], 2, false)]; });`,
    'covered/vitest.config.mjs': "import protoOps from 'proto-ops/vite'; export default { plugins: [protoOps()] };",
  });
  folder.run(
    bin(folder, 'vitest'),
    'run',
    '--root',
    'covered',
    '--coverage',
    `--coverage.provider=${provider}`,
    '--coverage.reporter=json-summary',
  );
  const summary = JSON.parse(readFileSync(folder.file('covered/coverage/coverage-summary.json'), 'utf8'));
  expect(summary[folder.file('covered/marked.js')]).toEqual(summary[folder.file('covered/plain.js')]);
  expect(summary[folder.file('covered/marked.js')].branches.total).toBe(10);
});
