// The scripts inside a component or an HTML page.
import { inPlace, scriptBlocks, type ScriptBlock } from '../../macro/scopes/script-blocks';
import { scanMarkers } from '../lower-source';
import type { Script } from '../run-babel';
import { unloweredMarkerError } from '../safety-net';

/** The markup before the block is replaced with blanks, so that errors have the line and column of the whole file. */
export function scriptOfBlock(markup: string, file: string, block: ScriptBlock): Script {
  const language = block.attributes.lang?.replace('typescript', 'ts') ?? 'js';
  return { source: inPlace(markup, block), file, format: 'bundled', language, keepsLines: true };
}

/** Throws if there is a marker in a script that is not bundled, because such a script goes to the browser as it is. */
export function refuseMarkedInlineScripts(
  markup: string,
  file: string,
  isBundled: (block: ScriptBlock) => boolean,
): void {
  for (const block of scriptBlocks(markup)) {
    if (isBundled(block)) continue;
    if (scanMarkers(scriptOfBlock(markup, file, block))) throw unloweredMarkerError(file, 'inlineScript');
  }
}
