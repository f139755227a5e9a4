// The whole pipeline for one file: find the markers, analyse the names, and lower each scope. The Babel plugin, the
// macro and every integration end up here.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { analyse } from './analysis/facts';
import { Names } from './analysis/names';
import type { Proof } from './analysis/proof';
import { FreshNames } from './emit/fresh-names';
import { ModuleHeader, type BabelApi } from './emit/module-header';
import { checkLimits, withinStack } from './limits';
import type { TrackedRoots } from './lowering/tracked-writes';
import { Walk } from './lowering/walk';
import type { LoweringOptions } from './options';
import { findMarkers, type Markers } from './scopes/find-markers';
import { findOrphanedOperator } from './scopes/lost-marker';
import { misuse, type Report } from './scopes/misuse';
import { isCommonJs, usesImports } from './scopes/module-format';

// Nothing in macro/ imports Babel at run time. It uses the copy that calls it, and so works with both Babel 7 and 8.
export type { BabelApi };

/** The parts of Babel's `File` object that the lowering uses. */
export interface BabelFile {
  readonly path: NodePath<t.Program>;
  readonly code: string;
  readonly opts: {
    readonly filename?: string | null;
    readonly plugins?: readonly { readonly key?: unknown }[];
    readonly presets?: readonly unknown[];
    readonly caller?: { readonly name?: string };
  };
  buildCodeFrameError(node: t.Node, message: string, type?: ErrorConstructor): Error;
}

/** The user's options, and what the caller knows about this particular file. */
export interface FileOptions extends LoweringOptions {
  /** Whether the caller is babel-plugin-macros. */
  readonly isMacro?: boolean;
  /** What the project's types prove about the file, under the option `types`. */
  readonly proof?: Proof;
  /**
   * Set when the file is one part of a component, such as one `<script>` of a Vue file. The parts share their top-level
   * names, so each part puts this word of its own into the names that it generates.
   */
  readonly sharedAs?: string;
  /** Whether another part of the same component may have a marker. */
  readonly hasMarkedPart?: boolean;
  /** The variables of a component whose members the framework watches for writes. */
  readonly trackedRoots?: TrackedRoots;
  /** Whether the file runs as an ES module. If this is left out, the file's name and syntax decide. */
  readonly runsAsModule?: boolean;
}

/** Whether Babel has no other plugin to run. */
export function runsAlone({ opts }: BabelFile): boolean {
  return opts.plugins?.length === 1 && !opts.presets?.length;
}

/** Whether istanbul instruments the file for coverage in the same Babel pass. */
function isCovered({ opts: { plugins = [] } }: BabelFile): boolean {
  return plugins.some((plugin) => String(plugin.key).includes('istanbul'));
}

/** Jest does not tell Babel whether V8 will measure coverage, and it caches one output for both cases. */
function mayBeCoveredByV8({ opts }: BabelFile): boolean {
  return opts.caller?.name === 'babel-jest';
}

/** Returns a function that stops the build with an error, which quotes the source at the given node. */
export function reporterFor(file: BabelFile): Report {
  return (node, message) => {
    const error = file.buildCodeFrameError(node, message, SyntaxError);
    throw Object.assign(error, { loc: node.loc?.start });
  };
}

/** The name of the file without its folders or a bundler's query, for use in run-time messages. */
function baseNameOf(path: string): string {
  return path.replace(/^.*[\\/]|\?.*$/g, '') || 'unknown';
}

function lowerScopes(babel: BabelApi, file: BabelFile, markers: Markers, options: FileOptions): void {
  const { runsAsModule, isMacro, proof, sharedAs, hasMarkedPart, adapters = [] } = options;
  const program = file.path;
  const filename = file.opts.filename ?? '';
  const isModule = runsAsModule ?? usesImports(program, filename);
  const isGlobalScript = program.node.sourceType !== 'module' && !isCommonJs(program, filename);

  const sharesVariables = isGlobalScript || sharedAs !== undefined;
  const names = new Names(program, { isModule, sharesVariables, removedVariables: markers.variables });
  const facts = analyse(names, markers, proof);
  if (markers.isLost && !hasMarkedPart) {
    const orphan = findOrphanedOperator(program, facts);
    if (orphan) reporterFor(file)(orphan, misuse.lostMarker());
    console.warn(`proto-ops: ${filename}: ${misuse.lostMarker()}`);
  }

  const header = new ModuleHeader(babel, new FreshNames(names, sharedAs), isModule, adapters);
  const isLast = runsAlone(file);
  markers.removeImports();
  const walk = new Walk({
    facts,
    header,
    markers,
    code: file.code,
    childKeys: babel.types.VISITOR_KEYS,
    options,
    isModule,
    isLast,
    fileName: baseNameOf(filename),
    isCovered: isCovered(file),
    mayBeCoveredByV8: mayBeCoveredByV8(file),
  });
  walk.lowerProgram(program.node);
  // The walk edits nodes directly, which leaves Babel's record of the bindings out of date. Later plugins rely on that
  // record. So do other macros, and since all macros run inside one plugin, `isLast` does not rule those out.
  if (!isLast || isMacro) program.scope.crawl();
}

/** Lowers every scope in a file and removes the markers. Returns whether the file had any. */
export function lowerFile(babel: BabelApi, file: BabelFile, options: FileOptions): boolean {
  const program = file.path;
  const report = reporterFor(file);
  const markers = withinStack(
    () => findMarkers(program, report),
    (message) => report(program.node, message),
  );
  if (!markers) return false;

  checkLimits(markers.scopes, babel.types.VISITOR_KEYS, report);
  withinStack(
    () => lowerScopes(babel, file, markers, options),
    (message) => report(markers.scopes[0] ?? program.node, message),
  );
  return true;
}
