// Each case is [source, the operators in it that are lowered, options]. Every other operator in it stays native.
// Names such as `a`, `b` and `f` are globals, which may hold anything.

const script = { file: 'sample.cjs' };

/** The cases for each row of "Code that stays native", under some words of that row. The whole file is marked. */
export const tableCases = {
  'Calls of standard globals': [
    ['Math.sin(a + b); String(a); require(a); require.resolve(a); eval(a); console.log(a);', ['a + b']],
    ['import.meta.glob(a); import.meta.hot.accept(a); module.hot.accept(a);', []],
    [
      '(Math.sin as F)(a); (Math).sin(a); (Math as M).sin(b); Math[a](b);',
      ['(Math as M).sin(b)', 'Math[a](b)', 'Math[a]'],
    ],
    [
      'Math.sin.call(a, b); String(a).trim(); module.other(a);',
      ['Math.sin.call(a, b)', 'String(a).trim()', 'module.other(a)'],
    ],
    ['function g(String) { String(a); } String(b);', ['String(a)']],
    ['function g() { Number(a); if (b) { var Number = c; } }', ['Number(a)']],
    ['function g(p = Number(a)) { const Number = c; Number(b); }', ['Number(b)']],
    ['{ class Date {} Date.now(a); } Date.now(b);', ['Date.now(a)']],
    ['try {} catch ({ JSON }) { JSON.parse(a); } for (const Symbol of c) Symbol(b);', ['JSON.parse(a)', 'Symbol(b)']],
    ["import { Number } from './mine'; Number(a);", ['Number(a)']],
    [
      'declare const Math: M; declare function String(x: any): any; interface Date {} Math.sin(a); String(a); Date.now();',
      [],
    ],
    ['namespace N { export const Math = c; } namespace N { Math.sin(a); } Math.sin(b);', ['Math.sin(a)']],
    ['function g() { { function String() {} } String(a); }', ['String(a)'], script],
    ['export function g() { { function String() {} } String(a); }', []],
  ],
  'Calls of what is imported from React': [
    ["import { memo } from 'react'; import React from 'react'; memo(a + b); React.memo(a);", ['a + b']],
    ["import * as solid from 'solid-js/web'; import { css } from './css.macro'; solid.render(a); css(a);", []],
    ["import { a as b } from 'astro:content'; import { test } from 'vitest'; b(c); test(c);", []],
    ["import { memo } from 'react'; memo(a)(b); function g(memo) { memo(c); }", ['memo(a)(b)', 'memo(c)']],
    ["import { memo } from 'reactive'; const { ref } = require('vue'); memo(a); ref(a);", ['memo(a)', 'ref(a)']],
  ],
  'Calls of hooks': [
    ['const useRate = c; useRate(a + b); hooks.useRate(a); use3D(a);', ['a + b']],
    [
      'user(a); use(a); o.hooks.useRate(a); useRate(a)(b);',
      ['user(a)', 'use(a)', 'o.hooks.useRate(a)', 'useRate(a)(b)'],
    ],
    ['$state(a); $derived.by(a); $inspect(a).with(b); defineProps(a); jest.fn(a); vi.fn(a);', []],
    ['const $state = c; $state(a); jest.fn(a).mockName(b);', ['$state(a)', 'jest.fn(a).mockName(b)']],
  ],
  'in the argument of `import()`': [
    ["import('./' + a + '.js'); require(`./` + a * b); new URL('./' + a, import.meta.url);", ['a * b']],
    ["import(a ? './x' : './' + b); import(a + b); new URL('./' + a, b);", ['a + b', "'./' + a"]],
    ["import(a ?? './' + b); import(a || './' + c);", ["a || './' + c", "'./' + c"]],
    ["const require = c; require('./' + a);", ["require('./' + a)", "'./' + a"]],
  ],
  'A `?:` in JSX': [
    ['<p title={a ? <b /> : c}>{a < b ? c * d : f(<></>)}</p>;', ['a < b', 'c * d', 'f(<></>)']],
    ['<p>{a ? b : c}{a ? <i /> : b ? c : d}</p>; a ? <b /> : c;', ['a ? b : c', 'b ? c : d', 'a ? <b /> : c']],
    ['<p>{a && (b ? <i /> : c)}{__DEV__ && (c ? <i /> : d)}</p>;', ['a && (b ? <i /> : c)', 'b ? <i /> : c']],
  ],
  'The subscript in `ref=': [
    [
      '<p ref={list[a + b]} id={list[c]} />; <p ref={[list[d]]} />; <p ref={list[e]!} />;',
      ['a + b', 'list[c]', 'list[d]'],
    ],
  ],
  'Tests of `process.env.X`': [
    ["process.env.X === 'x'; !import.meta.env.DEV; __DEV__ && a; process.browser ? a : b; module.hot || a;", []],
    ["const mode = 'x'; process.env.X === mode; process.env.X === a;", ['process.env.X === a']],
    [
      'a && __DEV__; __DEV__ + 1; __dev__ && a; process.other && a;',
      ['a && __DEV__', '__DEV__ + 1', '__dev__ && a', 'process.other && a'],
    ],
    ['declare const __DEV__: boolean; __DEV__ && a; function g(process) { !process.env.X; }', ['!process.env.X']],
  ],
  'All of the arguments of `jest.mock()`': [
    ["jest.mock('x', () => a + f(b)); vi.hoisted(() => a[b]); vi.mock('x', () => c + d);", ['c + d']],
    ["import { jest } from '@jest/globals'; jest.mock('x', () => a + b);", []],
    ["jest.mock('x', () => { 'use proto'; a + b; });", ['a + b']],
    ["const jest = c; jest.mock('x', () => a + b);", ["jest.mock('x', () => a + b)", 'a + b']],
  ],
  "All of a TypeScript enum's initialisers": [
    ['enum E { A = a + b, B = f(A) } E[a];', ['E[a]']],
    ['const enum E { A } E[a + b]; function g(E) { E[a]; E[a] = b; }', ['a + b']],
    ["import { proto } from 'proto-ops/macro'; enum E { A = proto(a + b) + c }", ['proto(a + b)', 'a + b']],
  ],
  '`=` on a global': [['declare const k: T; const own = c; k = a; other = a; k += a; own = a;', ['k += a', 'own = a']]],
  'bare names inside `with`': [
    ['with (o) { f(a + b); a += b; a++; a &&= b; o.m(a); o.p += b; }', ['a + b', 'o.m(a)', 'o.p += b'], script],
    ['const k = c; with (o) { k = a; Math.sin(a); a === undefined; }', ['Math.sin(a)', 'a === undefined'], script],
  ],
  'The subscript of `o[k]?.()`': [
    ['function g(p = o[a]?.(), q = o[b]`x`) { o[c]?.(); o[d]`x`; }', ['o[c]', 'o[d]']],
    ['class C { p = o[a]?.(); q = () => o[b]?.(); static { o[c]?.(); } }', ['o[b]', 'o[c]']],
    ['function g(p = -o[a]?.()) {}', ['-o[a]?.()', 'o[a]']],
  ],
  'an operator around a direct `eval`': [
    ['function g(p = eval(a + b) * c) { eval(a) * d; } class C { p = -eval(a); }', ['a + b', 'eval(a) * d'], script],
    ['export function g(p = eval(a) * c) {}', ['eval(a) * c']],
  ],
  'A decorator of a parameter that is an array pattern': [
    [
      'class C { m(@limit(a + b) [p], @limit(a - b) [q] = c, @limit(c) { r }) {} }',
      ['limit(a - b)', 'a - b', 'limit(c)'],
    ],
  ],
};

/** The other rules that keep code native in a scope. The whole file is marked. */
export const ruleCases = {
  'comparisons with undefined': [
    ['a === undefined; undefined != a; a < void 0; a === (undefined); a === (undefined as any);', []],
    ['a === void b; a === null; a + undefined;', ['a === void b', 'a === null', 'a + undefined']],
    ['function g(undefined) { a === undefined; }', ['a === undefined']],
  ],
  'optional chains, super and function literals': [
    ['a?.[b]; a?.b[c]; a?.(b); a?.b!(c); (a?.b)(c); (a?.b)[c]; (() => {})(); new a[b]();', ['(a?.b)[c]', 'a[b]']],
    ['class C extends D { constructor() { super(a); super[a]; super[a] = b; super[a] += c; } }', ['super[a] += c']],
  ],
  'subscripts that are written to': [
    ['delete a[b]; [a[b], ...a[c]] = d; ({ p: a[b], ...a[c] } = d); for (a[b] of c); a[b] ??= c;', []],
    ['[a[b] = c[d]] = e; ({ [a[c]]: p = a[d] } = e); [(a[b] satisfies T)] = c;', ['c[d]', 'a[c]', 'a[d]']],
    ['a[b] = c; a[c]++;', ['a[b] = c', 'a[b]', 'a[c]++', 'a[c]']],
  ],
  'plain assignments': [
    ["import { i } from './i'; const k = c; let v = c; i = a; k = a; v = a; o.p = a; [k = a] = b;", ['i = a', 'k = a']],
  ],
  'logical assignments': [
    ["a ||= b; a ||= true; a ||= []; a ||= 'x'; a ||= new B(); a ||= () => {}; a ??= b;", ['a ||= b', 'a ||= true']],
    ['a &&= b; a &&= [a]; this.p &&= [this.p]; o[0] &&= [o?.[0]]; const k = c; k &&= [k];', ['a &&= b', 'k &&= [k]']],
  ],
  commas: [
    ['a, b; void (a, b); for (a, b; ; a, b); (a, b) as T; f((a, c));', ['f((a, c))', 'a, c']],
    ['c && (a, b); c ? (a, b) : d; c ?? (a, b);', ['c && (a, b)', 'c ? (a, b) : d']],
  ],
  'the option nativeCalls': [
    [
      'css(a + b); i18n.t(a); css.keyframes(a)(b); cssText(a); i18n.other(a);',
      ['a + b', 'cssText(a)', 'i18n.other(a)'],
      { nativeCalls: ['css', 'i18n.t'] },
    ],
    [
      "import { css as style } from 'x'; import lib from 'lib/sub'; import other from 'library'; style(a); lib.f(a); other(a);",
      ['other(a)'],
      { nativeCalls: ['css', { from: 'lib' }] },
    ],
  ],
};

const importsMarkers = "import { native, proto } from 'proto-ops/macro';";

/** Where a scope begins and ends. Only the markers that a case shows apply. */
export const edgeCases = {
  "a method's decorators and key": [
    ["class C { @limit(a + b) [c + d](p = e + f) { 'use proto'; g + h; } }", ['e + f', 'g + h']],
    ["class C { @limit(a + b) get p() { 'use proto'; } } ({ [c + d]() { 'use proto'; } });", []],
    ["'use proto'; @(a + b) class C { @(c + d) [e + f]() {} @(g + h) p; }", ['a + b', 'c + d', 'e + f', 'g + h']],
    ["'use proto'; class C { @Number(a) [Number(b)](Number) { Number(c); } }", ['Number(c)']],
  ],
  "a parameter's decorators": [
    [
      "class C { constructor(@(a + b) private p, @(c + d) q = e) { 'use proto'; } m(@(e + f) p) {} }",
      ['a + b', 'c + d'],
    ],
  ],
  'classes and namespaces': [
    [
      "function g() { 'use proto'; class C extends (a + b) { p = c + d; accessor q = -e; static { e + f; } } }",
      ['a + b', 'c + d', '-e', 'e + f'],
    ],
    ["class C { constructor() { 'use proto'; } p = a + b; static { c + d; } }", []],
    ["namespace N { a + b; export function g() { 'use proto'; c + d; } proto: { e + f; } }", ['c + d', 'e + f']],
  ],
  directives: [
    ['function g() { \'use strict\'; "use proto"; a + b; } c + d;', ['a + b']],
    ["const g = (p = a + b) => { 'use proto staged'; c + d; };", ['a + b', 'c + d']],
    [String.raw`function g() { 'use\x20proto'; a + b; }`, []],
  ],
  'the label': [
    [
      'proto: { a + b; } proto: if (c) -a; proto: for (;;) -b; proto: other: -c; other: { -d; }',
      ['a + b', '-a', '-b', '-c'],
    ],
    [
      'proto: do -a; while (c); proto: while (c) -b; proto: try { -c; } finally {} proto: switch (-d) {}',
      ['-a', '-b', '-c', '-d'],
    ],
    ['proto: for (p in -a); proto: for (p of -b);', ['-a', '-b']],
    ['proto: a + b; function g() { proto: return c + d; }', []],
  ],
  'proto() and native()': [
    [
      `${importsMarkers} proto(a + native(b + proto(-c))) + d;`,
      ['proto(a + native(b + proto(-c)))', 'a + native(b + proto(-c))', 'native(b + proto(-c))', 'proto(-c)', '-c'],
    ],
    [`${importsMarkers} native(() => { a + b; proto: { -c; } });`, ['native(() => { a + b; proto: { -c; } })', '-c']],
    [`${importsMarkers} delete proto(a[b]); proto((c, d));`, ['proto(a[b])', 'a[b]', 'proto((c, d))']],
  ],
  'ways to import the markers': [
    ["import { proto as p } from 'proto-ops/macro'; (p)(-a); proto(-b);", ['(p)(-a)', '-a']],
    [
      "import * as m from 'proto-ops/macro'; m.proto(-a); (0, m.proto)(-b);",
      ['m.proto(-a)', '-a', '(0, m.proto)(-b)', '-b'],
    ],
    ["import m = require('proto-ops/macro'); m.proto(-a);", ['m.proto(-a)', '-a']],
    ["function g() { const { 'proto': p } = require('proto-ops/macro'); p(-a); } p(-b);", ['p(-a)', '-a'], script],
    ["const { proto } = load('proto-ops/macro'); proto(-a);", [], script],
    ["import { proto } from 'proto-ops/guard'; proto(-a);", ['proto(-a)', '-a']],
    ["import 'proto-ops/guard'; -a; proto: { -b; }", ['-b']],
  ],
  'a shadowed marker': [
    [
      "const { proto } = require('proto-ops/macro'); function g() { proto(-a); { function proto() {} proto(-b); } }",
      ['proto(-a)', '-a'],
      script,
    ],
    [`${importsMarkers} function g() { proto(-a); { var proto = c; } } (function proto() { proto(-b); });`, []],
    [`${importsMarkers} switch (c) { case 1: const proto = c; case 2: proto(-a); }`, []],
    [`${importsMarkers} class C { constructor(private proto) { proto(-a); } }`, []],
  ],
  'built-ins in a staged function': [
    ["function g(Other) { 'use proto staged'; Math.sin(a); Math.sin(1); String(a); useRate(a); }", ['Math.sin(a)']],
  ],
};

/** Modules that each have one `?:`, and whether it is staged. */
export const stagingCases = [
  ["function g() { 'use proto staged'; return t ? a : b; }", true],
  ["function g() { 'use proto staged'; return () => (t ? a : b); }", true],
  ["function g(p = t ? a : b) { 'use proto staged'; }", false],
  ["'use proto staged'; class C { m() { return t ? a : b; } }", true],
  ["'use proto staged'; class C extends (t ? a : b) {}", true],
  ["'use proto staged'; class C { p = t ? a : b; }", false],
  ["'use proto staged'; class C { [t ? a : b]() {} }", false],
  ["'use proto staged'; class C { static { t ? a : b; } }", false],
  ["'use proto staged'; namespace N { t ? a : b; }", false],
  ["'use proto staged'; <p>{t ? a : b}</p>;", false],
  [`'use proto staged'; ${importsMarkers} native(proto(t ? a : b));`, true],
  [`'use proto staged'; ${importsMarkers} native(() => proto(t ? a : b));`, false],
];

/** Modules, and whether `t` is checked as a condition in them. */
export const conditionCases = [
  ["'use proto'; if (t);", true],
  ["'use proto'; <p>{t ? <b /> : c}</p>;", true],
  ["'use proto staged'; <p>{t ? <b /> : c}</p>;", true],
  ["'use proto'; import(t ? './a' : './b');", true],
  [`${importsMarkers} if (proto(t));`, true],
  [`${importsMarkers} proto(!t) && a;`, true],
  [`${importsMarkers} proto(t) && a;`, false],
  [`'use proto'; ${importsMarkers} if ((native(t)));`, false],
  ["'use proto'; if (__DEV__);", false],
  ["'use proto'; jest.mock('x', () => { if (t); });", false],
];
