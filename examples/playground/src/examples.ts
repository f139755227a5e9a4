const byName = (files: Record<string, string>): [string, string][] =>
  Object.entries(files).map(([path, source]) => [path.replace(/^.*\/(?:\d-)?|\.ts$/g, ''), source]);

/** The playground's own short programs, then those of the examples folder. */
export const examples = new Map([
  ...byName(import.meta.glob<string>('../starters/*.ts', { query: '?raw', import: 'default', eager: true })),
  ...byName(import.meta.glob<string>('../../*.ts', { query: '?raw', import: 'default', eager: true })),
]);
