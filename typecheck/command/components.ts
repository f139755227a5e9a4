// Vue and Svelte components. vue-tsc and svelte-check do not know overloaded operators, so the command checks the
// components' scripts itself. `App.vue` is given to the compiler as `App.vue.ts`, which an import of it resolves to.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { errorCodes } from '../compiler-codes';
import type { TypeScript } from '../typescript';
import { componentAsModule } from './component-module';

/** A project's components are only checked if it has their framework's own checker installed. */
const frameworks = [
  { name: 'vue', tool: 'vue-tsc' },
  { name: 'svelte', tool: 'svelte-check' },
];

/** Errors about unused names. The template, which is not checked, may use them. */
const unusedNameCodes = [6133, 6192, 6196, 6198, 6199];
/** Errors that only arise because a component's two scripts share one module, such as a name that both declare. */
const sharedModuleCodes = [2300, 2451, 1232];
const ignoredCodes = new Set([...unusedNameCodes, ...sharedModuleCodes]);

export function hasComponentTools(folder: string): boolean {
  return frameworks.some(({ tool }) => isInstalled(tool, folder));
}

/** The components that one tsconfig includes. */
export class Components {
  /** The text of each component as a module, by the module's name. */
  readonly modules = new Map<string, string>();

  constructor(
    private readonly ts: TypeScript,
    configFile: string | undefined,
  ) {
    if (configFile === undefined) return;
    const names = frameworks.filter(({ tool }) => isInstalled(tool, dirname(configFile))).map(({ name }) => name);
    if (names.length === 0) return;
    for (const file of filesIncludedBy(ts, configFile, names)) {
      const framework = names.find((name) => file.endsWith(`.${name}`));
      if (framework) this.modules.set(`${file}.ts`, componentAsModule(ts, ts.sys.readFile(file) ?? '', framework));
    }
  }

  /** The path of the component that a module stands for. Any other file name is returned as it is. */
  pathOnDisk(fileName: string): string {
    return this.modules.has(fileName) ? fileName.slice(0, -'.ts'.length) : fileName;
  }

  /** The compiler reports that a project has no inputs if all of its files are components. */
  filterConfigErrors(errors: readonly ts.Diagnostic[]): ts.Diagnostic[] {
    return errors.filter(({ code }) => code !== errorCodes.noInputsFound || this.modules.size === 0);
  }

  /** Moves diagnostics from the modules to the components, and drops those that the user's code did not cause. */
  mapDiagnostics(diagnostics: readonly ts.Diagnostic[]): ts.Diagnostic[] {
    return diagnostics.flatMap((diagnostic) => this.#mapDiagnostic(diagnostic) ?? []);
  }

  #mapDiagnostic(diagnostic: ts.Diagnostic): ts.Diagnostic | undefined {
    const { ts } = this;
    const { file, code, start = 0 } = diagnostic;
    if (!file || !this.modules.has(file.fileName)) return diagnostic;
    if (ignoredCodes.has(code)) return undefined;

    const path = this.pathOnDisk(file.fileName);
    // Svelte's props and `bind:this` assign variables from outside the script.
    if (code === errorCodes.usedBeforeAssigned && path.endsWith('.svelte')) return undefined;
    const markup = ts.sys.readFile(path) ?? '';
    const isInAddedDeclarations = start >= markup.length;
    if (isInAddedDeclarations) return undefined;

    // The compiler sorts diagnostics by their file's internal `path`, which only a program would set.
    const component = Object.assign(ts.createSourceFile(path, markup, ts.ScriptTarget.Latest), { path });
    return { ...diagnostic, file: component };
  }
}

function isInstalled(packageName: string, folder: string): boolean {
  try {
    createRequire(`${folder}/index.js`).resolve(`${packageName}/package.json`);
    return true;
  } catch {
    return false;
  }
}

/** The files of a tsconfig, when its `include` patterns may also match these extensions. */
function filesIncludedBy(ts: TypeScript, configFile: string, extensions: readonly string[]): string[] {
  const extra = extensions.map((extension) => ({
    extension,
    isMixedContent: true,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  // Errors in the tsconfig are reported when it is read for the check itself.
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  return ts.getParsedCommandLineOfConfigFile(configFile, {}, host, undefined, undefined, extra)?.fileNames ?? [];
}
