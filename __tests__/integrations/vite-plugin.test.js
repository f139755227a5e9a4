import { scratchFolder } from '../support/folder';

const folder = scratchFolder().linkPackages();

/** What the plugin's transform does with each file: whether it changed it, and whether Babel had to be loaded. */
function transformAll(files, options = '') {
  folder.write({
    'probe.mjs': `import protoOps from 'proto-ops/vite';
      import { createRequire } from 'node:module';
      const { transform } = protoOps(${options});
      const changed = [];
      for (const [id, code] of ${JSON.stringify(files)}) changed.push(Boolean(await (transform.handler ?? transform).call({}, code, id)));
      console.log(JSON.stringify({ changed, parsed: Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('@babel/parser')) }));`,
  });
  return JSON.parse(folder.run('node', 'probe.mjs'));
}

const marked = "'use proto'; a + b;";

test('a file with no marker is not parsed', () => {
  const files = [
    ['/a.ts', 'not even ( JavaScript'],
    ['/b.js', "import { op } from 'proto-ops'; x = { proto: 1, __proto__: {} }; y = c ? a.proto : {};"],
    ['/node_modules/c/index.js', 'x = { proto: { a },\n  proto: { b } }; y = c ? proto : { d };'],
  ];
  expect(transformAll(files)).toEqual({ changed: [false, false, false], parsed: false });
});

test('scripts are lowered, whatever their query', () => {
  const files = [
    ['/a.tsx?v=1', `${marked} const p: unknown = <p />;`],
    ['/App.vue?vue&type=script&lang.ts', `${marked} let k: 1;`],
    ['/b.js', 'proto /* scope */ :\n// here\n{ a + b; }'],
    ['/c.js', 'x = { proto: { a } };'],
    ['/d.css', marked],
    ['/node_modules/e/index.js', marked],
    ['/node_modules/e/broken.js', `${marked} not even ( JavaScript`],
    ['/f.js', '// first,\nproto: { a + b; }'],
  ];
  expect(transformAll(files)).toEqual({ changed: [true, true, true, false, false, true, false, true], parsed: true });
});

test('include and exclude choose the files', () => {
  const files = ['/node_modules/mine/a.js', '/src/a.js', '/src/skip.js', '/other/a.js'].map((id) => [id, marked]);
  expect(transformAll(files, '{ include: [/mine/, /src/g], exclude: /skip/ }').changed).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('a marked dependency is bundled for the server even if a manifest starts with a byte-order mark', () => {
  const withMark = (manifest) => `\uFEFF${JSON.stringify(manifest)}`;
  folder.write({
    'app/package.json': withMark({ dependencies: { marked: '1' } }),
    'app/node_modules/marked/package.json': withMark({ main: 'main.js' }),
    'app/node_modules/marked/main.js': marked,
    'settings.mjs': `import protoOps from 'proto-ops/vite';
      console.log(JSON.stringify(protoOps().config({ root: 'app' }).ssr.noExternal));`,
  });
  expect(JSON.parse(folder.run('node', 'settings.mjs'))).toEqual(['marked']);
});
