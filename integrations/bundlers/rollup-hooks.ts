import type { Plugin } from 'vite';
import { ownAdapters } from '../../macro/options';
import { componentFile } from '../components/lower-component';
import { scriptFile } from '../dependencies';
import type { Lowerer } from '../lowerer';

/** A script inside another file has its language in the query: `App.vue?lang.ts`, or `index.html?html-proxy&index=0.js`. */
const innerScript = /[?&](?:lang|index=\d+)\.([jt]sx?)$/;

/** With a query, it may still be whole, as in Nuxt's `?macro=true`. It may also be one block, or a module that quotes it. */
const isWholeComponent = (source: string, id: string, file: string): boolean =>
  componentFile.test(file) && (id === file || (!/[?&](?:type=|raw\b)/.test(id) && /^\s*</.test(source)));

const inferredDeclarations =
  "The declarations plugin reads this file's source, where an overloaded operator has the type number or any. " +
  'Turn it off, and write declarations with: proto-ops check --emitDeclarationOnly';

/** The hooks that Rollup, Rolldown and Vite share. */
export function rollupHooks(lowerer: Lowerer): Plugin {
  let infersDeclarations = false;
  return {
    name: 'proto-ops',
    enforce: 'pre',
    buildStart(options) {
      lowerer.expectChanges();
      const plugins = (options?.plugins ?? []) as readonly { name?: string }[];
      infersDeclarations = plugins.some(({ name = '' }) => /(?:^|[-:])dts(?::|$)/.test(name));
    },
    // An adapter is imported for its effect, which a build may have been told that no module has.
    async resolveId(id, importer, options) {
      const isAdapter = ownAdapters.some((name) => id === `proto-ops/${name}`) || lowerer.options.adapters.includes(id);
      const resolved = isAdapter ? await this.resolve(id, importer, { ...options, skipSelf: true }) : null;
      return resolved && { ...resolved, moduleSideEffects: true };
    },
    transform: {
      // Frameworks have plugins that run early too.
      order: 'pre',
      handler(source, id) {
        const file = id.replace(/\?.*/, '');
        const language = innerScript.exec(id)?.[1];
        const isCode = language !== undefined || scriptFile.test(file) || isWholeComponent(source, id, file);
        if (!isCode || !lowerer.selects(id)) return undefined;
        const lowered = lowerer.lower(source, file, (path) => this.addWatchFile(path), language);
        if (lowered && infersDeclarations) this.warn(inferredDeclarations);
        return lowered;
      },
    },
    moduleParsed({ code, id }) {
      const fault = lowerer.faultIn(code ?? '', id);
      if (fault) throw fault;
    },
  };
}
