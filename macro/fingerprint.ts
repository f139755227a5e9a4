/** Put in by scripts/build.mjs. */
declare const FINGERPRINT: string;

/** The version, and a hash of the source that it was built from. Every cache key of ours has it. */
export const fingerprint: string = FINGERPRINT;
