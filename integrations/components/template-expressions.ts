// Finds the calls of markers in a Vue or Svelte template, using the parser of the framework that the project has
// installed.
import { createRequire } from 'node:module';
import { blank } from '../../macro/scopes/script-blocks';
import { SourceError } from '../../macro/source-error';
import type { Range } from './edits';

/** A JavaScript expression in a template. Its range is a position in the component's markup. */
export interface TemplateExpression extends Range {
  /** The expression as JavaScript, with HTML entities such as `&lt;` decoded. */
  readonly code: string;
  /** The outermost calls of markers, as positions in `code`. */
  readonly markerCalls: readonly Range[];
  /** Makes JavaScript safe to write back into the markup at this place. */
  escape(code: string): string;
}

/** The fields that we read of any node, whether it belongs to a template or to the JavaScript in it. */
interface SyntaxNode {
  readonly type?: unknown;
  readonly callee?: { readonly name?: string; readonly object?: { readonly name?: string } };
  readonly content?: unknown;
  readonly ast?: unknown;
}

/** The nodes of a syntax tree that match, leaving out those inside another match. The tree may have cycles. */
function findOutermost<Match extends object>(
  tree: unknown,
  matches: (node: SyntaxNode) => node is SyntaxNode & Match,
  visited = new Set<unknown>(),
): Match[] {
  if (typeof tree !== 'object' || tree === null || visited.has(tree)) return [];
  visited.add(tree);
  if (matches(tree)) return [tree];
  return Object.values(tree).flatMap((child) => findOutermost<Match>(child, matches, visited));
}

/** Finds each `proto(…)`, and each `macro.proto(…)` where the markers were imported with `import * as macro`. */
function findMarkerCalls(tree: unknown, markerNames: readonly string[]): Range[] {
  return findOutermost<Range>(tree, (node): node is SyntaxNode & Range => {
    const name = node.callee?.name ?? node.callee?.object?.name ?? '';
    return node.type === 'CallExpression' && markerNames.includes(name);
  });
}

function loadCompiler<Compiler>(name: string, file: string): Compiler {
  try {
    return createRequire(file)(name);
  } catch {
    throw new SourceError(`${file}: its template has a marker, but ${name} cannot be loaded from there. Install it.`);
  }
}

interface VueCompiler {
  parse(source: string, options: object): { descriptor: { template?: { ast: unknown } | null } };
}

interface VueExpression {
  readonly content: string;
  /** Babel's tree for `content`. Vue makes none for an expression that is only a name. */
  readonly ast: unknown;
  readonly loc: Record<'start' | 'end', { readonly offset: number }>;
}

function isVueExpression(node: SyntaxNode): node is VueExpression {
  return typeof node.content === 'string' && Boolean(node.ast);
}

/** Encodes each character that could end an attribute or a `{{ }}`, or start a tag or an entity. */
function escapeForVue(code: string): string {
  return code.replace(/[&"'<]|\}(?=\})/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function vueExpressions(markup: string, file: string, markerNames: readonly string[]): TemplateExpression[] {
  const compiler = loadCompiler<VueCompiler>('vue/compiler-sfc', file);
  const { template } = compiler.parse(markup, { sourceMap: false }).descriptor;
  return findOutermost<VueExpression>(template?.ast, isVueExpression).map(({ content, ast, loc }) => ({
    start: loc.start.offset,
    end: loc.end.offset,
    code: content,
    // Vue puts an expression in parentheses before it parses it, which shifts every position by one.
    markerCalls: findMarkerCalls(ast, markerNames).map(({ start, end }) => ({ start: start - 1, end: end - 1 })),
    escape: escapeForVue,
  }));
}

interface SvelteCompiler {
  parse(source: string, options: object): { fragment: unknown };
}

/** Svelte's expressions are plain JavaScript with no entities, so each call of a marker can be replaced on its own. */
export function svelteExpressions(markup: string, file: string, markerNames: readonly string[]): TemplateExpression[] {
  // Styles may be in a language such as Sass, which Svelte's parser would refuse.
  const withoutStyles = markup.replace(/(?<=<style\b[^>]*>)[^]*?(?=<\/style>)/g, blank);
  const compiler = loadCompiler<SvelteCompiler>('svelte/compiler', file);
  const { fragment } = compiler.parse(withoutStyles, { modern: true, filename: file });
  return findMarkerCalls(fragment, markerNames).map(({ start, end }) => ({
    start,
    end,
    code: markup.slice(start, end),
    markerCalls: [{ start: 0, end: end - start }],
    escape: (code) => code,
  }));
}
