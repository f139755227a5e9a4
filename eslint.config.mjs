import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['**/dist/', 'coverage/', '__tests__/fixtures/lowered/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // Marked code gives these constructs a meaning.
    files: ['__tests__/**', 'examples/**', 'bench/**'],
    rules: {
      'no-unused-labels': 'off',
      'no-const-assign': 'off',
      'no-useless-assignment': 'off',
      'no-import-assign': 'off',
      '@typescript-eslint/no-unused-expressions': 'off',
    },
  },
  {
    files: ['domains/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/runtime/(?!index$)', message: 'Use the public API.' }] },
      ],
    },
  },
  {
    files: ['runtime/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^[^.]|/(macro|domains|integrations|typecheck)/', message: 'The runtime depends on nothing.' },
          ],
        },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  },
);
