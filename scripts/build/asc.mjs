// The AssemblyScript compiler's command line, reading `// @inline` as `@inline`, because ESLint and
// Prettier reject a decorator on a function. It runs outside tsx, which is slow to load the compiler.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** @type {(file: string, baseDir: string) => string | null} */
function readFile(file, baseDir) {
  const path = resolve(baseDir, file);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/^\/\/ @inline\r?$/gm, '@inline');
}

/**
 * Stops the garbage collector's visit function from being inlined into every class, which would
 * make up a fifth of the module.
 */
const keepVisitorsSmall = {
  /** @type {(module: import('assemblyscript/binaryen').default.Module) => void} */
  afterCompile(module) {
    binaryen.setPassArgument('no-inline', '*/__visit');
    module.runPasses(['no-inline']);
  },
};

const transforms = /** @type {never} */ ([keepVisitorsSmall]);
const { error } = await asc.main(process.argv.slice(2), {
  stderr: process.stderr,
  readFile,
  transforms,
});
process.exitCode = error ? 1 : 0;
