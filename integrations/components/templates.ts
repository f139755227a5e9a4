import { createRequire } from 'node:module';
import { blank } from '../../macro/scopes/script-blocks';
import { SourceError } from '../../macro/source-error';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of a template that holds calls of markers. */
export interface Passage extends Range {
  /** Its code, once the markup's escapes have been read. */
  readonly code: string;
  /** Positions in `code`. */
  readonly calls: readonly Range[];
  escape(code: string): string;
}

type Tree = Record<string, unknown>;

/** The outermost parts of a syntax tree that pass a test. */
function outermost<Found>(tree: unknown, test: (node: Tree) => boolean, seen = new Set<unknown>()): Found[] {
  if (typeof tree !== 'object' || tree === null || seen.has(tree)) return [];
  seen.add(tree);
  return test(tree as Tree) ? [tree as Found] : Object.values(tree).flatMap((part) => outermost(part, test, seen));
}

function markerCalls(tree: unknown, names: readonly string[]): Range[] {
  return outermost(tree, ({ type, callee }) => {
    const { name, object } = (callee ?? {}) as { name?: string; object?: { name?: string } };
    return type === 'CallExpression' && names.includes(name ?? object?.name ?? '');
  });
}

/** The framework's own parser, as the project has it. */
function compilerFor<Compiler>(file: string, name: string): Compiler {
  try {
    return createRequire(file)(name) as Compiler;
  } catch {
    throw new SourceError(`${file}: its template has a marker, but ${name} cannot be loaded from there. Install it.`);
  }
}

interface VueExpression {
  readonly content: string;
  readonly ast: unknown;
  readonly loc: Record<'start' | 'end', { readonly offset: number }>;
}

export function vuePassages(source: string, file: string, names: readonly string[]): Passage[] {
  type Compiler = { parse(source: string, options: object): { descriptor: { template?: { ast: unknown } | null } } };
  const { template } = compilerFor<Compiler>(file, 'vue/compiler-sfc').parse(source, { sourceMap: false }).descriptor;
  const isExpression = ({ content, ast }: Tree): boolean => typeof content === 'string' && !!ast;
  return outermost<VueExpression>(template?.ast, isExpression).map(({ content, ast, loc }) => ({
    start: loc.start.offset,
    end: loc.end.offset,
    code: content,
    // Vue parses an expression inside parentheses.
    calls: markerCalls(ast, names).map(({ start, end }) => ({ start: start - 1, end: end - 1 })),
    escape: (code) => code.replace(/[&"'<]|\}(?=\})/g, (character) => `&#${character.charCodeAt(0)};`),
  }));
}

export function sveltePassages(source: string, file: string, names: readonly string[]): Passage[] {
  type Compiler = { parse(source: string, options: object): { fragment: unknown } };
  // Styles may be in a language that only a preprocessor reads.
  const markup = source.replace(/(?<=<style\b[^>]*>)[^]*?(?=<\/style>)/g, blank);
  const { fragment } = compilerFor<Compiler>(file, 'svelte/compiler').parse(markup, { modern: true, filename: file });
  return markerCalls(fragment, names).map(({ start, end }) => ({
    start,
    end,
    code: source.slice(start, end),
    calls: [{ start: 0, end: end - start }],
    escape: (code) => code,
  }));
}
