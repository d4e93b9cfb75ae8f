import type { FlacCodec, Md5 } from '../../../../shared-dsp/src/flac.ts';
import type { ChunkBuffer } from '../chunk-buffer.ts';
import type { ReadReport } from '../audio-stream.ts';
import { type FlacFrameHeader, samplesBetween } from './frame-header.ts';
import type { StreamInfo } from './stream-header.ts';

export const FRAMES_MISSING = 'some of its frames are missing or corrupt';

/** Decodes the frames of one FLAC stream, in any container, and checks them against its MD5 sum. */
export class FlacFrameDecoder {
  /** The number of samples in each channel that have been decoded. */
  frames = 0;
  /** The header of the last frame that was decoded. */
  previous: FlacFrameHeader | undefined;
  private readonly md5: Md5 | undefined;
  private hashedFrames = 0;

  /** A recording of a broadcast has no `info`. */
  constructor(
    private readonly codec: FlacCodec,
    private readonly info: StreamInfo | undefined,
  ) {
    this.md5 = info?.md5.some(Boolean) ? codec.newMd5() : undefined;
  }

  /** How many samples are missing before this frame. It is negative where the numbers start again. */
  gapBefore(header: FlacFrameHeader): number {
    return this.previous ? samplesBetween(this.previous, header) : 0;
  }

  /** Appends the frame that `bytes` starts with to `output`. Returns its length, or what is wrong. */
  decode(
    bytes: Uint8Array,
    header: FlacFrameHeader,
    output: ChunkBuffer,
  ): ReturnType<FlacCodec['decodeFrame']> {
    const { codec, md5 } = this;
    const result = codec.decodeFrame(bytes, header);
    if (typeof result !== 'number') return result;
    output.append(header, header.blockSize, (channel) => codec.decodedFloats(channel, header));
    // The sum does not cover frames that were joined on after the stated end.
    if (md5 && this.frames < (this.info?.frames || Infinity)) {
      md5.update(codec.decodedPcm(header));
      this.hashedFrames += header.blockSize;
    }
    this.frames += header.blockSize;
    this.previous = header;
    return result;
  }

  /** Call this once, after the last frame. A trimmed stream still has the sum of the untrimmed audio. */
  checkMd5(report: ReadReport): void {
    const { md5, info, hashedFrames } = this;
    if (!md5 || !info || (info.frames > 0 && info.frames !== hashedFrames)) return;
    if (md5.digest().some((byte, index) => byte !== info.md5[index]))
      report.fault ??= 'is damaged: its audio does not match the MD5 sum in its header.';
  }
}
