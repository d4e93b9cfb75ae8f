import type { Chunk } from '../audio-stream.ts';
import type { Metadata } from '../metadata/metadata.ts';

export const SAMPLE_FORMATS = {
  int16: { label: '16-bit, dithered', bytes: 2 },
  int24: { label: '24-bit', bytes: 3 },
  float: { label: '32-bit float', bytes: 4 },
} as const;

export type SampleFormat = keyof typeof SAMPLE_FORMATS;
export type FileType = 'wav' | 'flac';

/** Takes a file's bytes. They come in order, except for the header, which is written again at the end. */
export type ByteSink = (bytes: Uint8Array<ArrayBuffer>, position: number) => Promise<void>;

export interface WriterOptions {
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly format: SampleFormat;
  /** The result of `carryOver`, which has removed what this type of file cannot hold. */
  readonly metadata?: Metadata;
  /** Puts a WAV's tags before its audio, for a reader that cannot seek. */
  readonly hasTagsFirst?: boolean;
  /** Writes a WAV strictly in order, with its tags first and a header that states no length. */
  readonly isStream?: boolean;
  /** Moves the written bytes towards the end, to make room for RF64's header in a WAV that has none. */
  readonly shiftWritten?: (bytes: number) => Promise<void>;
  readonly gain?: number;
  /** The most frames that the caller expects to write. A WAV that might pass 4 GB gets room for RF64. */
  readonly maxFrames?: number;
}

export interface AudioWriter {
  write(chunk: Chunk): Promise<void>;
  finish(): Promise<void>;
  /** Releases the resources of a file that will not be finished. */
  cancel(): Promise<void>;
  /** The largest magnitude of any sample so far, after the gain. */
  readonly peak: number;
}
