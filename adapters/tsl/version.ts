import { ProtoError } from '../../runtime/index';
import { tsl } from './nodes';

/** The adapter relies on parts of three.js that are not documented, so it checks for them as it loads. */
export function expectSupportedVersion(): void {
  const requiredParts = {
    'getCurrentStack()': typeof tsl.getCurrentStack === 'function',
    'StackNode.nodes': Array.isArray(tsl.stack?.().nodes),
    "a Fn's shaderNode": typeof tsl.Fn?.(() => 0).shaderNode === 'object',
  };
  for (const [name, isPresent] of Object.entries(requiredParts)) {
    if (isPresent) continue;
    throw new ProtoError(
      'unsupported-version',
      `proto-ops/tsl supports three.js r183 to r188. This one has no ${name}, so install one of those.`,
    );
  }
}
