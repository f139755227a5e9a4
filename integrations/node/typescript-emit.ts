// Two things cannot be compiled one file at a time: decorators' metadata, and a re-export that does not say `type`.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { ownTypeScript } from '../../typecheck/command/locate';
import type { Lowered } from '../lower-source';
import { findBeforeNode, isTypeScript } from './resolution';
import { tsconfigFor } from './transpile';

/** Whether the module, or one that it exports from, shows the name to be a type alone. */
function isType(name: string, specifier: string, importer: string, seen = new Set<string>()): boolean {
  const file = findBeforeNode(specifier, importer);
  if (!file || !isTypeScript(file) || seen.size === seen.add(file).size) return false;
  const text = readFileSync(file, 'utf8');
  const declares = (keywords: string): boolean =>
    new RegExp(`\\b(?:${keywords})\\s+${name.replaceAll('$', '\\$')}\\b`).test(text);
  if (declares('const|let|var|function|class|enum')) return false;
  const sources = [...text.matchAll(/\bexport\b[^;'"]*\bfrom\s*['"](.+?)['"]/g)];
  return declares('interface|type') || sources.some(([, next]) => isType(name, next!, file, seen));
}

function exportsImportedType(source: string, file: string): boolean {
  const exported = [...source.matchAll(/\bexport\s*\{([^}]*)\}/g)].flatMap(([, list]) => list!.split(/[\s,]+/));
  return [...source.matchAll(/\b(?:import|export)\s*(?:[\w$]+\s*,\s*)?\{([^}]*)\}\s*from\s*['"](.+?)['"]/g)].some(
    ([, list, specifier]) =>
      list!.split(',').some((item) => {
        const words = item.match(/[\w$]+/g) ?? [];
        return words[0] !== 'type' && exported.includes(words.at(-1)!) && isType(words[0] ?? '', specifier!, file);
      }),
  );
}

/** Of two classes that import each other, one does not exist yet. In CommonJS that gives `undefined`, and no error. */
const withLenientMetadata = (code: string): string =>
  code.replace(/(?<=^ *__metadata\("design:\w+", )[[\]\w$., \n]+(?=\),?$)/gm, (types) =>
    types.replace(/void 0|[\w$.]+/g, '(() => { try { return $&; } catch {} })()'),
  );

/** One program serves a project. The first file brings in all that it imports, so it is seldom made again. */
class Emitter {
  readonly #ts = ownTypeScript();
  readonly #options: ts.CompilerOptions;
  readonly #texts = new Map<string, string>();
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  #program: ts.Program | undefined;

  constructor(configFile: string | undefined) {
    const ts = this.#ts;
    const host = { ...ts.sys, readDirectory: () => [] };
    const config: unknown = configFile ? ts.readConfigFile(configFile, ts.sys.readFile).config : {};
    const { options } = ts.parseJsonConfigFileContent(config, host, dirname(configFile ?? '.'), undefined, configFile);
    const { paths, baseUrl, pathsBasePath, experimentalDecorators, emitDecoratorMetadata, verbatimModuleSyntax } =
      options;
    const { jsxFactory, jsxFragmentFactory } = options;
    this.#options = {
      ...{ paths, baseUrl, pathsBasePath, experimentalDecorators, emitDecoratorMetadata, verbatimModuleSyntax },
      ...{ jsxFactory, jsxFragmentFactory },
      strictNullChecks: options.strictNullChecks ?? options.strict,
      useDefineForClassFields:
        options.useDefineForClassFields ?? (options.target ?? Infinity) >= ts.ScriptTarget.ES2022,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      moduleDetection: ts.ModuleDetectionKind.Legacy,
      jsx: ts.JsxEmit.Preserve,
      lib: ['lib.es2022.d.ts'],
      types: [],
      preserveConstEnums: true,
      noCheck: true,
      sourceMap: true,
    };
  }

  /** Nothing if the file has a syntax error, which a later step reports better. */
  emit(file: string, source: string): Lowered | undefined {
    const [path, text] = [file.replaceAll('\\', '/'), source.replace(/^\uFEFF/, '')];
    if (this.#program?.getSourceFile(path)?.text !== text) this.#add(path, text);
    const parsed = this.#program!.getSourceFile(path)!;
    if (this.#program!.getSyntacticDiagnostics(parsed).length > 0) return undefined;
    let [code, map] = ['', '{}'];
    this.#program!.emit(parsed, (name, output) => void (name.endsWith('.map') ? (map = output) : (code = output)));
    return {
      code: withLenientMetadata(code.replace(/\/\/# sourceMappingURL=.*$/, '')),
      map: { ...(JSON.parse(map) as Lowered['map']), sources: [file] },
    };
  }

  #add(path: string, text: string): void {
    const ts = this.#ts;
    this.#texts.set(path, text);
    this.#parsed.delete(path);
    const host = ts.createCompilerHost(this.#options);
    const parse = host.getSourceFile.bind(host);
    host.readFile = (name) => this.#texts.get(name) ?? ts.sys.readFile(name);
    host.getSourceFile = (name, ...rest) =>
      this.#parsed.get(name) ?? this.#parsed.set(name, parse(name, ...rest)).get(name);
    this.#program = ts.createProgram([...this.#texts.keys()], this.#options, host, this.#program);
  }
}

const emitters = new Map<string | undefined, Emitter>();

/** The file as TypeScript itself compiles it, if that takes the types of other files. */
export function emitWithTypes(source: string, file: string): Lowered | undefined {
  if (!isTypeScript(file) || !existsSync(file)) return undefined;
  const tsconfig = tsconfigFor(file);
  const { emitDecoratorMetadata, experimentalDecorators } = tsconfig?.config.compilerOptions ?? {};
  const hasMetadata =
    emitDecoratorMetadata &&
    experimentalDecorators &&
    /(?:^|[\s(,{;])@[\p{ID_Start}_$(]/u.test(source.replace(/^\s*(?:\/\*|\*|\/\/).*@\w+ .*$|^\s*\* @.*$/gm, ''));
  if (!hasMetadata && !exportsImportedType(source, file)) return undefined;
  if (!emitters.has(tsconfig?.path)) emitters.set(tsconfig?.path, new Emitter(tsconfig?.path));
  return emitters.get(tsconfig?.path)!.emit(file, source);
}
