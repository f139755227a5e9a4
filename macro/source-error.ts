const code = 'PROTO_OPS_SOURCE';

/** A mistake in the user's code or settings. The message explains it fully, so the command line prints no stack. */
export class SourceError extends Error {
  override readonly name = 'SourceError';
  readonly code = code;

  constructor(
    message: string,
    readonly loc?: { readonly line: number; readonly column: number },
  ) {
    super(message);
  }
}

/** This looks at `code` and not at the class, because an error from Node's loader thread arrives as a copy. */
export function isSourceError(error: unknown): error is SourceError {
  return typeof error === 'object' && error !== null && 'code' in error && error.code === code;
}
