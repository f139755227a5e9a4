import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { analyse } from './analysis/facts';
import { ModuleHeader } from './emit/module-header';
import { Lowering } from './lowering/lowering';
import { findMarkers, type Report } from './scopes/find-markers';
import { usesImports } from './scopes/module-format';

// The macro takes all that it needs from the Babel that runs it, so it works with Babel 7 and 8 alike.
export interface BabelApi {
  readonly types: { readonly VISITOR_KEYS: Readonly<Record<string, readonly string[]>> };
}

export interface BabelFile {
  readonly path: NodePath<t.Program>;
  readonly code: string;
  readonly opts: { readonly filename?: string | null };
  buildCodeFrameError(node: t.Node, message: string, type?: ErrorConstructor): Error;
}

export interface Circumstances {
  /** Whether the file runs as an ES module, where that is known. */
  readonly runsAsModule?: boolean;
  /** Whether no other plugin follows. */
  readonly runsAlone?: boolean;
}

/** Lowers every scope in a file and takes the markers out. Returns whether there were any. */
export function lowerFile(babel: BabelApi, file: BabelFile, { runsAsModule, runsAlone }: Circumstances = {}): boolean {
  const program = file.path;
  const report: Report = (node, message) => {
    const error = file.buildCodeFrameError(node, message, SyntaxError);
    throw Object.assign(error, { loc: node.loc?.start });
  };
  const markers = findMarkers(program, report);
  if (!markers) return false;

  const isModule = runsAsModule ?? usesImports(program, file.opts.filename ?? '');
  const facts = analyse(program, markers.calls, isModule);
  const header = new ModuleHeader(facts.freshPrefix, isModule);
  markers.removeImports();
  new Lowering({ facts, header, markers, code: file.code, childKeys: babel.types.VISITOR_KEYS }).lowerProgram(
    program.node,
  );
  // Later plugins rely on up-to-date bindings.
  if (!runsAlone) program.scope.crawl();
  return true;
}
