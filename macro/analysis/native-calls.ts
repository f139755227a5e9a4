import type * as t from '@babel/types';
import type { LoweringOptions } from '../options';
import type { Binding, Names } from './names';
import { unwrap } from './wrappers';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const builtIns = words(
  'Array BigInt Boolean Date JSON Math Number Object Promise Reflect String Symbol console isFinite isNaN parseFloat parseInt eval',
);

/** Globals whose calls bundlers, test runners, Svelte and Vue look for by their spelling. */
const watchedGlobals = words(
  `require define jest vi $state $derived $effect $props $bindable $inspect $host
   defineProps defineEmits defineExpose defineOptions defineSlots defineModel withDefaults definePageMeta`,
);

/** Modules whose calls other build steps look for: macros, hoisted mocks and the frameworks' own. */
const watchedModules =
  /^(?:@jest\/globals|vitest|bun:test|react(?:-dom|-native[\w-]*)?|preact|solid-js|vue|svelte|next|@builder\.io\/qwik)(?:\/|$)|^astro:|[./]macro(?:\.c?js)?$/;

/** React's tools know a hook by its name, and refuse one that is used as a value. */
export const isHookName = (name: string): boolean => /^use[A-Z\d]/.test(name);

function importOf(binding: Binding | undefined): { from: string; name: string | undefined } | undefined {
  const { node, parent } = binding?.path ?? {};
  if (parent?.type !== 'ImportDeclaration') return undefined;
  const imported = node?.type === 'ImportSpecifier' ? node.imported : undefined;
  return { from: parent.source.value, name: imported?.type === 'Identifier' ? imported.name : undefined };
}

/** A callee such as `a.b().c`, as the name `a` and the links `b`, `()` and `c`. */
interface Chain {
  readonly root: t.Node;
  readonly links: readonly string[];
}

/** No tool looks further than this, and a long chain must not be walked once for each link. */
const maxLinks = 16;

function chainOf(callee: t.Node): Chain {
  const links: string[] = [];
  let root = callee;
  while (links.length < maxLinks) {
    if (root.type === 'CallExpression') links.unshift('()');
    else if (root.type === 'MemberExpression' && !root.computed) links.unshift((root.property as t.Identifier).name);
    else break;
    root = unwrap(root.type === 'CallExpression' ? root.callee : root.object);
  }
  return { root, links };
}

/** Tells which calls are left as they are written. */
export class NativeCalls {
  constructor(
    private readonly names: Names,
    private readonly named: NonNullable<LoweringOptions['nativeCalls']>,
  ) {}

  /** Whether the call is native by the rules of a scope, whatever its callee holds. */
  isPlain(call: t.CallExpression): boolean {
    const callee = unwrap(call.callee);
    const isBuiltIn = (node: t.Node): boolean => this.names.isGlobal(node) && builtIns.has(node.name);
    switch (callee.type) {
      case 'Identifier':
        return this.names.isDynamic(callee) || isBuiltIn(callee);
      case 'MemberExpression':
        return !callee.computed && isBuiltIn(callee.object);
      // In `(o?.m)()`, the chain stays native and still supplies `this`.
      case 'OptionalMemberExpression':
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'Super':
      case 'Import':
        return true;
      default:
        return false;
    }
  }

  /** Whether another compiler looks for the call. It may also move an argument into a function of its own. */
  isWatched(call: t.CallExpression): boolean {
    const chain = chainOf(unwrap(call.callee));
    const { root, links } = chain;
    const isDirect = !links.includes('()');
    if (root.type === 'MetaProperty') return root.meta.name === 'import' && isDirect;
    if (root.type !== 'Identifier') return false;
    if (isDirect && isHookName(links.at(-1) ?? root.name) && links.length < 2) return true;
    if (this.named.length > 0 && this.#isNamed(root, links)) return true;
    if (!this.names.isGlobal(root))
      return isDirect && watchedModules.test(importOf(this.names.bindingOf(root))?.from ?? '');
    if (root.name === 'module') return links[0] === 'hot';
    return watchedGlobals.has(root.name) && (isDirect || root.name === '$inspect');
  }

  /** Test runners move `jest.mock(…)` and `vi.hoisted(…)` above the imports, ours included. */
  isHoisted(call: t.CallExpression): boolean {
    const { callee } = call;
    if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return false;
    const name = `${callee.object.name}.${(callee.property as t.Identifier).name}`;
    return (name === 'jest.mock' || name === 'vi.hoisted') && this.isWatched(call);
  }

  #isNamed(root: t.Identifier, links: readonly string[]): boolean {
    const imported = importOf(this.names.bindingOf(root));
    const spellings = [root.name, imported?.name ?? root.name].map((name) => `${[name, ...links].join('.')}.`);
    return this.named.some((entry) =>
      typeof entry === 'string'
        ? spellings.some((spelling) => spelling.startsWith(`${entry}.`))
        : `${imported?.from}/`.startsWith(`${entry.from}/`),
    );
  }
}
