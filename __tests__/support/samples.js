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
 * Returns the code samples of a page. A sample whose first line is a comment with a file's name is a set-up file, which
 * a package test uses. Any other sample is a program. It must print what its `// →` comments show or, if it has none,
 * the `text` block that follows it.
 */
function samplesOf(page) {
  const text = readPage(page);
  const blocks = [...text.matchAll(/^```(?<language>\w*)\n(?<code>[^]*?)^```$/gm)];
  return blocks.flatMap((block, position) => {
    const { language, code } = block.groups;
    if (!/^(?:[jt]sx?|jsonc?|toml)$/.test(language)) return [];
    const line = text.slice(0, block.index).split('\n').length;
    const output = outputInComments(code) ?? outputInBlock(blocks[position + 1]);
    const file = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code)?.[1];
    return { page, line, language, code, output, file };
  });
}

function outputInComments(code) {
  const lines = [...code.matchAll(/\/\/ → (.*)/g)].map(([, printed]) => `${printed}\n`);
  return lines.length > 0 ? lines.join('') : undefined;
}

function outputInBlock(block) {
  return block?.groups.language === 'text' ? block.groups.code : undefined;
}

export const samples = pages.flatMap(samplesOf);
export const programs = samples.filter(({ file }) => !file);
export const readmeExample = programs[0];

/** Returns the named set-up files of a page, in the form that `Folder.write` takes. */
export function setUpFiles(page, ...names) {
  return Object.fromEntries(
    names.map((name) => {
      const sample = samples.find((candidate) => candidate.page === page && candidate.file === name);
      if (!sample) throw new Error(`${page} has no sample named ${name}.`);
      return [name, sample.code];
    }),
  );
}
