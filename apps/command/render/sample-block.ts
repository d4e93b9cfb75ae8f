/** The messages between a `ChainThread` and its worker. */
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';

export const BLOCK_FRAMES = 1 << 16;

export interface SampleBlock {
  /** Holds `BLOCK_FRAMES` floats of the left channel, and then as many of the right. */
  readonly buffer: ArrayBuffer;
  /** The part that is in use. */
  readonly startFrame: number;
  readonly endFrame: number;
}

/** A processed block, and the chain's state after it. */
export interface ChainReply extends SampleBlock {
  readonly latencyFrames: number;
  readonly isIdle: boolean;
}

export function samplesOf({ buffer, startFrame, endFrame }: SampleBlock): StereoSamples {
  const samples = new Float32Array(buffer);
  return [
    samples.subarray(startFrame, endFrame),
    samples.subarray(BLOCK_FRAMES + startFrame, BLOCK_FRAMES + endFrame),
  ];
}
