/** The code of a `<script>`, or of Astro's frontmatter. */
export interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  readonly attributes: Readonly<Record<string, string>>;
}

const commentOrScript = /<!--[^]*?-->|(<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^'">])*)(?<!\/)>)([^]*?)<\/script\s*>/g;
const attribute = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

/** The scripts of a component or a page. */
export function scriptBlocks(markup: string): ScriptBlock[] {
  return [...markup.matchAll(commentOrScript)].flatMap(({ 1: tag, 2: written = '', 3: code = '', index }) => {
    if (tag === undefined) return [];
    const pairs = [...written.matchAll(attribute)].map(([, name, a, b, c]) => [name!, a ?? b ?? c ?? ''] as const);
    return { start: index + tag.length, end: index + tag.length + code.length, attributes: Object.fromEntries(pairs) };
  });
}

export function frontmatterOf(markup: string): ScriptBlock | undefined {
  const [, fence, code] = /^((?:\s|<!--[^]*?-->)*---)([^]*?\n)[ \t]*---/.exec(markup) ?? [];
  return fence ? { start: fence.length, end: fence.length + code!.length, attributes: { lang: 'ts' } } : undefined;
}

/** Text of the same length and the same lines, with nothing in it. */
export const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** A block's code, at the line and column where it stands. */
export const inPlace = (markup: string, { start, end }: Pick<ScriptBlock, 'start' | 'end'>): string =>
  blank(markup.slice(0, start)) + markup.slice(start, end);
