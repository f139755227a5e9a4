const code = 'PROTO_OPS_SOURCE';

/** A fault in the user's input. Its message says all there is to say, so the command line prints no stack. */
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

/** Goes by the code, as an error from Node's loader thread arrives as a copy. */
export function isSourceError(error: unknown): error is SourceError {
  return (error as Partial<SourceError> | undefined)?.code === code;
}
