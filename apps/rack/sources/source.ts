import { readAudioFile } from '../files/audio-file.ts';
import { kilohertz, messageOf } from '../../formats/wording.ts';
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

export interface Recording {
  readonly kind: 'built-in' | 'file';
  /** A key of `BUILT_IN`, or the file's name. */
  readonly name: string;
  readonly buffer: AudioBuffer;
  /** Anything that the user should know of how it was read. */
  readonly remark?: string;
}

export interface LiveInput {
  readonly kind: 'live';
  readonly stream: MediaStream;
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
  const { buffer, ownRateHz } = await readAudioFile(file);
  const remark =
    ownRateHz === buffer.sampleRate
      ? undefined
      : `The effects run from 8 to 192 kHz, so it was converted from ${kilohertz(ownRateHz)} to ${kilohertz(buffer.sampleRate)}.`;
  return { kind: 'file', name: file.name, buffer, remark };
}

const INPUT_FAULTS = new Map([
  ['NotAllowedError', 'permission was refused. Allow the microphone for this page, and try again.'],
  ['NotFoundError', 'no input device was found.'],
  ['NotReadableError', 'another program is using the device.'],
]);

export async function liveSource(): Promise<LiveInput> {
  // Voice processing would gate and duck an instrument.
  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  try {
    return { kind: 'live', stream: await navigator.mediaDevices.getUserMedia({ audio }) };
  } catch (error) {
    const cause = INPUT_FAULTS.get((error as Error).name) ?? messageOf(error);
    throw new Error(`The live input did not open: ${cause}`, { cause: error });
  }
}

export function closeSource(source: Source): void {
  if (source.kind === 'live') for (const track of source.stream.getTracks()) track.stop();
}
