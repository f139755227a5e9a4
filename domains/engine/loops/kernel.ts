import { BoundedCache } from '../../../runtime/index';
import { interpreterOf } from './interpreter';
import { generatedLoop } from './loop-source';
import { specKey, type KernelSpec, type Loop } from './spec';

const loops = /* @__PURE__ */ new BoundedCache<Loop>(50_000);

export function loopFor(formulaKey: string, spec: KernelSpec): Loop {
  return loops.get(specKey(formulaKey, spec), () => generatedLoop(spec) ?? interpreterOf(spec));
}
