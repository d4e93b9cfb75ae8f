/** Converts between floats and interleaved integers, with the vector loops of assembly/pcm.ts. */
import { PCM_BASE64 } from '../build/pcm-base64.ts';

/** Interleaved signed integers. */
export interface IntegerLayout {
  readonly channels: number;
  readonly bytesPerSample: number;
  readonly littleEndian: boolean;
}

interface PcmExports extends Record<
  'BUFFER_FRAMES' | 'BYTES' | 'SAMPLES' | 'SWIZZLES',
  WebAssembly.Global
> {
  readonly memory: WebAssembly.Memory;
  toFloats(frames: number, frameBytes: number): void;
  to24Bits(frames: number, frameBytes: number, gain: number): number;
}

/** A swizzle gives 0 for an index past its vector. */
const NOTHING = 0xff;

export class PcmConverter {
  private readonly pcm: PcmExports;
  private readonly bufferFrames: number;
  private readonly bytes: Uint8Array;
  private readonly buffers: Float32Array[];
  private readonly swizzles: Uint8Array;
  private static shared: PcmConverter | undefined;

  /** All callers share one converter, since a page may have only so many WebAssembly memories. */
  static get instance(): PcmConverter {
    return (PcmConverter.shared ??= new PcmConverter());
  }

  private constructor() {
    // The module is small enough for a browser to compile it synchronously on any thread.
    const code = Uint8Array.from(atob(PCM_BASE64), (letter) => letter.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
    const pcm = (this.pcm = exports as unknown as PcmExports);
    const { buffer } = pcm.memory;
    const frames = (this.bufferFrames = pcm.BUFFER_FRAMES.value);
    this.bytes = new Uint8Array(buffer, pcm.BYTES.value, 8 * frames);
    this.buffers = [0, 1].map(
      (channel) => new Float32Array(buffer, pcm.SAMPLES.value + 4 * channel * frames, frames),
    );
    this.swizzles = new Uint8Array(buffer, pcm.SWIZZLES.value, 64);
  }

  /** Fills `targets`, which has an array for each channel. */
  toFloats(bytes: Uint8Array, layout: IntegerLayout, targets: readonly Float32Array[]): void {
    if (layout.channels > 2) return multichannelToFloats(bytes, layout, targets);
    const frameBytes = layout.channels * layout.bytesPerSample;
    this.swizzles.fill(NOTHING);
    for (const { swizzle, inLanes, inVector } of bytePlaces(layout))
      this.swizzles[swizzle + inLanes] = inVector;
    for (const [start, end] of this.parts(targets[0].length)) {
      this.bytes.set(bytes.subarray(start * frameBytes, end * frameBytes));
      this.pcm.toFloats(end - start, frameBytes);
      targets.forEach((target, index) =>
        target.set(this.buffers[index].subarray(0, end - start), start),
      );
    }
  }

  /** Takes one or two channels. Returns the peak, after `gain` and before clipping. */
  to24Bits(
    sources: readonly Float32Array[],
    gain: number,
    layout: IntegerLayout,
    bytes: Uint8Array,
  ): number {
    const frameBytes = layout.channels * layout.bytesPerSample;
    this.swizzles.fill(NOTHING);
    for (const { swizzle, inLanes, inVector } of bytePlaces(layout))
      this.swizzles[swizzle + inVector] = inLanes;
    let peak = 0;
    for (const [start, end] of this.parts(sources[0].length)) {
      // The module reads whole vectors of four frames, so the last one is filled with zeros.
      this.buffers.forEach((buffer, index) =>
        buffer
          .fill(0, end - start, end - start + 3)
          .set((sources[index] ?? sources[0]).subarray(start, end)),
      );
      peak = Math.max(peak, this.pcm.to24Bits(end - start, frameBytes, gain));
      bytes.set(this.bytes.subarray(0, (end - start) * frameBytes), start * frameBytes);
    }
    return peak;
  }

  private *parts(frames: number): Generator<[start: number, end: number]> {
    for (let start = 0; start < frames; start += this.bufferFrames)
      yield [start, Math.min(start + this.bufferFrames, frames)];
  }
}

/** The vector loop takes at most two channels. Files with more are short impulse responses. */
function multichannelToFloats(
  bytes: Uint8Array,
  { channels, bytesPerSample, littleEndian }: IntegerLayout,
  targets: readonly Float32Array[],
): void {
  targets.forEach((target, channel) => {
    for (let frame = 0; frame < target.length; frame++) {
      const start = (frame * channels + channel) * bytesPerSample;
      let word = 0;
      for (let part = 0; part < bytesPerSample; part++)
        word |= bytes[start + (littleEndian ? bytesPerSample - 1 - part : part)] << (24 - 8 * part);
      target[frame] = word / 2 ** 31;
    }
  });
}

/** Where each byte of four frames lies: in its channel's four lanes, and in its vector of the file. */
function* bytePlaces({
  channels,
  bytesPerSample,
  littleEndian,
}: IntegerLayout): Generator<Record<'swizzle' | 'inLanes' | 'inVector', number>> {
  for (let byte = 0; byte < 4 * channels * bytesPerSample; byte++) {
    const [sample, part] = [Math.floor(byte / bytesPerSample), byte % bytesPerSample];
    const [frame, channel] = [Math.floor(sample / channels), sample % channels];
    const inLanes = 4 * frame + (littleEndian ? 4 - bytesPerSample + part : 3 - part);
    yield { swizzle: 32 * channel + 16 * (byte >> 4), inLanes, inVector: byte % 16 };
  }
}
