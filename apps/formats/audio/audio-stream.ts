/** What every reader returns. */
import { FileError } from '../../../gui/files/file-error.ts';
import { clock, kilohertz } from '../wording.ts';

/** What browsers can hold in a buffer. */
const RATE_LIMITS_HZ = [3000, 768000];

export interface Tags {
  readonly title?: string;
  readonly artist?: string;
  /** BWF's description. */
  readonly description?: string;
  /** BWF's time reference: the first sample's place, in samples since midnight. */
  readonly timeReference?: number;
}

/** One array for mono, two for stereo. They are valid until the next chunk is asked for. */
export type Chunk = readonly Float32Array[];

/** What a reader learns on its way through a file. It is complete only after the last chunk. */
export class ReadReport {
  tags: Tags = {};
  /** Why the chunks are not the whole of the file, worded as the `problem` of a `FileError`. */
  fault: string | undefined;
  /** Anything else that the user should know. */
  warning: string | undefined;
  /** The length, if the file's size bears it out. It serves for progress and for a quick refusal. */
  expectedFrames: number | undefined;
  /** Whether the chunks will have exactly `expectedFrames`. */
  isExact = false;
  /** What the header of a file that is cut off promised. */
  promised: { frames: number; sampleRateHz: number } | undefined;

  cutOff(detail: string): void {
    this.fault ??= `is cut off: ${detail}.`;
  }

  damaged(atSeconds: number, detail = 'some of its audio cannot be decoded'): void {
    this.fault ??= `is damaged at ${clock(atSeconds)}: ${detail}.`;
  }

  /** Takes a header's word for the length, unless no encoder could pack that much into the file. */
  expect(frames: number, fileBytes: number): void {
    if (frames > 0 && frames < 100 * fileBytes) this.expectedFrames = frames;
  }
}

export interface Decoded {
  readonly samples: Chunk;
  readonly sampleRateHz: number;
}

export interface AudioStream {
  readonly sampleRateHz: number;
  readonly report: ReadReport;
  /** They can be gone through once. */
  readonly chunks: AsyncIterable<Chunk>;
}

export const holdsOnly = (heldSeconds: number, statedSeconds: number): string =>
  `it holds ${clock(heldSeconds)} of its ${clock(statedSeconds)}`;

export function checkFormat(channels: number, sampleRateHz: number): void {
  if (channels > 2)
    throw new FileError(`has ${channels} channels. Mix it down to mono or stereo first.`);
  if (!(channels >= 1)) throw new FileError('is damaged: its header gives no channels.');
  if (!(sampleRateHz >= RATE_LIMITS_HZ[0] && sampleRateHz <= RATE_LIMITS_HZ[1])) {
    throw new FileError(`gives its sample rate as ${sampleRateHz} Hz, outside 3 to 768 kHz.`);
  }
}

/** The first samples that are decoded decide the rate, whatever a header said. */
export async function streamOf(
  pieces: AsyncGenerator<Decoded>,
  report: ReadReport,
): Promise<AudioStream> {
  let next = await pieces.next();
  while (!next.done && !next.value.samples[0]?.length) next = await pieces.next();
  if (next.done) throw new FileError(report.fault ?? 'is empty: it has a header but no samples.');
  const first = next.value;
  const { sampleRateHz } = first;
  checkFormat(first.samples.length, sampleRateHz);

  async function* chunks(): AsyncGenerator<Chunk> {
    let frames = first.samples[0].length;
    try {
      yield first.samples;
      for await (const { samples, sampleRateHz: nowHz } of pieces) {
        if (!samples[0]?.length) continue;
        if (nowHz !== sampleRateHz) {
          const change = `from ${kilohertz(sampleRateHz)} to ${kilohertz(nowHz)}`;
          report.fault ??= `changes its sample rate ${change} at ${clock(frames / sampleRateHz)}. Split it there.`;
          return;
        }
        checkFormat(samples.length, nowHz);
        frames += samples[0].length;
        yield samples;
      }
    } finally {
      await pieces.return(undefined);
    }
  }
  return { sampleRateHz, report, chunks: chunks() };
}

/** Takes an encoder's delay and padding off a stream's ends. */
export class Trimmer {
  /** The frames that have come in, the skipped ones too. */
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
