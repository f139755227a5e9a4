// What the page and its two workers say to each other.

/** A line from 1, and a column from 0. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Failure {
  readonly message: string;
  readonly place?: Place;
}

/** CommonJS text by path. The program itself is `main`. */
export interface Program {
  readonly modules: Readonly<Record<string, string>>;
  readonly map: string;
}

export type Compiled = { readonly id: number } & (
  { readonly lowered: string; readonly program: Program } | { readonly failure: Failure }
);

export interface Drawing {
  readonly label: string;
  readonly isLeaf: boolean;
  readonly children: readonly Drawing[];
}

export type Report =
  | { readonly kind: 'started' | 'alive' | 'busy' }
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'result'; readonly text: string; readonly tree: Drawing | undefined }
  | { readonly kind: 'picture'; readonly frame: ImageBitmap }
  | { readonly kind: 'failure'; readonly failure: Failure };
