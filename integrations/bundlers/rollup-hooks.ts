import type { Plugin } from 'vite';
import { ownAdapters } from '../../macro/options';
import type { Lowerer } from '../lowerer';
import { isComponentFile, isScriptFile, withoutQuery } from '../paths';

/**
 * A script that was extracted from another file has its language at the end of its id, as in `App.vue?lang.ts` and
 * `index.html?html-proxy&index=0.js`.
 */
function languageOfExtractedScript(id: string): string | undefined {
  return /[?&](?:lang|index=\d+)\.([jt]sx?)$/.exec(id)?.[1];
}

function isWholeComponent(source: string, id: string): boolean {
  const file = withoutQuery(id);
  if (!isComponentFile(file)) return false;
  if (id === file) return true;
  // An id with a query may still be the whole component, as with Nuxt's `?macro=true`. But it may also be one block of
  // it (`?type=style`), or a JavaScript module that exports its text (`?raw`).
  const isBlockOrText = /[?&](?:type=|raw\b)/.test(id);
  return !isBlockOrText && /^\s*</.test(source);
}

function isAdapter(id: string, lowerer: Lowerer): boolean {
  return ownAdapters.some((name) => id === `proto-ops/${name}`) || lowerer.options.adapters.includes(id);
}

const declarationsPluginWarning =
  "The declarations plugin reads this file's source, where an overloaded operator has the type number or any. " +
  'Turn it off, and write declarations with: proto-ops check --emitDeclarationOnly';

/** The hooks that the plugins for Rollup, Rolldown and Vite share. */
export function rollupHooks(lowerer: Lowerer): Plugin {
  let hasDeclarationsPlugin = false;
  return {
    name: 'proto-ops',
    enforce: 'pre',

    buildStart(options) {
      lowerer.expectChanges();
      const plugins = (options?.plugins ?? []) as readonly { name?: string }[];
      hasDeclarationsPlugin = plugins.some(({ name = '' }) => /(?:^|[-:])dts(?::|$)/.test(name));
    },

    // An adapter is imported only for its side effect, so a build with `moduleSideEffects: false` would drop it.
    async resolveId(id, importer, options) {
      if (!isAdapter(id, lowerer)) return null;
      const resolved = await this.resolve(id, importer, { ...options, skipSelf: true });
      return resolved && { ...resolved, moduleSideEffects: true };
    },

    transform: {
      // Frameworks' plugins use `enforce: 'pre'` too. This puts our hook ahead of theirs, whatever the order of
      // plugins.
      order: 'pre',
      handler(source, id) {
        const file = withoutQuery(id);
        const language = languageOfExtractedScript(id);
        const isCode = language !== undefined || isScriptFile(file) || isWholeComponent(source, id);
        if (!isCode || !lowerer.includes(id)) return undefined;
        const lowered = lowerer.lower(source, file, { language, watch: (path) => this.addWatchFile(path) });
        if (lowered && hasDeclarationsPlugin) this.warn(declarationsPluginWarning);
        return lowered;
      },
    },

    // The safety net. This hook sees each module after every plugin has transformed it.
    moduleParsed({ code, id }) {
      lowerer.assertLowered(code ?? '', id);
    },
  };
}
