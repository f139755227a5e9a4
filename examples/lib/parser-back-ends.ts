// The two back ends of examples/parser.ts. They are plain combinators, and know nothing of trees.

/** `write` undoes `read`, and gives `undefined` for a value that is not its kind. */
export interface Codec {
  read(values: unknown[]): unknown;
  write(value: unknown): unknown[] | undefined;
}

/** Reads from `at` on. Gives the values and where they end, or `undefined`. */
export type Read = (text: string, at: number) => { values: unknown[]; end: number } | undefined;

function readToken(source: string, isKept: boolean): Read {
  const pattern = new RegExp(String.raw`[ \t\r\n]*(${source})[ \t\r\n]*`, 'y');
  return (text, at) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    return match ? { values: isKept ? [match[1]] : [], end: pattern.lastIndex } : undefined;
  };
}

export const parser = {
  text: (literal: string) => readToken(literal.replace(/\W/g, '\\$&'), false),
  token: (pattern: RegExp) => readToken(pattern.source, true),
  choice:
    (first: Read, second: Read): Read =>
    (text, at) =>
      first(text, at) ?? second(text, at),
  sequence:
    (first: Read, second: Read): Read =>
    (text, at) => {
      const a = first(text, at);
      const b = a && second(text, a.end);
      return b && { values: [...a.values, ...b.values], end: b.end };
    },
  list:
    (item: Read, separator: Read): Read =>
    (text, at) => {
      const result = { values: new Array<unknown>(), end: at };
      const further = parser.sequence(separator, item);
      for (let next = item(text, at); next; next = further(text, next.end)) {
        result.values.push(...next.values);
        result.end = next.end;
      }
      return result;
    },
  convert:
    (inner: Read, codec: Codec): Read =>
    (text, at) => {
      const result = inner(text, at);
      return result && { values: [codec.read(result.values)], end: result.end };
    },
};

/** Prints the values from `at` on. Gives the text and how far it got, or `undefined`. */
export type Write = (values: unknown[], at: number) => { text: string; end: number } | undefined;

export const printer = {
  text:
    (text: string): Write =>
    (_values, end) => ({ text, end }),
  token: (): Write => (values, at) => (at < values.length ? { text: String(values[at]), end: at + 1 } : undefined),
  choice:
    (first: Write, second: Write): Write =>
    (values, at) =>
      first(values, at) ?? second(values, at),
  sequence:
    (first: Write, second: Write): Write =>
    (values, at) => {
      const a = first(values, at);
      const b = a && second(values, a.end);
      return b && { text: a.text + b.text, end: b.end };
    },
  list:
    (item: Write, separator: Write): Write =>
    (values, at) => {
      let result = { text: '', end: at };
      const further = printer.sequence(separator, item);
      for (let next = item(values, at); next; next = further(values, next.end))
        result = { text: result.text + next.text, end: next.end };
      return result;
    },
  convert:
    (inner: Write, codec: Codec): Write =>
    (values, at) => {
      const parts = at < values.length ? codec.write(values[at]) : undefined;
      const result = parts && inner(parts, 0);
      return result && result.end === parts.length ? { text: result.text, end: at + 1 } : undefined;
    },
};
