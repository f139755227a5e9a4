import type * as ts from 'typescript';

/**
 * The API of the classic compiler, which is TypeScript 5.9 or 6. It is always passed in and never imported, because the
 * checker has to use the copy that belongs to the user's project or editor.
 */
export type TypeScript = typeof ts;
