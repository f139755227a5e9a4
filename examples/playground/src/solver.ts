import loadHighs from 'highs';
import wasmUrl from 'highs/runtime?url';

/** A page has to be told where the solver's WebAssembly is. */
export const loadSolver = (): ReturnType<typeof loadHighs> => loadHighs({ locateFile: () => wasmUrl });
