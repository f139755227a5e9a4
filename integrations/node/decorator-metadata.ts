import { dirname } from 'node:path';
import { ownTypeScript } from '../../typecheck/command/locate';
import type { Lowered } from '../lower-source';
import { composeMaps } from '../source-maps';
import { tsconfigFor } from './transpile';

/** Compiles a file's decorators if its project asks for their metadata, which only TypeScript itself writes. */
export function withDecoratorMetadata(
  { code, map }: { code: string; map?: object },
  file: string,
): Lowered | undefined {
  if (!/\.[cm]?tsx?$/.test(file) || !/(?:^|[\s(,{;])@[\p{ID_Start}_$(]/u.test(code)) return undefined;
  const settings = tsconfigFor(file)?.config.compilerOptions;
  if (!settings?.emitDecoratorMetadata || !settings.experimentalDecorators) return undefined;
  const ts = ownTypeScript();
  const { options } = ts.convertCompilerOptionsFromJson(settings, dirname(file));
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: file,
    compilerOptions: {
      ...options,
      target: ts.ScriptTarget.ES2022,
      useDefineForClassFields:
        options.useDefineForClassFields ?? (options.target ?? Infinity) >= ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      moduleDetection: ts.ModuleDetectionKind.Legacy,
      jsx: ts.JsxEmit.Preserve,
      sourceMap: true,
      inlineSourceMap: false,
    },
  });
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''),
    map: { ...composeMaps(sourceMapText!, map), sources: [file], sourceRoot: undefined },
  };
}
