import { dequal } from 'dequal';
import type { SourceChoice } from '../document/rack-document.ts';
import { type AudioFile, readAudioFile } from '../files/audio-file.ts';
import { LiveInput } from './live-input.ts';
import {
  type Channels,
  click,
  drums,
  guitar,
  noise,
  pad,
  sweep,
  SYNTHESIS_RATE_HZ,
} from './synthesis.ts';

export interface Recording extends Partial<AudioFile> {
  readonly kind: 'built-in' | 'file';
  /** A key of `BUILT_IN`, or the file's name. */
  readonly name: string;
  readonly buffer: AudioBuffer;
  readonly choice: SourceChoice;
}

export type Source = Recording | LiveInput;

export const BUILT_IN: ReadonlyMap<string, { label: string; synthesise(): Channels }> = new Map([
  ['guitar', { label: 'Guitar', synthesise: guitar }],
  ['drums', { label: 'Drums', synthesise: drums }],
  ['pad', { label: 'Chord pad', synthesise: pad }],
  ['sweep', { label: 'Sweep', synthesise: sweep }],
  ['noise', { label: 'Noise', synthesise: noise }],
  ['click', { label: 'Click', synthesise: click }],
]);

/** A name that this release does not know gives the guitar. */
export function builtInSource(wantedName: string): Recording {
  const name = BUILT_IN.has(wantedName) ? wantedName : 'guitar';
  const channels = (BUILT_IN.get(name)?.synthesise ?? guitar)();
  const buffer = new AudioBuffer({
    numberOfChannels: channels.length,
    length: channels[0].length,
    sampleRate: SYNTHESIS_RATE_HZ,
  });
  channels.forEach((samples, index) => buffer.copyToChannel(samples, index));
  return { kind: 'built-in', name, buffer, choice: { kind: 'built-in', name } };
}

/** True if the source is already open for this choice. A live input changes channels while open. */
export function sourceMatches({ choice: open }: Source, choice: SourceChoice): boolean {
  return open.kind === 'live' && choice.kind === 'live'
    ? open.key === choice.key
    : dequal(open, choice);
}

/** Opens the sources that documents name, and remembers the user's files so that undo can reopen them. */
export class SourceLibrary {
  private readonly files = new Map<string, File>();
  /** Decoded audio can take gigabytes, so the history must not keep it alive. */
  private readonly decoded = new Map<string, WeakRef<Recording>>();

  constructor(private readonly storedFile: (key: string) => Promise<File | undefined>) {}

  /** Decodes a file. Hold on to the result until it is in use, or it may be decoded a second time. */
  async read(file: File, key = `file/${crypto.randomUUID()}`): Promise<Recording> {
    const { name } = file;
    const choice = { kind: 'file', key, name } as const;
    const recording = { kind: 'file', name, choice, ...(await readAudioFile(file)) } as const;
    this.files.set(key, file);
    this.decoded.set(key, new WeakRef(recording));
    return recording;
  }

  fileOf(key: string): File | undefined {
    return this.files.get(key);
  }

  async open(choice: SourceChoice): Promise<Source> {
    if (choice.kind === 'built-in') return builtInSource(choice.name);
    if (choice.kind === 'live') return LiveInput.open(choice);
    const { key, name } = choice;
    const recording = this.decoded.get(key)?.deref();
    if (recording) return recording;
    // The stored copy comes first, because the original may have been moved or changed since.
    const file = (await this.storedFile(key).catch(() => undefined)) ?? this.files.get(key);
    if (!file) throw new Error(`The browser no longer holds “${name}”. Open that file again.`);
    return this.read(file, key);
  }
}
