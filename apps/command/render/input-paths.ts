/** Expands the patterns and folders among the inputs, since the shells of Windows expand nothing. */
import { lstatSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { STANDARD_STREAM } from '../input-file.ts';

/** The files to take from a folder. Those that we cannot read are included, so that they are named. */
const AUDIO_FILE =
  /\.(wave?|bwf|rf64|w64|aif[fc]?|caf|flac?|mp[234a]|og[ga]|opus|m4[ab]|mov|web[ma]|mk[av]|aac|wv|ape|wma)$/i;
const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/;

export interface InputPath {
  readonly path: string;
  /** Its path below the folder or pattern that it was found by, which `--out-dir` mirrors. */
  readonly treePath: string;
}

/** @param outputFolder Earlier results in it are not taken as inputs, unless it is named itself. */
export async function expandInputs(
  words: readonly string[],
  outputFolder?: string,
): Promise<InputPath[]> {
  const inputs = (await Promise.all(words.map((word) => expand(word, outputFolder)))).flat();
  // Two patterns may find the same file.
  return [...new Map(inputs.map((input) => [resolve(input.path), input])).values()];
}

async function expand(word: string, outputFolder: string | undefined): Promise<InputPath[]> {
  if (word !== STANDARD_STREAM && isFolder(word)) {
    const files = (await find(word, '**', outputFolder)).filter(({ path }) =>
      AUDIO_FILE.test(path),
    );
    if (files.length === 0) throw new Error(`The folder “${word}” holds no audio files.`);
    return files;
  }
  // A name such as "Take [1].wav" means that file, if there is one.
  const parts = word.split(sep === '/' ? '/' : /[\\/]/);
  const leadingPath = (count: number): string => parts.slice(0, count).join('/');
  const first = parts.findIndex(
    (part, index) => WILDCARD.test(part) && !exists(leadingPath(index + 1)),
  );
  if (first < 0) return [{ path: word, treePath: basename(word) }];
  const folder = first > 0 ? `${leadingPath(first)}/` : '.';
  const files = await find(
    folder,
    withPlainParentheses(parts.slice(first).join('/')),
    outputFolder,
  );
  if (files.length === 0) throw new Error(`No file matches “${word}”.`);
  return files;
}

/** Parentheses are common in names, as in "* (live).wav", where a glob would read them as a group. */
const withPlainParentheses = (pattern: string): string => pattern.replace(/[()]|^!/g, '\\$&');

/** Hidden files are left out, among them our own drafts and the "._" files that macOS adds. */
async function find(
  folder: string,
  pattern: string,
  outputFolder: string | undefined,
): Promise<InputPath[]> {
  const { globSync } = await import('tinyglobby');
  const isEarlierResult = (path: string): boolean =>
    outputFolder !== undefined && isBelow(outputFolder, folder) && isBelow(path, outputFolder);
  return globSync(pattern, { cwd: folder, caseSensitiveMatch: false, expandDirectories: false })
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((treePath) => ({ path: join(folder, treePath), treePath }))
    .filter(({ path }) => !isEarlierResult(path));
}

function isBelow(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route !== '' && route.split(sep)[0] !== '..' && !isAbsolute(route);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A link that leads nowhere counts too. */
export function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}
