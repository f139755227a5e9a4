// JavaScript has one kind of number, so a mean that happens to be whole would take the type of an integer array beside
// it, and `x - x.mean()` would wrap around. Such results are remembered with their array, so that it throws instead.
import type { View } from '../../engine/view';

const seen = new WeakMap<View, number[]>();
const maxKept = 8;

export function noteStatistic(source: View, value: number): void {
  if (Number.isInteger(value)) seen.set(source, [value, ...(seen.get(source) ?? [])].slice(0, maxKept));
}

export const isStatisticOf = (views: readonly View[], value: number): boolean =>
  views.some((view) => seen.get(view)?.includes(value));
