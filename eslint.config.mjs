import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** @type {(files: string[], regex: string, message: string) => import('eslint').Linter.Config} */
const forbidImports = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ['dist/', 'shared-dsp/build/', '.cache/', '**/node_modules/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{shared-dsp,gui,plugins,server,scripts}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // AssemblyScript's == is already strict.
  { files: ['shared-dsp/assembly/**'], rules: { eqeqeq: 'off' } },
  // Chai asserts by getter, and tests need no types.
  {
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
    },
  },
  forbidImports(['gui/**'], '/(plugins|shared-dsp|test)/', 'gui knows no particular effect.'),
  forbidImports(
    ['shared-dsp/**'],
    '/(plugins|gui|test)/|^@webaudiomodules|^lit',
    'shared-dsp knows nothing of WAM or the DOM.',
  ),
  forbidImports(
    ['shared-dsp/assembly/blocks/**'],
    '/(effects|frame)/',
    'A block knows nothing of the effects built from it.',
  ),
  forbidImports(
    ['plugins/**'],
    '/(test|scripts)/',
    'The product does not import its tests or tools.',
  ),
  forbidImports(
    ['plugins/declaration/**', 'plugins/dsp.ts', 'plugins/*/{definition,parameters,presets}.ts'],
    '/(wam|gui|test|scripts)/|^@webaudiomodules|^lit',
    'Declarations must load in Node, without WAM or the DOM.',
  ),
  forbidImports(
    ['test/reference/**'],
    '/(plugins|shared-dsp|gui|dist)/',
    'An oracle shares no code with what it checks.',
  ),
);
