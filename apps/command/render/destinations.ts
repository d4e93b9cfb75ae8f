/** Decides where each input's result goes, and refuses conflicts before any work is done. */
import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, join, parse, resolve } from 'node:path';
import type { FileType } from '../../formats/audio/writers/audio-writer.ts';
import { hiddenPathIn } from '../file-handles.ts';
import { STANDARD_STREAM } from '../input-file.ts';
import { exists, type FoundInput } from './input-paths.ts';
import type { Destination } from './output-file.ts';

export interface OutputFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly type?: FileType;
  readonly force?: boolean;
}

/** An input and the place of its result. */
export interface Route extends Destination {
  readonly input: string;
  readonly type: FileType;
  /** Why this one file is skipped. */
  readonly refusal?: string;
}

const endingOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** `alsoRead` are other files that must not be overwritten, such as the settings. */
export function routesFor(
  inputs: readonly FoundInput[],
  alsoRead: readonly string[],
  flags: OutputFlags,
): Route[] {
  const allRead = [...inputs.map(({ path }) => path), ...alsoRead];
  checkFlags(inputs, flags);
  if (allRead.filter((path) => path === STANDARD_STREAM).length > 1)
    throw new Error('Standard input can supply only one file.');
  const { outDir, force = false } = flags;
  if (flags.output === STANDARD_STREAM) {
    const destination = { output: flags.output, draft: hiddenPathIn(tmpdir()), force };
    return [{ ...destination, input: inputs[0].path, type: 'wav' }];
  }

  const readPathOfFile = new Map(allRead.map((path) => [identityOf(path), path]));
  const inputOfOutput = new Map<string, string>();
  return inputs.map(({ path: input, treePath }) => {
    const { dir, name } = parse(treePath);
    const ending = flags.type ?? (endingOf(input) === 'flac' ? 'flac' : 'wav');
    const output = flags.output ?? join(outDir as string, dir, `${name}.${ending}`);
    // Many file systems ignore case, and the difference between two encodings of an accent.
    const key = resolve(output).normalize().toLowerCase();
    const [otherInput, readPath] = [inputOfOutput.get(key), readPathOfFile.get(identityOf(output))];
    if (otherInput)
      throw new Error(`“${otherInput}” and “${input}” would both become “${output}”.`);
    if (readPath)
      throw new Error(`“${output}” is the input “${readPath}”, which is never overwritten.`);
    inputOfOutput.set(key, input);
    return {
      input,
      output,
      draft: hiddenPathIn(dirname(output)),
      type: endingOf(output) as FileType,
      force,
      refusal:
        !force && exists(output) ? `“${output}” exists. Use --force to overwrite it.` : undefined,
    };
  });
}

function checkFlags(inputs: readonly FoundInput[], { output, outDir, type }: OutputFlags): void {
  if (!output === !outDir) throw new Error('render needs either -o FILE or --out-dir FOLDER.');
  if (!output) {
    if (inputs.some(({ path }) => path === STANDARD_STREAM))
      throw new Error('Standard input has no name to use in --out-dir. Use -o FILE.');
  } else if (inputs.length > 1) {
    throw new Error(`-o takes one input, not ${inputs.length}. Use --out-dir.`);
  } else if (output === STANDARD_STREAM) {
    if (type === 'flac') throw new Error('-o - writes WAV. For FLAC, name a file.');
    if (process.stdout.isTTY)
      throw new Error('Standard output is a terminal. Pipe it into a program, or name a file.');
  } else if (!(type ? [type] : ['wav', 'flac']).includes(endingOf(output))) {
    throw new Error(`“${output}” must end in ${type ? `.${type}` : '.wav or .flac'}.`);
  }
}

/** A key that is the same for all names of one file, including links. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino > 0n ? `${dev}:${ino}` : resolve(path);
  } catch {
    return resolve(path);
  }
}
