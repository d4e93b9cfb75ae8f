import { StereoF64, StereoF64Block } from './stereo-f64';

/**
 * A noise-reduction model working in one direction. The encoder adds a side path to its input. The
 * decoder subtracts the same path, fed from its own output, and so is the encoder's exact inverse.
 *
 * A sample of 1 is the peak of the reference tone.
 */
export abstract class Compander {
  /** `attack` and `release` are the shares of a step that its rectifier takes in one frame. */
  constructor(
    readonly decodes: bool,
    readonly attack: f64,
    readonly release: f64,
  ) {}

  /** `target` may be `source`. */
  abstract process(source: StereoF64Block, target: StereoF64Block, frames: i32): void;

  abstract clear(): void;

  /** Flushes denormals. */
  abstract flushState(): void;

  /** The size of what its filters and its envelope still hold. */
  abstract residue(): f64;

  /** The one moving quantity that sets its present response. */
  abstract setting(): StereoF64;

  /** The setting that an envelope leads to. */
  abstract settingAt(envelope: f64): f64;

  /**
   * The power gain at tan(π·f / rate) while a setting is held: of the encoder, or from the encoder's
   * input to the rectifier.
   */
  abstract powerAt(tangent: f64, setting: f64, toRectifier: bool): f64;
}
