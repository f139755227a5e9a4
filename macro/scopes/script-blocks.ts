// Finds the code in a Vue, Svelte or Astro component or in an HTML page, without needing that framework's parser.

/** Where the code of a `<script>`, or of Astro's frontmatter, stands in the markup. */
export interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  readonly attributes: Readonly<Record<string, string>>;
}

/**
 * Matches an HTML comment too, so that a script inside one is skipped. For a script, the groups are the opening tag,
 * its attributes and the code. A self-closing `<script />` has no code and does not match.
 */
const commentOrScript = /<!--[^]*?-->|(<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^'">])*)(?<!\/)>)([^]*?)<\/script\s*>/g;
const attribute = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
/** The groups are everything up to the end of the opening `---`, and the code. */
const frontmatter = /^((?:\s|<!--[^]*?-->)*---)([^]*?\n)[ \t]*---/;

/** An attribute with no value, such as `setup`, gets the empty string. */
function parseAttributes(text: string): Record<string, string> {
  const entries: [string, string][] = [];
  for (const [, name = '', doubleQuoted, singleQuoted, unquoted] of text.matchAll(attribute))
    entries.push([name, doubleQuoted ?? singleQuoted ?? unquoted ?? '']);
  return Object.fromEntries(entries);
}

/** The scripts of a component or a page. */
export function scriptBlocks(markup: string): ScriptBlock[] {
  const blocks: ScriptBlock[] = [];
  for (const match of markup.matchAll(commentOrScript)) {
    const [, openingTag, attributes = '', code = ''] = match;
    if (openingTag === undefined) continue;
    const start = match.index + openingTag.length;
    blocks.push({ start, end: start + code.length, attributes: parseAttributes(attributes) });
  }
  return blocks;
}

/** The code between the `---` lines at the top of an Astro component, which is always TypeScript. */
export function frontmatterOf(markup: string): ScriptBlock | undefined {
  const [, opening, code] = frontmatter.exec(markup) ?? [];
  if (opening === undefined || code === undefined) return undefined;
  return { start: opening.length, end: opening.length + code.length, attributes: { lang: 'ts' } };
}

/** Replaces everything but line breaks with spaces, so that what follows the text keeps its line and column. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/** A block's code, padded so that it has the same offsets, lines and columns as in the markup. */
export function inPlace(markup: string, { start, end }: Pick<ScriptBlock, 'start' | 'end'>): string {
  return blank(markup.slice(0, start)) + markup.slice(start, end);
}
