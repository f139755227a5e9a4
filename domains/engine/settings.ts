import { sharedBetweenCopies } from '../../runtime/state/singletons';
import type { Memory } from './simd/memory';

interface Settings {
  isFast: boolean;
  /** Where new arrays go while it has room. */
  home: Memory | undefined;
}

export const settings = sharedBetweenCopies<Settings>('array.settings', { isFast: false, home: undefined });

/**
 * Lets `exp`, `log`, `sin`, `cos`, `tanh` and `pow` run with SIMD, in the whole program. Their results may then differ
 * from those of `Math` in the last few bits.
 */
export function setFastMath(isOn = true): void {
  settings.isFast = !!isOn;
}
