import protoOps from 'proto-ops/rollup';

const lower = (source, file) => protoOps().transform.handler.call({}, source, file)?.code;
const lineOf = (text, word) => text.split('\n').findIndex((line) => line.includes(word));

const script = `
'use proto';
// A comment.
function twice(m) {
  return m *
    2;
}
const last = twice(1);
`;
const components = {
  '/a.vue': `<!-- <script>'use proto'; ignored</script> -->\n<script setup generic="T extends List<1>">${script}</script>\n<template>end</template>`,
  '/a.svelte': `<script module>export const k = 1;</script>\n<script lang='ts'>${script}</script>\nend`,
  '/a.astro': `---${script}---\nend`,
};

describe.each(Object.entries(components))('%s', (file, source) => {
  test.each([
    ['as written', source],
    ['with CRLF and a byte-order mark', `\uFEFF${source.replaceAll('\n', '\r\n')}`],
  ])('keeps its lines, %s', (_name, text) => {
    const code = lower(text, file);
    expect(code).toContain('proto-ops/lowered');
    for (const word of ['function twice', 'const last', '\nend', 'end<'])
      expect(lineOf(code, word)).toBe(lineOf(text, word));
    expect(code.split('\n')).toHaveLength(text.split('\n').length);
  });

  test('has a syntax error reported on its own line', () => {
    const line = lineOf(source, 'const last') + 1;
    expect(() => lower(source.replace('const last', 'const const'), file)).toThrow(`(${line}:6)`);
  });

  test('is left alone when it is imported as text', () => {
    expect(lower(source, `${file}?raw`)).toBeUndefined();
    expect(lower(`export default ${JSON.stringify(source)}`, `${file}?source`)).toBeUndefined();
    if (!file.endsWith('astro')) expect(lower(source, `${file}?macro=true`).code).toBe(lower(source, file).code);
  });
});

test('a component that only mentions a marker is left alone', () => {
  expect(lower("<script>let a = 1;</script><p>Write 'use proto' or proto: { a }</p>", '/a.svelte')).toBeUndefined();
});

test("a marker in Astro's inline script is refused", () => {
  expect(() => lower('<script is:inline>proto: { a + b; }</script>', '/a.astro')).toThrow(/inline script/);
});
