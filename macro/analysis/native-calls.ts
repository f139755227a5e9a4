import type * as t from '@babel/types';
import type { Binding, Names } from './facts';
import { unwrap } from './wrappers';

/** Built-ins are never trees. Bundlers and test runners look for calls of the last few by their spelling. */
const plainGlobals = new Set(
  `Array BigInt Boolean Date JSON Math Number Object Promise Reflect String Symbol console isFinite isNaN parseFloat
   parseInt eval require jest vi`.split(/\s+/),
);

/** Modules whose calls other build steps look for: macros, hoisted mocks, and hooks under fast refresh. */
const watchedModules = /^(?:@jest\/globals|vitest|react)$|[./]macro(?:\.c?js)?$/;

function importedFrom(binding: Binding | undefined): string | undefined {
  const declaration = binding?.path.parent;
  return declaration?.type === 'ImportDeclaration' ? declaration.source.value : undefined;
}

function holdsFunctionLiteral({ path: { node }, constant }: Binding): boolean {
  if (!constant) return false;
  if (node.type !== 'VariableDeclarator') return node.type === 'FunctionDeclaration';
  return (
    node.id.type === 'Identifier' &&
    (node.init?.type === 'ArrowFunctionExpression' || node.init?.type === 'FunctionExpression')
  );
}

/** Tells which calls need no check, because the callee cannot be a tree or have `[op.function]`. */
export class NativeCalls {
  readonly #onlyCalled = new Map<Binding, boolean>();

  constructor(private readonly names: Names) {}

  includes(call: t.CallExpression): boolean {
    const callee = unwrap(call.callee);
    switch (callee.type) {
      case 'Identifier':
        return (
          this.names.isDynamic(callee) || this.#isPlainName(callee) || this.#isOnlyCalled(this.names.bindingOf(callee))
        );
      case 'MemberExpression':
        return !callee.computed && (this.#isPlainName(callee.object) || isImportMeta(callee.object));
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

  /** Test runners move `jest.mock(…)` and `vi.hoisted(…)` above the imports, ours included. */
  isHoisted({ callee }: t.CallExpression): boolean {
    if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier' || !this.#isPlainName(callee.object))
      return false;
    return /^(?:jest\.mock|vi\.hoisted)$/.test(`${callee.object.name}.${(callee.property as t.Identifier).name}`);
  }

  #isPlainName(node: t.Node): boolean {
    if (this.names.isGlobal(node)) return plainGlobals.has(node.name);
    return watchedModules.test(importedFrom(this.names.bindingOf(node)) ?? '');
  }

  /** Nothing can add a method to a function that is never handed on. */
  #isOnlyCalled(binding: Binding | undefined): boolean {
    if (!binding) return false;
    let answer = this.#onlyCalled.get(binding);
    if (answer === undefined) {
      answer =
        this.names.isClosed(binding) &&
        holdsFunctionLiteral(binding) &&
        binding.referencePaths.every(({ key }) => key === 'callee');
      this.#onlyCalled.set(binding, answer);
    }
    return answer;
  }
}

/** `import.meta` or a member of it, as in `import.meta.hot.accept()`, which Vite reads from the text. */
function isImportMeta(node: t.Node): boolean {
  const inner = unwrap(node);
  const root = inner.type === 'MemberExpression' ? inner.object : inner;
  return root.type === 'MetaProperty' && root.meta.name === 'import';
}
