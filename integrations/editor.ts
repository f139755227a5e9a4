import type * as ts from 'typescript';
import { decorate } from '../typecheck/editor/decorate';
import type { TypeScript } from '../typecheck/typescript';
import { findMisusedMarker } from './misused-markers';

/** The editor plugin, for tsserver to call: `"plugins": [{ "name": "proto-ops/typecheck" }]`. */
export default function plugin({ typescript }: { typescript: object }): { create(info: object): object } {
  // The signature uses `object` so that our published declarations do not depend on a version of TypeScript.
  return {
    create: (info) => decorate(typescript as TypeScript, info as ts.server.PluginCreateInfo, findMisusedMarker),
  };
}
