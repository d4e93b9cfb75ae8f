import { StereoF64, StereoF64Block } from './stereo-f64';

/**
 * A noise-reduction model working in one direction. The encoder adds a side path to its input. The
 * decoder subtracts the same path, fed from its own output, and so is the encoder's exact inverse.
 *
 * A sample of 1 is the peak of the reference tone.
 */
export abstract class Compander {
  constructor(readonly decodes: bool) {}

  /** `target` may be `source`. */
  abstract process(source: StereoF64Block, target: StereoF64Block, frames: i32): void;

  abstract clear(): void;

  /** Flushes denormals. */
  abstract tidy(): void;

  /** The size of what its filters and its envelope still hold. */
  abstract residue(): f64;

  /** The one moving quantity that sets its present response. */
  abstract setting(): StereoF64;
}
