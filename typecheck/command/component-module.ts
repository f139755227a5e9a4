// Turns a Vue or Svelte component into a TypeScript module that the compiler can check. Everything outside its scripts
// is replaced by spaces, so each position in a script stays the same. Whatever the framework would declare for the
// scripts is added after the end.
import { blank, scriptBlocks, type ScriptBlock } from '../../macro/scopes/script-blocks';
import type { TypeScript } from '../typescript';

/** `framework` is the name of its package, 'vue' or 'svelte'. */
export function componentAsModule(ts: TypeScript, markup: string, framework: string): string {
  const scripts = scriptBlocks(markup).filter(isTypeScript);
  let code = '';
  for (const { start, end } of scripts) code += blank(markup.slice(code.length, start)) + markup.slice(start, end);

  return [
    code + blank(markup.slice(code.length)),
    // This brings in the framework's globals, such as `defineProps` and `$state`.
    `;import type {} from '${framework}';`,
    ...scripts.flatMap(({ attributes }) => declareTypeParameters(ts, attributes.generic ?? attributes.generics ?? '')),
    ...(framework === 'svelte' ? declareSvelteNames(code) : []),
    /\bexport\s+default\b/.test(code) ? '' : 'export default null as any;',
  ].join('\n');
}

function isTypeScript({ attributes }: ScriptBlock): boolean {
  return attributes.lang === 'ts' || attributes.lang === 'typescript';
}

/** A module has no type parameters, so `<script generic="T extends Item">` gives `type T = Item;`. */
function declareTypeParameters(ts: TypeScript, attribute: string): string[] {
  const parsed = ts.createSourceFile('', `function f<${attribute}>() {}`, ts.ScriptTarget.Latest, true);
  const typeParameters = parsed.statements.find(ts.isFunctionDeclaration)?.typeParameters ?? [];
  return typeParameters.map(({ name, constraint }) => `type ${name.text} = ${constraint?.getText() ?? 'unknown'};`);
}

/** A name such as `$count`, which reads the store `count`. Runes look the same, and are left out. */
const storeValue = /(?<![\w$.])\$(?!(?:state|derived|effect|props|bindable|inspect|host)\b)[a-z_]\w*/gi;
/** The `total` of `$: total = a + b`, which declares it unless it is declared already. */
const reactiveName = /(?<=^\s*\$:\s*)\w+(?=\s*=(?!=))/gm;

function declareSvelteNames(code: string): string[] {
  const storeValues = [...new Set(code.match(storeValue))];
  const isDeclared = (name: string): boolean => new RegExp(`\\b(?:let|var)\\s+${name}\\b`).test(code);
  const reactiveNames = [...new Set(code.match(reactiveName))].filter((name) => !isDeclared(name));
  return [
    ...storeValues.map(
      (name) =>
        `declare var ${name}: typeof ${name.slice(1)} extends import('svelte/store').Readable<infer T> ? T : never;`,
    ),
    ...reactiveNames.map((name) => `declare var ${name}: any;`),
    'declare var $$props: any, $$restProps: any, $$slots: any;',
  ];
}
