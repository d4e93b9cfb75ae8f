import { type AudioFile, readAudioFile } from '../files/audio-file.ts';
import type { LiveInput } from './live-input.ts';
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
  /** What it was read from. */
  readonly file?: File;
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

export function builtInSource(name: string): Recording {
  const channels = (BUILT_IN.get(name)?.synthesise ?? guitar)();
  const buffer = new AudioBuffer({
    numberOfChannels: channels.length,
    length: channels[0].length,
    sampleRate: SYNTHESIS_RATE_HZ,
  });
  channels.forEach((samples, index) => buffer.copyToChannel(samples, index));
  return { kind: 'built-in', name, buffer };
}

export async function fileSource(file: File): Promise<Recording> {
  return { kind: 'file', name: file.name, file, ...(await readAudioFile(file)) };
}

export function closeSource(source: Source): void {
  if (source.kind === 'live') for (const track of source.stream.getTracks()) track.stop();
}
