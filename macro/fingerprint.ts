/** scripts/build.mjs replaces this name with its value. */
declare const FINGERPRINT: string;

/**
 * The package's version, and a hash of the source that it was built from. It is part of every cache key that we give to
 * other tools, so that they never reuse the output of a different build of the compiler.
 */
export const fingerprint: string = FINGERPRINT;
