// Lowers a Vue, Svelte or Astro component before its framework compiles it. A component is not one program but several
// parts that share their top-level names:
//
//   <script setup>
//   import { proto } from 'proto-ops/macro';
//   </script>
//   <template>{{ proto(price * count) }}</template>
//
// The compiler takes one script at a time, and recognises `proto` by its import. So each part is lowered on its own,
// with a copy of that import if it needs one, and the results are written back into the markup.
import type { FileOptions } from '../../macro/lower-file';
import type { LoweringOptions } from '../../macro/options';
import { macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { frontmatterOf, scriptBlocks, type ScriptBlock } from '../../macro/scopes/script-blocks';
import { SourceError } from '../../macro/source-error';
import { lowerSource, scanMarkers } from '../lower-source';
import { withoutByteOrderMark } from '../read-source';
import type { Script } from '../run-babel';
import type { MappedCode } from '../source-maps';
import { applyEdits, countLineBreaks, joinFirstLines, type Edit } from './edits';
import { lowerTemplate, type LoweredTemplate } from './lower-template';
import { refuseMarkedInlineScripts, scriptOfBlock } from './scripts';
import { svelteExpressions, vueExpressions } from './template-expressions';

/** One script of a component. */
interface ScriptPart {
  readonly block: ScriptBlock;
  readonly script: Script;
  /** The script's imports from `proto-ops/macro`, as source code. It is empty if there are none. */
  readonly markerImports: string;
  /** The local names that those imports declare. */
  readonly markerNames: readonly string[];
}

interface Component {
  readonly file: string;
  readonly markup: string;
  readonly isAstro: boolean;
  readonly parts: readonly ScriptPart[];
  /** The marker imports of all the scripts together, and their names. Every script and the template can use them. */
  readonly markerImports: string;
  readonly markerNames: readonly string[];
  readonly options: FileOptions;
}

/** Matches an import from `proto-ops/macro` that starts a line, and captures its `{ … }` or its `* as name`. */
const markerImportPattern = new RegExp(
  String.raw`^[ \t]*import\s*(\{[^}]*\}|\*\s*as\s+\S+)\s*from\s*['"]${macroModule}['"]`,
  'gm',
);

/** Matches the last word of each item in an import clause, which is the item's local name. */
const localNamePattern = /[\w$]+(?=\s*(?:[,}]|$))/g;

function readScriptPart(markup: string, file: string, block: ScriptBlock): ScriptPart {
  const script = scriptOfBlock(markup, file, block);
  const oneStatementPerLine = script.source.replace(/;/g, '\n');
  const imports = [...oneStatementPerLine.matchAll(markerImportPattern)];
  return {
    block,
    script,
    markerImports: imports.map(([statement]) => `${statement.trim()};`).join(''),
    markerNames: imports.flatMap(([, clause = '']) => clause.match(localNamePattern) ?? []),
  };
}

/**
 * The variables whose assignments Svelte's compiler looks for, and which must therefore stay visible after lowering. In
 * a component that uses runes, those are only the stores. In one that does not, they are all the variables of the
 * script.
 */
function trackedRootsIn(markup: string, file: string): FileOptions['trackedRoots'] {
  if (!file.endsWith('.svelte')) return undefined;
  const usesRunes = /\$(?:state|derived|effect|props)(?:\.\w+)?\s*[(<]/.test(markup);
  return usesRunes ? 'stores' : 'all';
}

function readComponent(markup: string, file: string, options: LoweringOptions): Component {
  const isAstro = file.endsWith('.astro');
  // In Astro, only the frontmatter shares its names with the template. Its `<script>` tags are for the browser.
  const blocks = isAstro ? [frontmatterOf(markup) ?? []].flat() : scriptBlocks(markup);
  const parts = blocks.map((block) => readScriptPart(markup, file, block));
  return {
    file,
    markup,
    isAstro,
    parts,
    markerImports: parts.map((part) => part.markerImports).join(''),
    markerNames: parts.flatMap((part) => part.markerNames),
    options: { ...options, trackedRoots: trackedRootsIn(markup, file) },
  };
}

const mentionsMarker = (text: string, { markerNames }: Component): boolean =>
  markerNames.some((name) => text.includes(name));

/** `importingPart` is the first script that imports a marker. */
function lowerTemplateOf(component: Component, importingPart: ScriptPart): LoweredTemplate {
  const { file, markup, parts, markerNames, options } = component;
  // Astro copies a template's expressions into its output unchanged, so the Vite plugin lowers them there, in a second
  // pass. That pass needs the import of the markers, which lowering the frontmatter has removed, so it is put back.
  if (component.isAstro) return { edits: [], header: component.markerImports };

  const outsideScripts = parts.reduceRight(
    (text, { block }) => text.slice(0, block.start) + text.slice(block.end),
    markup,
  );
  if (!mentionsMarker(outsideScripts, component)) return { edits: [], header: '' };

  const isVue = file.endsWith('.vue');
  const findExpressions = isVue ? vueExpressions : svelteExpressions;
  const expressions = findExpressions(markup, file, markerNames).filter(({ markerCalls }) => markerCalls.length > 0);
  // Without `<script setup>`, a Vue template cannot see the script's imports, and so could not call the runtime.
  if (isVue && expressions.length > 0 && !parts.some(({ block }) => 'setup' in block.attributes)) {
    throw new SourceError(
      `${file}: only with <script setup> can a template use a marker. Move the expression into a method or a computed property.`,
    );
  }
  return lowerTemplate({ ...importingPart.script, source: markup }, expressions, importingPart.markerImports, options);
}

/**
 * Matches code that Astro or Vue moves out of its script, such as the default values of props. There it could not reach
 * the helper functions that the 'speed' output declares in the script, so such a script gets the 'size' output.
 */
const hoistedCodePattern =
  /\bgetStaticPaths\b|\bwithDefaults\b|\bdefine(?:Props|Model|Emits|Options)\b[^]*\b(?:default|validator)\b/;

function lowerScript(component: Component, part: ScriptPart, index: number): string | undefined {
  const { parts, markerImports, markerNames, options } = component;
  const { script } = part;
  // The copy of the import goes at the end, where it moves no line. Lowering removes it again.
  const usesImportOfOtherScript = !part.markerImports && mentionsMarker(script.source, component);
  const source = usesImportOfOtherScript ? `${script.source}\n${markerImports}` : script.source;
  const hasScopes = (other: ScriptPart): boolean => Boolean(scanMarkers(other.script)?.scopes.length);
  return lowerSource(
    { ...script, source },
    {
      ...options,
      output: hoistedCodePattern.test(source) ? 'size' : options.output,
      hasMarkedPart: markerNames.length > 0 || parts.some((other) => other !== part && hasScopes(other)),
      sharedAs: `s${index}`,
      runsAsModule: true,
    },
  )?.code;
}

/** The edit that replaces a script with its lowered code, with `header` in front of it on the same line. */
function editForScript({ markup, isAstro }: Component, block: ScriptBlock, header: string, lowered: string): Edit {
  const { start, end } = block;
  // The lowered code starts with one line for each line of markup above the script. See `scriptOfBlock`.
  const linesAbove = countLineBreaks(markup.slice(0, start));
  const code = header.replace(/\s+/g, ' ') + joinFirstLines(lowered, linesAbove);
  if (!isAstro) return { start, end, code };
  // Each `---` around the frontmatter needs a line to itself, so the code must start on the next line.
  return { start, end, code: `\n${joinFirstLines(code, 1).trimEnd()}\n` };
}

/** Returns `undefined` if the component has nothing to lower. */
export function lowerComponent(text: string, file: string, options: LoweringOptions): MappedCode | undefined {
  if (!mayHaveMarker(text)) return undefined;
  const markup = withoutByteOrderMark(text);
  const component = readComponent(markup, file, options);
  // Astro bundles a `<script>` only if it has no attributes. We lower that later, when it arrives as a module.
  if (component.isAstro)
    refuseMarkedInlineScripts(markup, file, ({ attributes }) => Object.keys(attributes).length === 0);

  const importingPart = component.parts.find((part) => part.markerImports);
  const template = importingPart ? lowerTemplateOf(component, importingPart) : { edits: [], header: '' };

  const edits = [...template.edits];
  for (const [index, part] of component.parts.entries()) {
    const lowered = lowerScript(component, part, index);
    if (lowered === undefined) continue;
    const header = part === importingPart ? template.header : '';
    edits.push(editForScript(component, part.block, header, lowered));
  }
  return edits.length > 0 ? applyEdits(markup, file, edits) : undefined;
}
