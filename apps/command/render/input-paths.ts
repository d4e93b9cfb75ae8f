/** Expands the patterns and folders among the inputs, since the shells of Windows expand nothing. */
import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { STANDARD_STREAM } from '../input-file.ts';
import { causeOf } from '../system-errors.ts';
import { say } from '../terminal.ts';

/** The files to take from a folder. Formats that we cannot read are included, so that they are named. */
const AUDIO_FILE =
  /\.(wave?|bwf|rf64|w64|aif[fc]?|caf|flac?|mp[234a]|og[ga]|opus|m4[ab]|mov|web[ma]|mk[av]|aac|wv|ape|wma)$/i;
const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/;

export interface FoundInput {
  readonly path: string;
  /** Its path below the folder or pattern that it was found by, which `--out-dir` mirrors. */
  readonly treePath: string;
}

/** @param outputFolder If it lies inside a searched folder, the earlier results in it are skipped. */
export async function expandInputs(
  words: readonly string[],
  outputFolder?: string,
): Promise<FoundInput[]> {
  const inputs = (await Promise.all(words.map((word) => expand(word, outputFolder)))).flat();
  // Two patterns may find the same file.
  return [...new Map(inputs.map((input) => [resolve(input.path), input])).values()];
}

async function expand(word: string, outputFolder: string | undefined): Promise<FoundInput[]> {
  const search = await searchFor(word);
  if (!search) return [{ path: word, treePath: basename(word) }];
  const { folder, treePaths } = search;
  const isEarlierResult = (path: string): boolean =>
    outputFolder !== undefined && isBelow(outputFolder, folder) && isBelow(path, outputFolder);
  const inputs = treePaths
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((treePath) => ({ path: join(folder, treePath), treePath }))
    .filter(({ path }) => !isEarlierResult(path));
  if (inputs.length > 0) return inputs;
  throw new Error(
    folder === word ? `The folder “${word}” holds no audio files.` : `No file matches “${word}”.`,
  );
}

/** Searches a folder or for a pattern. Undefined if the word names a single file. */
async function searchFor(
  word: string,
): Promise<{ folder: string; treePaths: string[] } | undefined> {
  if (word !== STANDARD_STREAM && isFolder(word))
    return { folder: word, treePaths: audioFilesIn(word) };
  // A name such as "Take [1].wav" means that file, if there is one.
  const parts = word.split(sep === '/' ? '/' : /[\\/]/);
  const leadingPath = (count: number): string => parts.slice(0, count).join('/');
  const first = parts.findIndex(
    (part, index) => WILDCARD.test(part) && !exists(leadingPath(index + 1)),
  );
  if (first < 0) return undefined;
  const folder = first > 0 ? `${leadingPath(first)}/` : '.';
  // Parentheses are common in names, as in "* (live).wav", where a glob would read them as a group.
  const pattern = parts
    .slice(first)
    .join('/')
    .replace(/[()]|^!/g, '\\$&');
  const { globSync } = await import('tinyglobby');
  const options = { cwd: folder, caseSensitiveMatch: false, expandDirectories: false };
  return { folder, treePaths: globSync(pattern, options) };
}

/**
 * A glob would silently miss an unreadable folder, or a name with a line break in it. Hidden files are
 * skipped, among them our own drafts and the "._" files that macOS adds.
 */
function audioFilesIn(folder: string, ancestors: readonly string[] = []): string[] {
  try {
    // A link may lead back up the tree.
    const realPath = realpathSync(folder);
    if (ancestors.includes(realPath)) return [];
    return readdirSync(folder).flatMap((name) => {
      const path = join(folder, name);
      if (name.startsWith('.')) return [];
      if (!isFolder(path)) return AUDIO_FILE.test(name) ? [name] : [];
      return audioFilesIn(path, [...ancestors, realPath]).map((below) => join(name, below));
    });
  } catch (error) {
    say(`The folder “${folder}” cannot be read: ${causeOf(error)}.`);
    process.exitCode = 1;
    return [];
  }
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

/** A broken link exists too. */
export function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}
