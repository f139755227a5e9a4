// How a test program reports its results. It wraps each case in `check`, which prints one of these:
//
//   ok - Vector3 + Vector3
//   not ok - Vector3 * number
//     Error: Property failed after 1 tests
//     { seed: 20, path: "0:0", endOnFailure: true }
//     Counterexample: ...
//
// A failure does not stop the program, so one run names every case that fails. `expectChecksToPass`, in
// support/programs.js, reads this output. The file is CommonJS so that programs of both module formats can load it.

/** Returns the stack of an error and of each of its causes. fast-check puts the failed assertion in `cause`. */
function describe(error) {
  const lines = String(error?.stack ?? error).split('\n');
  const ownLines = lines.filter((line) => !/^\s+at .*(?:node:|\/fast-check\/|\/check\.cjs)/.test(line));
  // JavaScriptCore leaves the message out of the stack.
  if (error?.message && !lines.join('\n').includes(error.message)) ownLines.unshift(String(error));
  const text = ownLines.join('\n');
  return error?.cause === undefined ? text : `${text}\nCaused by ${describe(error.cause)}`;
}

/** Runs one case, which fails by throwing. If `run` is asynchronous, await the result before the next case. */
exports.check = function check(name, run) {
  const pass = () => console.log(`ok - ${name}`);
  const fail = (error) => {
    console.log(`not ok - ${name}\n${describe(error).replace(/^/gm, '  ')}`);
    process.exitCode = 1;
  };

  let result;
  try {
    result = run();
  } catch (error) {
    return fail(error);
  }
  return result instanceof Promise ? result.then(pass, fail) : pass();
};
