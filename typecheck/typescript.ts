import type * as ts from 'typescript';

/** The compiler's classic API. It is always passed in, as it belongs to the user's project or editor. */
export type TypeScript = typeof ts;
