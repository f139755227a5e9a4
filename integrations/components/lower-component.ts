import type { FileOptions } from '../../macro/lower-file';
import { SourceError } from '../../macro/source-error';
import type { LoweringOptions } from '../../macro/options';
import { macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { frontmatterOf, inPlace, scriptBlocks, type ScriptBlock } from '../../macro/scopes/script-blocks';
import { lowerSource, markingOf, type Lowered } from '../lower-source';
import { unlowered } from '../safety-net';
import type { Script } from '../with-babel';
import { lowerTemplate } from './lower-template';
import { breaksIn, splice, withoutMargin, type Edit } from './splice';
import { sveltePassages, vuePassages } from './templates';

export const componentFile = /\.(?:vue|svelte|astro)$/;

const markerImport = new RegExp(
  String.raw`^[ \t]*import\s*(\{[^}]*\}|\*\s*as\s+\S+)\s*from\s*['"]${macroModule}['"]`,
  'gm',
);

export function scriptOf(markup: string, file: string, block: ScriptBlock): Script {
  const language = block.attributes.lang?.replace('typescript', 'ts') ?? 'js';
  return { source: inPlace(markup, block), file, format: 'bundled', language, keepsLines: true };
}

/** Refuses a marker in a script that goes to the browser as it is. */
export function checkInlineScripts(markup: string, file: string, isBundled: (block: ScriptBlock) => boolean): void {
  for (const block of scriptBlocks(markup))
    if (!isBundled(block) && markingOf(scriptOf(markup, file, block))) throw unlowered(file, 'inline');
}

/** Svelte watches writes to stores, and in a component with no runes, to every variable of its script. */
function trackedRootsIn(markup: string, file: string): FileOptions['trackedRoots'] {
  if (!file.endsWith('.svelte')) return undefined;
  return /\$(?:state|derived|effect|props)(?:\.\w+)?\s*[(<]/.test(markup) ? 'stores' : 'all';
}

/** Code that Astro and Vue move out of a script, and so away from any function that lowering has declared in it. */
const movedCode =
  /\bgetStaticPaths\b|\bwithDefaults\b|\bdefine(?:Props|Model|Emits|Options)\b[^]*\b(?:default|validator)\b/;

/** Lowers a Vue, Svelte or Astro component before its framework reads it. */
export function lowerComponent(text: string, file: string, given: LoweringOptions): Lowered | undefined {
  if (!mayHaveMarker(text)) return undefined;
  const markup = text.replace(/^\uFEFF/, '');
  const options = { ...given, trackedRoots: trackedRootsIn(markup, file) };
  const isAstro = file.endsWith('.astro');
  // Astro makes a module of each script that has no attributes, and that is lowered when it arrives.
  if (isAstro) checkInlineScripts(markup, file, ({ attributes }) => Object.keys(attributes).length === 0);
  const blocks = isAstro ? [frontmatterOf(markup) ?? []].flat() : scriptBlocks(markup);
  const scripts = blocks.map((block) => scriptOf(markup, file, block));

  // What one script imports, the other scripts and the template can use.
  const found = scripts.map(({ source }) => [...source.replace(/;/g, '\n').matchAll(markerImport)]);
  const importsIn = (matches: RegExpExecArray[]): string =>
    matches.map(([statement]) => `${statement.trim()};`).join('');
  const imports = importsIn(found.flat());
  const names = found.flat().flatMap(([, list]) => list!.match(/[\w$]+(?=\s*(?:[,}]|$))/g) ?? []);
  const owner = found.findIndex(({ length }) => length > 0);

  const edits: Edit[] = [];
  // Astro leaves a template's expressions as they are, so they are lowered in its output.
  let header = isAstro ? imports : '';
  const template = blocks.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), markup);
  if (!isAstro && names.some((name) => template.includes(name))) {
    const passages = (file.endsWith('.vue') ? vuePassages : sveltePassages)(markup, file, names);
    const marked = passages.filter(({ calls }) => calls.length > 0);
    if (marked.length > 0 && file.endsWith('.vue') && !blocks.some(({ attributes }) => 'setup' in attributes))
      throw new SourceError(
        `${file}: only with <script setup> can a template use a marker. Move the expression into a method or a computed property.`,
      );
    const lowered = lowerTemplate({ ...scripts[owner]!, source: markup }, marked, importsIn(found[owner]!), options);
    edits.push(...lowered.edits);
    header = lowered.header;
  }

  for (const [index, script] of scripts.entries()) {
    const borrows = found[index]!.length === 0 && names.some((name) => script.source.includes(name));
    const source = borrows ? `${script.source}\n${imports}` : script.source;
    const output = movedCode.test(source) ? 'size' : options.output;
    const hasMarkedPart =
      names.length > 0 || scripts.some((other) => other !== script && !!markingOf(other)?.scopes.length);
    const lowered = lowerSource(
      { ...script, source },
      { ...options, output, hasMarkedPart, sharedAs: `s${index}`, runsAsModule: true },
    );
    if (!lowered) continue;
    const { start, end } = blocks[index]!;
    const code = `${index === owner ? header.replace(/\s+/g, ' ') : ''}${withoutMargin(lowered.code, breaksIn(markup.slice(0, start)))}`;
    // Each of Astro's fences needs a line to itself.
    edits.push({ start, end, code: isAstro ? `\n${withoutMargin(code, 1).trimEnd()}\n` : code });
  }
  return edits.length > 0 ? splice(markup, file, edits) : undefined;
}
