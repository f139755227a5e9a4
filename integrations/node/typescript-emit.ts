// Compiles a file with TypeScript itself. That is slow, so it is done only for the files that needs-types.ts picks out.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { ownTypeScript } from '../../typecheck/command/locate';
import type { TypeScript } from '../../typecheck/typescript';
import { withoutByteOrderMark } from '../read-source';
import type { MappedCode } from '../source-maps';
import { findTsconfig } from '../tsconfig';
import { needsTypesOfOtherFiles } from './needs-types';
import { isTypeScript } from './resolution';

/** Matches the `[A, B]` in a line such as `__metadata("design:paramtypes", [A, B])`. */
const metadataTypes = /(?<=^ *__metadata\("design:\w+", )[[\]\w$., \n]+(?=\),?$)/gm;

/**
 * When two files import each other's classes, one class does not exist yet when the other's metadata is recorded. In
 * CommonJS, reading it gives `undefined`, but in an ES module it throws. So each read is wrapped in a `try`.
 */
function tolerateCyclesInMetadata(code: string): string {
  return code.replace(metadataTypes, (types) =>
    types.replace(/void 0|[\w$.]+/g, '(() => { try { return $&; } catch {} })()'),
  );
}

/**
 * Takes from the project's config only what changes the meaning of the code. Imports and JSX are left for later steps.
 */
function compilerOptionsFor(ts: TypeScript, configFile: string | undefined): ts.CompilerOptions {
  // We do not need the list of the project's files, so TypeScript is kept from searching the disk for them.
  const host = { ...ts.sys, readDirectory: () => [] };
  const config: unknown = configFile ? ts.readConfigFile(configFile, ts.sys.readFile).config : {};
  const { options } = ts.parseJsonConfigFileContent(config, host, dirname(configFile ?? '.'), undefined, configFile);
  return {
    paths: options.paths,
    baseUrl: options.baseUrl,
    pathsBasePath: options.pathsBasePath,
    experimentalDecorators: options.experimentalDecorators,
    emitDecoratorMetadata: options.emitDecoratorMetadata,
    verbatimModuleSyntax: options.verbatimModuleSyntax,
    jsxFactory: options.jsxFactory,
    jsxFragmentFactory: options.jsxFragmentFactory,
    strictNullChecks: options.strictNullChecks ?? options.strict,
    // The default of this option depends on the project's target, which we override.
    useDefineForClassFields: options.useDefineForClassFields ?? (options.target ?? Infinity) >= ts.ScriptTarget.ES2022,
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

/**
 * Compiles the files of one project, with one TypeScript program. The first file brings everything that it imports into
 * the program, so the program seldom has to be created again.
 */
class ProjectEmitter {
  readonly #ts = ownTypeScript();
  readonly #options: ts.CompilerOptions;
  /** The program's root files, each with the text that we were given, which may differ from the text on disk. */
  readonly #rootTexts = new Map<string, string>();
  readonly #parsedFiles = new Map<string, ts.SourceFile | undefined>();
  #program: ts.Program | undefined;

  constructor(configFile: string | undefined) {
    this.#options = compilerOptionsFor(this.#ts, configFile);
  }

  /** Returns `undefined` if the file has a syntax error, because a later step reports that more clearly. */
  emit(file: string, source: string): MappedCode | undefined {
    const path = file.replaceAll('\\', '/');
    const program = this.#programWith(path, withoutByteOrderMark(source));
    const sourceFile = program.getSourceFile(path);
    if (!sourceFile || program.getSyntacticDiagnostics(sourceFile).length > 0) return undefined;

    let code = '';
    let map = '{}';
    program.emit(sourceFile, (outputName, output) => {
      if (outputName.endsWith('.map')) map = output;
      else code = output;
    });
    return {
      code: tolerateCyclesInMetadata(code.replace(/\/\/# sourceMappingURL=.*$/, '')),
      map: { ...JSON.parse(map), sources: [file] },
    };
  }

  /** Returns a program in which the file has this text. */
  #programWith(path: string, text: string): ts.Program {
    if (this.#program?.getSourceFile(path)?.text === text) return this.#program;
    this.#rootTexts.set(path, text);
    this.#parsedFiles.delete(path);
    this.#program = this.#ts.createProgram([...this.#rootTexts.keys()], this.#options, this.#newHost(), this.#program);
    return this.#program;
  }

  #newHost(): ts.CompilerHost {
    const host = this.#ts.createCompilerHost(this.#options);
    const parse = host.getSourceFile.bind(host);
    host.readFile = (name) => this.#rootTexts.get(name) ?? this.#ts.sys.readFile(name);
    host.getSourceFile = (name, ...rest) => {
      const sourceFile = this.#parsedFiles.get(name) ?? parse(name, ...rest);
      this.#parsedFiles.set(name, sourceFile);
      return sourceFile;
    };
    return host;
  }
}

const emittersByConfigFile = new Map<string | undefined, ProjectEmitter>();

/** Compiles a file with TypeScript if that takes the types of other files. Otherwise returns `undefined`. */
export function emitWithTypes(source: string, file: string): MappedCode | undefined {
  if (!isTypeScript(file) || !existsSync(file)) return undefined;
  const tsconfig = findTsconfig(file);
  if (!needsTypesOfOtherFiles(source, file, tsconfig)) return undefined;
  const emitter = emittersByConfigFile.get(tsconfig?.path) ?? new ProjectEmitter(tsconfig?.path);
  emittersByConfigFile.set(tsconfig?.path, emitter);
  return emitter.emit(file, source);
}
