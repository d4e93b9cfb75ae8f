import type { Chunk, Tags } from '../audio-stream.ts';

export const SAMPLE_FORMATS = {
  int16: { label: '16-bit, dithered', bytes: 2 },
  int24: { label: '24-bit', bytes: 3 },
  float: { label: '32-bit float', bytes: 4 },
} as const;

export type SampleFormat = keyof typeof SAMPLE_FORMATS;
export type FileType = 'wav' | 'flac';

/** Takes a file's bytes. They come in order, but for the header, which is written again at the end. */
export type ByteSink = (bytes: Uint8Array<ArrayBuffer>, position: number) => Promise<void>;

export interface WriterOptions {
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly format: SampleFormat;
  readonly tags?: Tags;
  readonly gain?: number;
  /** The most that will be written, if that is known. */
  readonly maxFrames?: number;
}

export interface AudioWriter {
  write(chunk: Chunk): Promise<void>;
  finish(): Promise<void>;
  /** Lets go of what an unfinished file holds. */
  cancel(): Promise<void>;
  /** The largest sample that it was given, after the gain. */
  readonly peak: number;
}
