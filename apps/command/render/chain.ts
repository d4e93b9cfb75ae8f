/** A chain of effects as a render sees it, on whichever thread its kernels run. */
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import type { Chunk } from '../../formats/audio/audio-stream.ts';
import type { RackSettings } from '../../formats/settings/settings.ts';

export interface ChainSetup {
  readonly settings: RackSettings;
  readonly sampleRateHz: number;
  /** The source's length, which matters only to lanes. */
  readonly sourceFrames: number;
}

export type ChunkSource = AsyncIterable<Chunk> | Iterable<Chunk>;

export interface RenderChain {
  /** Known once `run` has yielded anything. The output omits this many frames at its start. */
  readonly latencyFrames: number;
  /** Whether more silence would add only silence to the output that has been yielded so far. */
  readonly isIdle: boolean;
  /**
   * Yields the output for all of `input`, which it may overwrite. Each result is valid until the
   * next is asked for. A later call continues the stream, unless this one was ended early.
   */
  run(input: ChunkSource): AsyncIterable<StereoSamples>;
  destroy(): void;
}
