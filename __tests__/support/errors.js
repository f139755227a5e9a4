/** Returns what `action` throws, and fails if it throws nothing. */
export function errorFrom(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but none was thrown.');
}

export const codeOf = (action) => errorFrom(action).code;
