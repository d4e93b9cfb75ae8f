/** What every reader returns: a stream of samples, and a report of what was found on the way. */
import { FileError } from '../../../gui/files/file-error.ts';
import { clock, kilohertz } from '../wording.ts';
import { type Metadata, NO_METADATA } from './metadata/metadata.ts';

/** The rates that a browser's AudioBuffer can have. */
const RATE_LIMITS_HZ = [3000, 768000];
/** The most channels that a caller can ask for, which is also an AudioBuffer's limit. */
const CHANNEL_LIMIT = 32;
/** Tools that cut or copy files often miscount by this much, and nobody would miss the audio. */
const SLIGHT_SHORTFALL_SECONDS = 0.005;

/** One array for each channel. The reader may overwrite them once the next chunk is asked for. */
export type Chunk = readonly Float32Array[];

/** How a lossless file stores its samples. */
export interface SampleDepth {
  readonly bits: number;
  readonly isFloat: boolean;
}

/** What a reader learns on its way through a file. It is complete only after the last chunk. */
export class ReadReport {
  metadata: Metadata = NO_METADATA;
  /** Set before the first chunk, and undefined for a lossy file. */
  sampleDepth: SampleDepth | undefined;
  /** Why the chunks are not the whole of the file, worded as the `problem` of a `FileError`. */
  fault: string | undefined;
  /** Anything else that the user should know, in whole sentences. */
  warning: string | undefined;
  /**
   * The length, if it is plausible for the file's size. It is used for progress and for a quick
   * refusal.
   */
  expectedFrames: number | undefined;
  /** Whether the chunks will have exactly `expectedFrames`. */
  isExact = false;
  /** The length in the header of a file that is cut off. */
  promised: { frames: number; sampleRateHz: number } | undefined;

  warn(sentence: string): void {
    if (!this.warning?.includes(sentence))
      this.warning = this.warning ? `${this.warning} ${sentence}` : sentence;
  }

  /**
   * Warns if a later part has more bits than the first, by which a caller may have chosen its output's
   * depth.
   */
  noteIntegerDepth(bits: number): void {
    const firstBits = (this.sampleDepth ??= { bits, isFloat: false }).bits;
    if (bits > firstBits) this.warn(`It starts with ${firstBits} bits, and later has ${bits}.`);
  }

  cutOff(detail: string): void {
    this.fault ??= `is cut off: ${detail}.`;
  }

  damaged(atSeconds: number, detail = 'some of its audio cannot be decoded'): void {
    this.fault ??= `is damaged at ${clock(atSeconds)}: ${detail}.`;
  }

  /**
   * Warns and returns true if a file lacks only a few milliseconds, or no more than one of its
   * format's packets. A larger shortfall is the caller's to report as a fault.
   */
  toleratesShortfall(missingSeconds: number, packetSeconds = 0): boolean {
    if (missingSeconds > Math.max(SLIGHT_SHORTFALL_SECONDS, packetSeconds) + 1e-9) return false;
    const milliseconds = Number((1000 * missingSeconds).toPrecision(2));
    this.warn(`It is cut short by ${milliseconds} ms, and the rest was read.`);
    return true;
  }

  /** For a file that is cut after its audio, in its tags or its table for seeking. */
  lacksOnlyExtras(): void {
    this.warn('Its last bytes are missing, but all of its audio was read.');
  }

  /** For a file that states no length, where nothing shows that more than this frame is missing. */
  endsInsideFrame(): void {
    this.warn('Its last frame is incomplete, so it may have been longer.');
  }

  /** Trusts the length in a header, unless the file is too small to hold that much sound. */
  expect(frames: number, fileBytes: number): void {
    if (frames > 0 && frames < 100 * fileBytes) this.expectedFrames = frames;
  }

  /**
   * The last packet's time is more reliable than a header, so even a tiny file of long silence is
   * trusted.
   */
  expectFromTimestamps(frames: number, fileBytes: number): void {
    this.expect(frames, 50 * fileBytes);
  }
}

/** A chunk with its rate, as a decoder gives it. */
export interface Decoded {
  readonly samples: Chunk;
  readonly sampleRateHz: number;
}

export interface AudioStream {
  readonly sampleRateHz: number;
  /** The channels of the first chunk. Joined files may change between mono and stereo later. */
  readonly channels: number;
  readonly report: ReadReport;
  /** Can be iterated only once. Every sample is finite. */
  readonly chunks: AsyncIterable<Chunk>;
}

export const holdsOnly = (heldSeconds: number, statedSeconds: number): string =>
  `it holds ${clock(heldSeconds)} of its ${clock(statedSeconds)}`;

/** Throws unless a header's format is one that can be read. */
export function checkFormat(
  channels: number,
  sampleRateHz: number,
  maxChannels = CHANNEL_LIMIT,
): void {
  if (channels > Math.min(maxChannels, CHANNEL_LIMIT))
    throw new FileError(`has ${channels} channels. Mix it down to mono or stereo first.`);
  if (!(channels >= 1)) throw new FileError('is damaged: its header gives no channels.');
  if (!(sampleRateHz >= RATE_LIMITS_HZ[0] && sampleRateHz <= RATE_LIMITS_HZ[1])) {
    throw new FileError(`gives its sample rate as ${sampleRateHz} Hz, outside 3 to 768 kHz.`);
  }
}

/**
 * Applies the rules that hold for every format to a decoder's output. The first samples decide the
 * rate, whatever a header said, and the stream ends with a fault where the rate changes.
 */
export async function streamOf(
  decoded: AsyncGenerator<Decoded>,
  report: ReadReport,
  maxChannels: number,
): Promise<AudioStream> {
  let next = await decoded.next();
  while (!next.done && !next.value.samples[0]?.length) next = await decoded.next();
  if (next.done) throw new FileError(report.fault ?? 'is empty: it has a header but no samples.');
  const { sampleRateHz } = next.value;
  const channels = next.value.samples.length;
  checkFormat(channels, sampleRateHz, maxChannels);

  function changeIn({ samples, sampleRateHz: newRateHz }: Decoded): string | undefined {
    if (newRateHz !== sampleRateHz)
      return `changes its sample rate from ${kilohertz(sampleRateHz)} to ${kilohertz(newRateHz)}`;
    return samples.length > maxChannels ? `changes to ${samples.length} channels` : undefined;
  }

  async function* chunks(): AsyncGenerator<Chunk> {
    try {
      for (let frames = 0; !next.done; next = await decoded.next()) {
        const { samples } = next.value;
        if (!samples[0]?.length) continue;
        const change = changeIn(next.value);
        if (change) {
          report.fault ??= `${change} at ${clock(frames / sampleRateHz)}. Split it there.`;
          return;
        }
        // Integers are always finite, and the check would slow the formats that are read fastest.
        const badFrame = report.sampleDepth?.isFloat === false ? Infinity : zeroNonFinite(samples);
        if (badFrame < Infinity)
          report.damaged((frames + badFrame) / sampleRateHz, 'it has infinite or NaN samples');
        frames += samples[0].length;
        yield samples;
      }
    } finally {
      await decoded.return(undefined);
    }
  }
  return { sampleRateHz, channels, report, chunks: chunks() };
}

/** Returns the index of the first frame that had such a sample, or Infinity. */
function zeroNonFinite(chunk: Chunk): number {
  let firstFrame = Infinity;
  for (const samples of chunk) {
    for (let frame = 0; frame < samples.length; frame++) {
      if (Number.isFinite(samples[frame])) continue;
      samples[frame] = 0;
      firstFrame = Math.min(firstFrame, frame);
    }
  }
  return firstFrame;
}

/** Takes an encoder's delay and padding off a stream's ends. */
export class Trimmer {
  /** The frames that have come in, including the skipped ones. */
  position = 0;
  /** No frame from this position on is kept. */
  end = Infinity;

  constructor(public start = 0) {}

  trim({ samples, sampleRateHz }: Decoded): Decoded {
    const [from, to] = [this.start, this.end].map((edge) => Math.max(edge - this.position, 0));
    this.position += samples[0]?.length ?? 0;
    return { samples: samples.map((side) => side.subarray(from, to)), sampleRateHz };
  }
}
