import { kilohertz } from '../wording.ts';

/** A float WAV of this length, with its tail, is half of what the format can hold. */
const MAX_FRAMES = 270_000_000;
/** What browsers can hold in a buffer. */
const RATE_LIMITS_HZ = [3000, 768000];

export interface AudioFormat {
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly frames: number;
}

/** How the samples of an uncompressed file lie. */
export interface PcmLayout extends AudioFormat {
  readonly startByte: number;
  readonly bytesPerSample: number;
  readonly encoding: 'signed' | 'unsigned' | 'float';
  readonly littleEndian: boolean;
}

/** Refuses, from the header alone, what the rack cannot take. Errors follow the file's name. */
export function checkFormat({ channels, sampleRateHz, frames }: AudioFormat): void {
  if (channels > 2)
    throw new Error(`has ${channels} channels. Mix it down to mono or stereo first.`);
  if (!(channels >= 1)) throw new Error('is damaged: its header gives no channels.');
  if (!(sampleRateHz >= RATE_LIMITS_HZ[0] && sampleRateHz <= RATE_LIMITS_HZ[1])) {
    throw new Error(`gives its sample rate as ${sampleRateHz} Hz, outside 3 to 768 kHz.`);
  }
  if (frames > MAX_FRAMES) {
    const minutes = (count: number): string => (count / sampleRateHz / 60).toFixed(1);
    throw new Error(
      `is too long: ${minutes(frames)} minutes, where the limit at ${kilohertz(sampleRateHz)} is ${minutes(MAX_FRAMES)}. Split it first.`,
    );
  }
}

export function cutOff(detail: string): Error {
  return new Error(`is cut off: ${detail}. Copy or export it again.`);
}
