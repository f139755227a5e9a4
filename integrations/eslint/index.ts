import { createTypeAwareParser } from './parser';
import { processor } from './processor';

/** The shared config for ESLint. Put it last: `export default [...others, ...protoOps]`. */
const configs: object[] = [{ name: 'proto-ops/scopes', files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], processor }];

const parser = createTypeAwareParser();
if (parser) configs.push({ name: 'proto-ops/types', files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { parser } });

export default configs;
