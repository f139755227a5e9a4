// The module behind `import 'proto-ops/guard'`. The build step removes that import, so this code runs only if the step
// was skipped. It then stops the program, which would otherwise run with native operators and give wrong results.
import { notCompiled } from '../runtime/errors';

throw notCompiled("The import of 'proto-ops/guard'");
