import { ProtoError } from '../../../runtime/index';
import { describe } from '../../engine/storage';

export const badValue = (message: string): ProtoError => new ProtoError('bad-argument', message);
export const misfit = (message: string): ProtoError => new ProtoError('size-mismatch', message);

export const unsupported = (what: string, instead = ''): ProtoError =>
  new ProtoError('unsupported', `proto-ops/numpy does not support ${what}.${instead && ` ${instead}`}`);

export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value) && value.length < 9) return `[${value.map(shown).join(', ')}]`;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : describe(value);
}
