import { StereoF64, StereoF64Block } from './stereo-f64';

/**
 * A noise-reduction model working in one direction. The encoder adds a side path to its input. The
 * decoder subtracts the same path, fed from its own output, and so is the encoder's exact inverse.
 *
 * A sample of 1 is the peak of the reference tone.
 */
export abstract class Compander {
  /**
   * `attack` and `release` are the rectifier's one-pole coefficients: the fraction of a step that
   * it covers in one frame.
   */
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

  /** The magnitude of the filter and envelope state, which tells when the tail has ended. */
  abstract stateMagnitude(): f64;

  /**
   * The one signal-dependent value that determines the current frequency response: the sliding
   * band's slide, or the shelf's gain.
   */
  abstract setting(): StereoF64;

  /** The setting that a given envelope level produces. */
  abstract settingAt(envelope: f64): f64;

  /**
   * The power gain at the frequency tan(π·f / rate), with the setting held constant. It is the gain
   * of the whole encoder, or with `toRectifier` that from the encoder's input to its rectifier.
   */
  abstract powerAt(tangent: f64, setting: f64, toRectifier: bool): f64;
}
