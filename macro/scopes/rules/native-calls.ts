// A call can be overloaded, so `f(x)` in a scope is lowered to `callee(f, 'f')(x)`. Some calls must not be. React's
// compiler, for example, would no longer see a hook in `callee(useState, 'useState')(0)`.
import { globalNameOf, type Source } from './syntax';

/** An entry of the option `nativeCalls`: a name such as `'i18n.t'`, or everything that is imported from a module. */
export type NativeCallEntry = string | { readonly from: string };

/** Standard globals. Neither these nor their methods are ever overloaded. */
const builtIns: ReadonlySet<string | undefined> = new Set([
  ...['Array', 'BigInt', 'Boolean', 'Date', 'JSON', 'Math', 'Number', 'Object', 'Promise', 'Reflect', 'String'],
  ...['Symbol', 'console', 'eval', 'isFinite', 'isNaN', 'parseFloat', 'parseInt'],
]);

/** Globals whose calls other tools look for by name. */
const watchedGlobals: ReadonlySet<string> = new Set([
  // Bundlers.
  ...['require', 'define'],
  // Test runners.
  ...['jest', 'vi'],
  // Svelte's runes.
  ...['$state', '$derived', '$effect', '$props', '$bindable', '$inspect', '$host'],
  // The compiler macros of Vue and Nuxt.
  ...['defineProps', 'defineEmits', 'defineExpose', 'defineOptions', 'defineSlots', 'defineModel', 'withDefaults'],
  'definePageMeta',
]);

/** Modules whose calls other tools look for. */
const watchedModules: readonly RegExp[] = [
  // Test runners, which move mocks above the imports.
  /^(?:@jest\/globals|vitest|bun:test)(?:\/|$)/,
  // Frameworks that have a compiler.
  /^(?:react(?:-dom|-native[\w-]*)?|preact|solid-js|vue|svelte|next|@builder\.io\/qwik)(?:\/|$)/,
  /^astro:/,
  // Macros, named as babel-plugin-macros expects.
  /[./]macro(?:\.c?js)?$/,
];

/** Test runners move these calls above the imports, so their arguments run before our runtime has been imported. */
const hoistedCalls: ReadonlySet<string> = new Set(['jest.mock', 'vi.hoisted']);

/** React's tools recognise a hook by its name, and refuse one that is used as a value. */
export function isHookName(name: string): boolean {
  return /^use[A-Z\d]/.test(name);
}

/**
 * A callee such as `a.b().c`, as its root `a` and the links `b`, `()` and `c`. A private name's link is `undefined`.
 */
interface Chain<Node> {
  readonly root: Node;
  readonly links: readonly (string | undefined)[];
}

const callLink = '()';

/** No tool looks further back than this, and the limit keeps a long chain from being walked once per link. */
const maxLinks = 16;

/** Decides which calls in one file are left as they are written. */
export class NativeCallRules<Node> {
  constructor(
    private readonly source: Source<Node>,
    /** The value of the option `nativeCalls`. */
    private readonly listed: readonly NativeCallEntry[],
  ) {}

  /** Whether the call is left as it is written, for either of the two reasons below. */
  staysNative(call: Node): boolean {
    return this.#isNativeByLanguage(call) || this.isWatched(call);
  }

  /** Whether the language itself keeps the call native: its callee is a built-in, or cannot be passed as a value. */
  #isNativeByLanguage(call: Node): boolean {
    const callee = this.#calleeOf(call);
    const shape = this.source.syntax.shapeOf(callee);
    switch (shape.kind) {
      case 'name':
        // Inside `with`, the name may be a method, whose `this` only the native call can supply.
        return this.source.names.isDynamic(callee) || this.#isBuiltIn(callee);
      case 'member':
        return !shape.isComputed && this.#isBuiltIn(shape.object);
      // In `(o?.m)()`, the optional chain stays native, and it still has to supply `this`.
      case 'optionalMember':
      case 'function':
      case 'super':
      case 'import':
        return true;
      default:
        return false;
    }
  }

  /** Whether another tool looks for the call. Such a tool may also move an argument into a function of its own. */
  isWatched(call: Node): boolean {
    const { syntax, names } = this.source;
    const chain = this.#chainOf(this.#calleeOf(call));
    const { root, links } = chain;
    // In `useThing()(x)`, the outer call is of whatever the hook returned, and no tool looks for that.
    const isDirect = !links.includes(callLink);
    const rootShape = syntax.shapeOf(root);
    if (rootShape.kind === 'import.meta') return isDirect;
    if (rootShape.kind !== 'name') return false;

    const { name } = rootShape;
    // A hook is called as `useThing()` or `React.useThing()`.
    if (isDirect && links.length <= 1 && isHookName(links[0] ?? name)) return true;
    if (this.#isListed(name, chain)) return true;
    if (!names.isGlobal(root)) {
      const imported = names.importOf(root);
      return isDirect && imported !== undefined && watchedModules.some((pattern) => pattern.test(imported.module));
    }
    if (name === 'module') return links[0] === 'hot';
    // Svelte also looks for `$inspect(x).with(callback)`.
    return watchedGlobals.has(name) && (isDirect || name === '$inspect');
  }

  /** Whether a test runner moves the call above the imports. Everything inside it then stays native too. */
  isHoisted(call: Node): boolean {
    const { syntax } = this.source;
    const shape = syntax.shapeOf(call);
    if (shape.kind !== 'call') return false;
    const callee = syntax.shapeOf(shape.callee);
    if (callee.kind !== 'member') return false;
    const object = syntax.shapeOf(callee.object);
    return object.kind === 'name' && hoistedCalls.has(`${object.name}.${callee.name}`) && this.isWatched(call);
  }

  #calleeOf(call: Node): Node {
    const { syntax } = this.source;
    const shape = syntax.shapeOf(call);
    if (shape.kind !== 'call') throw new TypeError(`Expected a call, but the node's shape is '${shape.kind}'.`);
    return syntax.unwrap(shape.callee);
  }

  #isBuiltIn(node: Node): boolean {
    return builtIns.has(globalNameOf(this.source, node));
  }

  #chainOf(callee: Node): Chain<Node> {
    const { syntax } = this.source;
    const links: (string | undefined)[] = [];
    let root = callee;
    while (links.length < maxLinks) {
      const shape = syntax.shapeOf(root);
      if (shape.kind === 'call') {
        links.unshift(callLink);
        root = syntax.unwrap(shape.callee);
      } else if (shape.kind === 'member' && !shape.isComputed) {
        links.unshift(shape.name);
        root = syntax.unwrap(shape.object);
      } else {
        break;
      }
    }
    return { root, links };
  }

  /** Whether the option `nativeCalls` covers the callee. A name there also covers every chain that starts with it. */
  #isListed(localName: string, { root, links }: Chain<Node>): boolean {
    if (this.listed.length === 0) return false;
    const imported = this.source.names.importOf(root);
    // After `import { css as style }`, both names match. The final dot keeps `css` from matching `cssText`.
    const rootNames = [localName, imported?.exportName ?? localName];
    const spellings = rootNames.map((rootName) => `${[rootName, ...links].join('.')}.`);
    return this.listed.some((entry) => {
      if (typeof entry === 'string') return spellings.some((spelling) => spelling.startsWith(`${entry}.`));
      return imported !== undefined && `${imported.module}/`.startsWith(`${entry.from}/`);
    });
  }
}
