const { readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

/** Returns the TypeScript source that a package ships, by file name, with `firstLine` added to each file. */
exports.sourceOf = function sourceOf(name, firstLine) {
  const folder = join(dirname(require.resolve(`${name}/package.json`)), 'src');
  const files = readdirSync(folder, { recursive: true }).filter(
    (file) => file.endsWith('.ts') && !/tests|benchmarks/.test(file),
  );
  // A triple-slash directive has to come before every statement.
  const mark = (text) =>
    text.replace(
      /^(?:[^]*\n\/\/\/ <reference.*\n|\/\/\/ <reference.*\n)?/,
      (directives) => `${directives}${firstLine}\n`,
    );
  return Object.fromEntries(files.map((file) => [join('src', file), mark(readFileSync(join(folder, file), 'utf8'))]));
};
