// The AssemblyScript compiler's command line, reading `// @inline` as `@inline`, because ESLint and
// Prettier reject a decorator on a function. It runs outside tsx, which is slow to load the compiler.
import asc from 'assemblyscript/asc';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** @type {(file: string, baseDir: string) => string | null} */
function readFile(file, baseDir) {
  const path = resolve(baseDir, file);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/^\/\/ @inline\r?$/gm, '@inline');
}

const { error } = await asc.main(process.argv.slice(2), { stderr: process.stderr, readFile });
process.exitCode = error ? 1 : 0;
