// The Mersenne Twister, with the draws that NumPy's RandomState makes of it, so that a seed gives NumPy's numbers.
const [stateLength, middle] = [624, 397];

const fractionOf = (high: number, low: number): number => ((high >>> 5) * 67_108_864 + (low >>> 6)) * 2 ** -53;

/** What makes two normal draws of a point in the unit circle. It is 0 for any other point. */
function polarScale(x: number, y: number): number {
  const square = x * x + y * y;
  return square >= 1 || square === 0 ? 0 : Math.sqrt((-2 * Math.log(square)) / square);
}

export class Twister {
  readonly #state = new Int32Array(stateLength);
  /** The outputs of the present state. */
  readonly #words = new Int32Array(stateLength);
  #next = stateLength;
  /** Normal draws come in pairs. It is NaN if none is left over. */
  #spare = NaN;

  constructor(seed?: number) {
    this.seed(seed);
  }

  seed(seed = Math.random() * 2 ** 32): void {
    for (let index = 0, word = seed | 0; index < stateLength; index++) {
      this.#state[index] = word;
      word = (Math.imul(1_812_433_253, word ^ (word >>> 30)) + index + 1) | 0;
    }
    [this.#next, this.#spare] = [stateLength, NaN];
  }

  #twist(): void {
    const [state, words] = [this.#state, this.#words];
    for (let index = 0; index < stateLength; index++) {
      const joined = (state[index]! & 0x8000_0000) | (state[index === stateLength - 1 ? 0 : index + 1]! & 0x7fff_ffff);
      const far = state[index < stateLength - middle ? index + middle : index + middle - stateLength]!;
      let word = (state[index] = far ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908_b0df));
      word ^= word >>> 11;
      word ^= (word << 7) & 0x9d2c_5680;
      word ^= (word << 15) & 0xefc6_0000;
      words[index] = word ^ (word >>> 18);
    }
    this.#next = 0;
  }

  /** 32 bits, as a signed integer. */
  #word(): number {
    if (this.#next === stateLength) this.#twist();
    return this.#words[this.#next++]!;
  }

  /** From 0 up to but without 1. */
  fraction(): number {
    return fractionOf(this.#word(), this.#word());
  }

  /** The same as `fraction` for each element. */
  fillWithFractions(elements: Float64Array): void {
    const words = this.#words;
    for (let index = 0; index < elements.length;) {
      elements[index++] = this.fraction();
      let next = this.#next;
      for (; next < stateLength - 1 && index < elements.length; next += 2)
        elements[index++] = fractionOf(words[next]!, words[next + 1]!);
      this.#next = next;
    }
  }

  /** The same as `normal` for each element. The elements that are not filled yet hold the uniform draws meanwhile. */
  fillWithNormals(elements: Float64Array): void {
    let filled = 0;
    if (elements.length > 0 && !Number.isNaN(this.#spare)) elements[filled++] = this.normal();
    while (elements.length - filled >= 2) {
      const end = filled + Math.min((elements.length - filled) & ~1, 4096);
      this.fillWithFractions(elements.subarray(filled, end));
      for (let index = filled; index < end; index += 2) {
        const x = 2 * elements[index]! - 1;
        const y = 2 * elements[index + 1]! - 1;
        const scale = polarScale(x, y);
        if (!(scale > 0)) continue;
        elements[filled++] = scale * y;
        elements[filled++] = scale * x;
      }
    }
    if (filled < elements.length) elements[filled] = this.normal();
  }

  /** A whole number from 0 to `max`, both included. */
  upTo(max: number): number {
    const isWide = max >= 2 ** 32;
    const mask = -1 >>> Math.clz32(isWide ? max / 2 ** 32 : max);
    while (max > 0) {
      const top = (this.#word() & mask) >>> 0;
      const drawn = isWide ? top * 2 ** 32 + (this.#word() >>> 0) : top;
      if (drawn <= max) return drawn;
    }
    return 0;
  }

  normal(): number {
    const spare = this.#spare;
    this.#spare = NaN;
    while (Number.isNaN(spare)) {
      const x = 2 * this.fraction() - 1;
      const y = 2 * this.fraction() - 1;
      const scale = polarScale(x, y);
      if (scale === 0) continue;
      this.#spare = scale * x;
      return scale * y;
    }
    return spare;
  }

  exponential(): number {
    return -Math.log(1 - this.fraction());
  }

  /** By Marsaglia and Tsang's method. A shape below 1 is raised by one, and scaled back. */
  gamma(shape: number): number {
    if (shape === 1 || shape === 0) return shape && this.exponential();
    if (shape < 1) return this.gamma(shape + 1) * this.fraction() ** (1 / shape);
    const base = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const cube = (1 + x / Math.sqrt(9 * base)) ** 3;
      if (cube > 0 && Math.log(this.fraction()) < (x * x) / 2 + base * (1 - cube + Math.log(cube))) return base * cube;
    }
  }

  beta(a: number, b: number): number {
    const first = this.gamma(a);
    return first / (first + this.gamma(b));
  }

  /** Many trials are halved at the middle one of their uniform draws, which has a beta distribution. */
  binomial(trials: number, chance: number): number {
    if (trials > 16) {
      const below = (trials + 1) >>> 1;
      const middle = this.beta(below, trials + 1 - below);
      return middle >= chance
        ? this.binomial(below - 1, chance / middle)
        : below + this.binomial(trials - below, (chance - middle) / (1 - middle));
    }
    let count = 0;
    for (let trial = 0; trial < trials; trial++) count += +(this.fraction() < chance);
    return count;
  }

  /** A large mean skips ahead by the time of a late event, which has a gamma distribution. */
  poisson(mean: number): number {
    if (mean >= 10) {
      const events = Math.floor(0.875 * mean);
      const time = this.gamma(events);
      return time < mean ? events + this.poisson(mean - time) : this.binomial(events - 1, mean / time);
    }
    let count = 0;
    for (let product = mean && this.fraction(); product > Math.exp(-mean); product *= this.fraction()) count++;
    return count;
  }
}
