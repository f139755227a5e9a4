function mix(seed: number, rounds: number): number {
  let state = seed;
  for (let i = 0; i < rounds; i++) {
    state = state ^ (state << 13);
    state = state ^ (state >>> 17);
    state = (state ^ (state << 5)) + i;
    state = state & 0x3fffffff;
  }
  return state;
}

export const run = (size: number): number => mix(size + 1, size);
