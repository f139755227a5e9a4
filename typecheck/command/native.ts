import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type * as ts from 'typescript';
import { macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { mapDiagnostics } from '../virtual/diagnostics';
import type { VirtualFiles } from '../virtual-files';
import { ownTypeScript } from './locate';
import type {
  FileSystemModule,
  NativeApi,
  NativeDiagnostic,
  NativeProgram,
  NativeSettings,
  SyncModule,
} from './native-api';
import { firstFindings, type CheckResult } from './check-result';
import { Project, readSettings } from '../project';
import { findConfig, type Request } from './request';

/** The native compiler judges the views, but the classic one works them out. It is loaded only if there may be any. */
function viewsFor(program: NativeProgram, request: Request): VirtualFiles | undefined {
  const names = program.getSourceFileNames();
  const marked = names
    .filter((name) => !/\.d\.[cm]?ts$/.test(name))
    .map((name) => readFileSync(name, 'utf8'))
    .filter(mayHaveMarker);
  const mayOverload = names.some((name) => /\/runtime\/types\/view-helpers(?:\.d)?\.ts$/.test(name));
  if (!marked.some((text) => mayOverload || text.includes(macroModule))) return undefined;
  const classic = ownTypeScript();
  // The native compiler reads the sources of referenced projects, so they need views too.
  const project = new Project(classic, readSettings(classic, request), { readsReferencedSources: true });
  project.settle();
  return project.virtualFiles;
}

/** Gives diagnostics the classic shape, which is what maps and prints them. */
function converter(texts: ReadonlyMap<string, string>): (diagnostic: NativeDiagnostic) => ts.Diagnostic {
  const files = new Map<string, ts.SourceFile>();
  const fileFor = (name: string): ts.SourceFile => {
    const classic = ownTypeScript();
    if (!files.has(name))
      files.set(
        name,
        classic.createSourceFile(
          name,
          texts.get(name) ?? classic.sys.readFile(name) ?? '',
          classic.ScriptTarget.Latest,
        ),
      );
    return files.get(name)!;
  };
  const chainOf = ({ text, code, category, messageChain }: NativeDiagnostic): ts.DiagnosticMessageChain => ({
    messageText: text,
    code,
    category,
    next: messageChain?.map(chainOf),
  });
  const convert = (diagnostic: NativeDiagnostic): ts.Diagnostic => {
    const { fileName, pos, end, code, category, relatedInformation } = diagnostic;
    const file = fileName ? fileFor(fileName) : undefined;
    return {
      file,
      start: file && pos,
      length: file && end - pos,
      code,
      category,
      messageText: chainOf(diagnostic),
      relatedInformation: relatedInformation?.map(convert),
    };
  };
  return convert;
}

/** Parsing a tsconfig alone passes over its syntax errors. Opening its project reports them, but takes longer. */
function configErrors(
  api: NativeApi,
  configFile: string | undefined,
  { errors }: NativeSettings,
): readonly NativeDiagnostic[] {
  if (configFile === undefined || !api.readConfigFile(configFile).error) return errors;
  return api
    .createSnapshot({ openProjects: [configFile] })
    .getProjects()[0]!
    .program.getConfigFileParsingDiagnostics();
}

function writeDeclarations(program: NativeProgram, { EmitOnly }: SyncModule): boolean {
  const { emitSkipped, outputFiles } = program.emitToString(EmitOnly.OnlyDts);
  for (const [path, { text }] of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return !emitSkipped;
}

/** Checks once with TypeScript 7. */
export function checkWithNative(require: NodeJS.Require, request: Request): CheckResult {
  const sync = require('typescript/sync') as SyncModule;
  const api = new sync.API({ cwd: process.cwd() });
  try {
    const line = api.parseCommandLine(request.args);
    const { project, ...overrides } = line.options;
    const configFile = findConfig(project as string | undefined, line.fileNames);
    const settings: NativeSettings =
      configFile === undefined
        ? { ...line, errors: [], fileNames: line.fileNames.map((name) => resolve(name)) }
        : api.parseConfigFile(configFile);
    const options: Record<string, unknown> = { ...settings.options, ...overrides };
    const isPretty = options.pretty as boolean | undefined;
    const configs = configFile === undefined ? [] : [configFile];
    const plain = converter(new Map());
    if (line.errors.length > 0) return { diagnostics: line.errors.map(plain), exitCode: 1, isPretty, inputs: configs };

    const programOf = (fileSystem?: object): NativeProgram => {
      const wanted = {
        rootFiles: settings.fileNames,
        compilerOptions: { ...options, noEmitOnError: false },
        options: { projectReferences: settings.projectReferences },
      };
      return api.createSnapshot({ fileSystem, createPrograms: [wanted] }).getProjects()[0]!.program;
    };
    const original = programOf();
    const views = viewsFor(original, request);
    const texts = views?.texts ?? new Map<string, string>();
    const program =
      texts.size > 0
        ? programOf((require('typescript/fs') as FileSystemModule).createFileSystemLayer([...texts]))
        : original;
    const convert = converter(texts);
    const mapped = (diagnostics: readonly NativeDiagnostic[]): ts.Diagnostic[] =>
      mapDiagnostics(diagnostics.map(convert), views?.lookUp ?? (() => undefined));

    const found = [
      ...configErrors(api, configFile, settings).map(plain),
      ...firstFindings(
        () => original.getSyntacticDiagnostics().map(plain),
        () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()].map(plain),
        () => mapped(program.getSemanticDiagnostics()),
        () => (options.declaration || options.composite ? mapped(program.getDeclarationDiagnostics()) : []),
      ),
    ];
    const wasSkipped =
      request.emitsDeclarations && ((!!options.noEmitOnError && found.length > 0) || !writeDeclarations(program, sync));
    const diagnostics = found.length > 0 ? ownTypeScript().sortAndDeduplicateDiagnostics(found) : found;
    return {
      diagnostics,
      warnings: views?.warnings(),
      exitCode: found.length === 0 ? 0 : wasSkipped ? 1 : 2,
      isPretty,
      inputs: [...configs, ...original.getSourceFileNames()],
    };
  } finally {
    api.close();
  }
}
