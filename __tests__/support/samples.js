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

/** The name by which a link refers to a heading. */
export function anchorOf(title) {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

/** Returns the fenced blocks of a page. A block has a `file` if its first line is a comment with a file's name. */
export function blocksOf(page) {
  const text = readPage(page);
  return [...text.matchAll(/^```(?<language>\w*)\n(?<code>[^]*?)^```$/gm)].map(({ groups, index }) => {
    const { language, code } = groups;
    const linesBefore = text.slice(0, index).split('\n');
    const heading = linesBefore.findLast((line) => line.startsWith('##')) ?? '';
    const section = anchorOf(heading.replace(/^#+ /, ''));
    const file = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code)?.[1];
    return { page, section, line: linesBefore.length, language, code, file };
  });
}

/**
 * Returns the code samples of a page. A sample with a `file` is a set-up file, which a package test uses. Any other
 * sample is a program. It must print what its `// →` comments show or, if it has none, the `text` block that follows it.
 */
function samplesOf(page) {
  const blocks = blocksOf(page);
  return blocks.flatMap((block, position) => {
    if (!/^(?:[jt]sx?|jsonc?|toml)$/.test(block.language)) return [];
    return { ...block, output: outputInComments(block.code) ?? outputInBlock(blocks[position + 1]) };
  });
}

function outputInComments(code) {
  const lines = [...code.matchAll(/\/\/ → (.*)/g)].map(([, printed]) => `${printed}\n`);
  return lines.length > 0 ? lines.join('') : undefined;
}

function outputInBlock(block) {
  return block?.language === 'text' ? block.code : undefined;
}

export const samples = pages.flatMap(samplesOf);
export const programs = samples.filter(({ file }) => !file);
export const readmeExample = programs[0];

/** Returns the named set-up files of a page, or of a `page#section`, in the form that `Folder.write` takes. */
export function setUpFiles(place, ...names) {
  const isInPlace = ({ page, section }) => place === page || place === `${page}#${section}`;
  return Object.fromEntries(
    names.map((name) => {
      const sample = samples.find((candidate) => isInPlace(candidate) && candidate.file === name);
      if (!sample) throw new Error(`${place} has no sample named ${name}.`);
      return [name, sample.code];
    }),
  );
}
