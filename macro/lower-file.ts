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
import { findMarkers } from './scopes/find-markers';
import { findOrphanedOperator } from './scopes/lost-marker';
import { misuse, type Report } from './scopes/misuse';
import { isCommonJs, usesImports } from './scopes/module-format';

// The macro takes all that it needs from the Babel that runs it, so it works with Babel 7 and 8 alike.
export type { BabelApi };

export interface BabelFile {
  readonly path: NodePath<t.Program>;
  readonly code: string;
  readonly opts: {
    readonly filename?: string | null;
    readonly plugins?: readonly unknown[];
    readonly presets?: readonly unknown[];
  };
  buildCodeFrameError(node: t.Node, message: string, type?: ErrorConstructor): Error;
}

export interface FileOptions extends LoweringOptions {
  readonly isMacro?: boolean;
  readonly proof?: Proof;
  /** For a part of a component, whose other parts see its top-level names: a word for this part alone. */
  readonly sharedAs?: string;
  /** Whether another part of the component may have a marker. */
  readonly hasMarkedPart?: boolean;
  readonly trackedRoots?: TrackedRoots;
  /** Whether the file runs as an ES module, where that is known. */
  readonly runsAsModule?: boolean;
}

/** Whether Babel has no other plugin to run. */
export function runsAlone({ opts }: BabelFile): boolean {
  return opts.plugins?.length === 1 && !opts.presets?.length;
}

const isCovered = ({ opts }: BabelFile): boolean =>
  !!opts.plugins?.some((plugin) => /istanbul/.test(String((plugin as { key?: unknown }).key)));

export function reporterFor(file: BabelFile): Report {
  return (node, message) => {
    const error = file.buildCodeFrameError(node, message, SyntaxError);
    throw Object.assign(error, { loc: node.loc?.start });
  };
}

/** Lowers every scope in a file and takes the markers out. Returns whether there were any. */
export function lowerFile(babel: BabelApi, file: BabelFile, circumstances: FileOptions): boolean {
  const { runsAsModule, isMacro, proof, sharedAs } = circumstances;
  const program = file.path;
  const report = reporterFor(file);
  const markers = withinStack(
    () => findMarkers(program, report),
    (message) => report(program.node, message),
  );
  if (!markers) return false;

  const childKeys = babel.types.VISITOR_KEYS;
  checkLimits(markers.scopes, childKeys, report);

  const filename = file.opts.filename ?? '';
  const isModule = runsAsModule ?? usesImports(program, filename);
  const isScript = program.node.sourceType !== 'module' && !isCommonJs(program, filename);
  const lower = (): void => {
    const names = new Names(program, { isModule, sharesVariables: isScript || sharedAs !== undefined });
    const facts = analyse(names, markers, proof);
    if (markers.isLost && !circumstances.hasMarkedPart) {
      const orphan = findOrphanedOperator(program, facts);
      if (orphan) report(orphan, misuse.lostMarker());
      console.warn(`proto-ops: ${filename}: ${misuse.lostMarker()}`);
    }
    const header = new ModuleHeader(babel, new FreshNames(names, sharedAs), isModule, circumstances.adapters ?? []);
    const isLast = runsAlone(file);
    markers.removeImports();
    const input = { facts, header, markers, code: file.code, childKeys, options: circumstances, isModule, isLast };
    const fileName = filename.replace(/^.*[\\/]|\?.*$/g, '') || 'unknown';
    new Walk({ ...input, fileName, isCovered: isCovered(file) }).lowerProgram(program.node);
    // Later plugins rely on up-to-date bindings, and so do other macros, which all run in one plugin.
    if (!isLast || isMacro) program.scope.crawl();
  };
  withinStack(lower, (message) => report(markers.scopes[0] ?? program.node, message));
  return true;
}
