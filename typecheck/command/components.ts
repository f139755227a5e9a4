import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { blank, scriptBlocks, type ScriptBlock } from '../../macro/scopes/script-blocks';
import type { TypeScript } from '../typescript';

/** A project's components are checked if it has their framework's own checker. */
const frameworks = [
  { extension: 'vue', tool: 'vue-tsc' },
  { extension: 'svelte', tool: 'svelte-check' },
];

/** Unused names, which the template may use, and what is wrong only because two scripts share one file. */
const doubtfulCodes = new Set([6133, 6192, 6196, 6198, 6199, 2300, 2451, 1232]);
const usedBeforeAssigned = 2454;
const noInputs = 18003;

function has(tool: string, folder: string): boolean {
  try {
    return !!createRequire(`${folder}/index.js`).resolve(`${tool}/package.json`);
  } catch {
    return false;
  }
}

export const hasComponentTools = (folder: string): boolean => frameworks.some(({ tool }) => has(tool, folder));

/** The type parameters that an attribute lists, as aliases of their constraints. */
function typeParameters(ts: TypeScript, list: string): string[] {
  const [holder] = ts.createSourceFile('', `function f<${list}>() {}`, ts.ScriptTarget.Latest, true).statements;
  const { typeParameters: found = [] } = holder as ts.FunctionDeclaration;
  return found.map(({ name, constraint }) => `type ${name.text} = ${constraint?.getText() ?? 'unknown'};`);
}

/** The names that Svelte declares: `$count` for a store, and `total` for `$: total = …`. */
function svelteNames(code: string): string[] {
  const stores = new Set(
    code.match(/(?<![\w$.])\$(?!(?:state|derived|effect|props|bindable|inspect|host)\b)[a-z_]\w*/gi),
  );
  const reactive = new Set(code.match(/(?<=^\s*\$:\s*)\w+(?=\s*=(?!=))/gm));
  const isDeclared = (name: string): boolean => new RegExp(`\\b(?:let|var)\\s+${name}\\b`).test(code);
  return [
    ...[...stores].map(
      (name) =>
        `declare var ${name}: typeof ${name.slice(1)} extends import('svelte/store').Readable<infer T> ? T : never;`,
    ),
    ...[...reactive].filter((name) => !isDeclared(name)).map((name) => `declare var ${name}: any;`),
    'declare var $$props: any, $$restProps: any, $$slots: any;',
  ];
}

/** A component as a TypeScript module, in which its scripts keep their lines and columns. */
function moduleOf(ts: TypeScript, markup: string, framework: string): string {
  const isTyped = ({ attributes }: ScriptBlock): boolean => /^(?:ts|typescript)$/.test(attributes.lang ?? '');
  const blocks = scriptBlocks(markup).filter(isTyped);
  let code = '';
  for (const { start, end } of blocks) code += blank(markup.slice(code.length, start)) + markup.slice(start, end);
  return [
    code + blank(markup.slice(code.length)),
    `;import type {} from '${framework}';`,
    ...blocks.flatMap(({ attributes }) => typeParameters(ts, attributes.generic ?? attributes.generics ?? '')),
    ...(framework === 'svelte' ? svelteNames(code) : []),
    /\bexport\s+default\b/.test(code) ? '' : 'export default null as any;',
  ].join('\n');
}

/** A project's components as modules. `App.vue` is named `App.vue.ts`, which an import of it resolves to. */
export function componentModules(ts: TypeScript, configFile: string | undefined): Map<string, string> {
  const wanted = configFile === undefined ? [] : frameworks.filter(({ tool }) => has(tool, dirname(configFile)));
  if (wanted.length === 0) return new Map();
  const extras = wanted.map(({ extension }) => ({
    extension,
    isMixedContent: true,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const parsed = ts.getParsedCommandLineOfConfigFile(configFile!, {}, host, undefined, undefined, extras);
  return new Map(
    (parsed?.fileNames ?? []).flatMap((file) => {
      const framework = wanted.find(({ extension }) => file.endsWith(`.${extension}`))?.extension;
      return framework ? [[`${file}.ts`, moduleOf(ts, ts.sys.readFile(file) ?? '', framework)] as const] : [];
    }),
  );
}

export const onDisk = (modules: ReadonlyMap<string, string>, file: string): string =>
  modules.has(file) ? file.slice(0, -'.ts'.length) : file;

/** A project of components alone has inputs after all. */
export const configErrors = (errors: readonly ts.Diagnostic[], modules: ReadonlyMap<string, string>): ts.Diagnostic[] =>
  errors.filter(({ code }) => code !== noInputs || modules.size === 0);

/** Moves diagnostics from the components' modules to the components. */
export function inComponents(
  ts: TypeScript,
  modules: ReadonlyMap<string, string>,
  found: readonly ts.Diagnostic[],
): ts.Diagnostic[] {
  return found.flatMap((diagnostic) => {
    const { file, code, start = 0 } = diagnostic;
    if (!file || !modules.has(file.fileName)) return diagnostic;
    const name = onDisk(modules, file.fileName);
    const markup = ts.sys.readFile(name) ?? '';
    // Svelte's props and `bind:this` assign from outside the script.
    if (doubtfulCodes.has(code) || start >= markup.length || (code === usedBeforeAssigned && name.endsWith('.svelte')))
      return [];
    // Diagnostics are sorted by `path`, which only a program would set.
    return {
      ...diagnostic,
      file: Object.assign(ts.createSourceFile(name, markup, ts.ScriptTarget.Latest), { path: name }),
    };
  });
}
