import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './folder';

export const pages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(join(root, page), 'utf8');

/**
 * The code samples of a page. One that starts with a file's name in a comment is part of a set-up. Any other is a
 * program, which must print its `// →` comments, or else the text block that follows it.
 */
function samplesOf(page) {
  const text = readPage(page);
  const blocks = [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  return blocks.flatMap(({ 1: language, 2: code, index }, position) => {
    if (!/^(?:[jt]sx?|jsonc?|toml)$/.test(language)) return [];
    const printed = [...code.matchAll(/\/\/ → (.*)/g)].map((match) => `${match[1]}\n`).join('');
    const next = blocks[position + 1];
    const output = printed || (next?.[1] === 'text' ? next[2] : undefined);
    const file = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code)?.[1];
    return { page, line: text.slice(0, index).split('\n').length, language, code, output, file };
  });
}

export const samples = pages.flatMap(samplesOf);
export const programs = samples.filter(({ file }) => !file);
export const readmeExample = programs[0];

/** Set-up files as a page gives them. */
export function setUpFiles(page, ...names) {
  return Object.fromEntries(
    names.map((name) => {
      const sample = samples.find((candidate) => candidate.page === page && candidate.file === name);
      if (!sample) throw new Error(`${page} has no sample named ${name}.`);
      return [name, sample.code];
    }),
  );
}
