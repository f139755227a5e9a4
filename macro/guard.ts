// `import 'proto-ops/guard'`. The build step takes the import out, so this runs only if that step was skipped.
import { notCompiled } from '../runtime/errors';

throw notCompiled("The import of 'proto-ops/guard'");
