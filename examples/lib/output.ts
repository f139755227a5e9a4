import { op } from 'proto-ops';

/** A number as C++ streams print it: to six significant digits. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}

class Output {
  [op.shiftLeft](value: unknown): Output {
    process.stdout.write(typeof value === 'number' ? formatNumber(value) : String(value));
    return this;
  }
}

/** Standard output, written to with `<<`. */
export const out = new Output();
