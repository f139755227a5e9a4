import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noCycles } from './scripts/no-cycles.mjs';

// The folders whose code must stay unfolded: one step in each statement, with early returns in place of nested
// conditionals. Add a folder once it passes. A subfolder that does not pass yet goes in the second list.
const unfoldedFolders = [
  'runtime',
  'macro',
  'domains',
  'adapters',
  'typecheck',
  'integrations',
  'scripts',
  '__tests__/support',
];
const stillFoldedFolders = ['domains/array', 'domains/engine', 'domains/numpy'];

/** An assignment is in place as a whole statement, and in the first and last parts of a `for`. */
const innerAssignment =
  'AssignmentExpression:not(ExpressionStatement > *, ForStatement > .init, ForStatement > .update)';

export default tseslint.config(
  {
    ignores: [
      '**/dist/',
      'bench/built/',
      'coverage/',
      '__tests__/fixtures/lowered/',
      '__tests__/fixtures/types/',
      '__tests__/fixtures/released-*',
      '__tests__/fixtures/lint-bait.mjs',
      '__tests__/fixtures/mistakes.ts',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{runtime,macro,domains,adapters,typecheck,integrations}/**/*.ts'],
    plugins: { layout: { rules: { 'no-cycles': noCycles } } },
    rules: { 'layout/no-cycles': 'error' },
  },
  {
    files: unfoldedFolders.map((folder) => `${folder}/**/*.{ts,js,mjs,cjs}`),
    ignores: stillFoldedFolders.map((folder) => `${folder}/**`),
    rules: {
      'no-nested-ternary': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-multi-assign': 'error',
      'no-return-assign': ['error', 'always'],
      'no-cond-assign': ['error', 'always'],
      'no-restricted-syntax': [
        'error',
        { selector: innerAssignment, message: 'Give this assignment a statement of its own.' },
      ],
    },
  },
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
    // Merging into another's interface repeats its type parameters, and may add no members of its own.
    files: ['examples/lib/container-types.ts'],
    rules: { '@typescript-eslint/no-empty-object-type': 'off', '@typescript-eslint/no-unused-vars': 'off' },
  },
  {
    files: ['domains/**', 'adapters/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        // The list of singletons is no part of the runtime's behaviour. It is kept there beside the other global state.
        { patterns: [{ regex: '/runtime/(?!index$|state/singletons$)', message: 'Use the public API.' }] },
      ],
    },
  },
  {
    files: ['runtime/**', 'domains/**', 'adapters/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['at', 'hasOwn', 'toReversed', 'toSorted', 'findLast'].map((property) => ({
          property,
          message: 'Hermes 0.12 lacks it.',
        })),
      ],
    },
  },
  {
    files: ['runtime/**', 'macro/**'],
    ignores: ['runtime/lowered/index.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: 'older-formats', message: 'Only older lowered code may use this.' }] },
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
