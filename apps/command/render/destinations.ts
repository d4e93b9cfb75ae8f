/** Where each input's result goes. All that can be refused is refused before any work. */
import { randomBytes } from 'node:crypto';
import { lstatSync, statSync } from 'node:fs';
import { dirname, extname, join, parse, resolve } from 'node:path';
import type { FileType } from '../../formats/audio/writers/audio-writer.ts';
import type { Destination } from './output-file.ts';

export interface Placement {
  readonly output?: string;
  readonly 'out-dir'?: string;
  readonly type?: string;
  readonly force?: boolean;
}

export interface Route extends Destination {
  readonly input: string;
  readonly type: FileType;
  /** Why this one file must be left out. */
  readonly refusal?: string;
}

const typeOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** `alsoRead` are other files that must survive, such as the settings. */
export function routesFor(inputs: string[], alsoRead: string[], placement: Placement): Route[] {
  const { output: single, 'out-dir': folder, type, force = false } = placement;
  if (inputs.length === 0) throw new Error('render needs at least one input file.');
  if (!single === !folder) throw new Error('render needs either -o FILE or --out-dir FOLDER.');
  if (single && inputs.length > 1)
    throw new Error(`-o takes one input, not ${inputs.length}. Use --out-dir.`);
  if (type !== undefined && type !== 'wav' && type !== 'flac')
    throw new Error(`--type takes wav or flac, not “${type}”.`);
  if (single && !(type ? [type] : ['wav', 'flac']).includes(typeOf(single)))
    throw new Error(`“${single}” must end in ${type ? `.${type}` : '.wav or .flac'}.`);

  const read = new Map([...inputs, ...alsoRead].map((path) => [identityOf(path), path]));
  const taken = new Map<string, string>();
  return inputs.map((input) => {
    const ending = type ?? (typeOf(input) === 'flac' ? 'flac' : 'wav');
    const output = single ?? join(folder as string, `${parse(input).name}.${ending}`);
    // Many disks do not tell capitals from small letters, or one way of writing an accent from another.
    const key = resolve(output).normalize().toLowerCase();
    const [rival, victim] = [taken.get(key), read.get(identityOf(output))];
    if (rival) throw new Error(`“${rival}” and “${input}” would both become “${output}”.`);
    if (victim)
      throw new Error(`“${output}” is the input “${victim}”, which is never overwritten.`);
    taken.set(key, input);
    const stem = join(dirname(output), `.outboard-${randomBytes(6).toString('hex')}`);
    const refusal =
      !force && exists(output) ? `“${output}” exists. Use --force to overwrite it.` : undefined;
    const files = { input, output, draft: `${stem}.part`, scratch: `${stem}.tail` };
    return { ...files, type: typeOf(output) as FileType, force, refusal };
  });
}

/** The same for all names of one file, through links too. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino > 0n ? `${dev}:${ino}` : resolve(path);
  } catch {
    return resolve(path);
  }
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}
