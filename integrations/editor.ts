import type * as ts from 'typescript';
import { decorate } from '../typecheck/editor/decorate';
import type { TypeScript } from '../typecheck/typescript';
import { misuseIn } from './misused-markers';

/** The editor plugin, for tsserver to call: `"plugins": [{ "name": "proto-ops/typecheck" }]`. */
export default function plugin({ typescript }: { typescript: object }): { create(info: object): object } {
  return { create: (info) => decorate(typescript as TypeScript, info as ts.server.PluginCreateInfo, misuseIn) };
}
