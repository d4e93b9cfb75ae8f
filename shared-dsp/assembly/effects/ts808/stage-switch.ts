import { Ramp } from '../../blocks/ramp';
import { multiplyAdd } from '../../blocks/vector-f32';
import { Choice } from '../../frame/kernel-control';
import { ClippingStage, OVERSAMPLINGS } from './clipping-stage';
import { Stream } from './oversampling/stream';
import { DIODES } from './parts';
import { middleStream, Rates } from './rates';

/** A weight this small is zero, apart from rounding. */
const NEGLIGIBLE_WEIGHT = 1e-9;

const fading = middleStream();
const drifts = middleStream();

/**
 * A clipping stage for each kind of diodes at each oversampling, and the crossfade between them.
 *
 * Asymmetric diodes make a DC offset, and fading that in or out would thump. So the crossfade is of
 * the stages' slopes, as if each had its own output capacitor, already charged:
 *
 *     ∫ Σ w · dx = Σ w · x − ∫ Σ x · dw
 *
 * The last term, the offset, is constant once the fade is over. It is handed on by `takeOffsets`.
 */
@final
export class StageSwitch {
  private readonly stages: ClippingStage[] = [];
  private readonly samplesPerFrame: i32;
  private offsets: v128 = f32x4.splat(0);
  /** True from a change of stage until its offset has been passed to `takeOffsets`. */
  private isFading: bool = false;

  constructor(
    rates: Rates,
    private readonly diodes: Choice,
    private readonly oversampling: Choice,
    siemens: Ramp,
  ) {
    this.samplesPerFrame = rates.samplesPerFrame;
    for (let i = 0; i < DIODES.length * OVERSAMPLINGS; i++) {
      this.stages.push(new ClippingStage(rates, i / OVERSAMPLINGS, i % OVERSAMPLINGS, siemens));
    }
  }

  get chosen(): ClippingStage {
    return this.stages[this.diodes.index * OVERSAMPLINGS + this.oversampling.index];
  }

  reset(): void {
    this.chosen.reset();
    this.takeOffsets();
  }

  /** Call it when either choice has changed. */
  startFade(): void {
    this.isFading = true;
    // A stage settles within a dozen frames, long before it has faded in.
    for (let i = 0; i < this.stages.length; i++) {
      if (this.isAudible(i) && this.weightAt(i, -1) < NEGLIGIBLE_WEIGHT) this.stages[i].reset();
    }
  }

  /** Returns the offset so far and stops subtracting it, so the output rises by that much. */
  takeOffsets(): v128 {
    const offsets = this.offsets;
    this.offsets = f32x4.splat(0);
    this.isFading = this.diodes.moving || this.oversampling.moving;
    return offsets;
  }

  /** How many of the `frames` from `start` of the block every sounding stage can take at once. */
  beginRun(start: i32, frames: i32): i32 {
    if (!this.isFading) return this.chosen.beginRun(start, frames);
    for (let i = 0; i < this.stages.length; i++) {
      if (this.isAudible(i)) frames = this.stages[i].beginRun(start, frames);
    }
    return frames;
  }

  /** Processes one run. All three streams are at the middle rate. */
  process(inputVolts: Stream, legCurrent: Stream, output: Stream, start: i32, frames: i32): void {
    if (!this.isFading) {
      this.chosen.process(inputVolts, legCurrent, output, start, frames);
      return;
    }
    const samples = frames * this.samplesPerFrame;
    output.clear(0, samples);
    drifts.clear(0, samples);
    for (let i = 0; i < this.stages.length; i++) {
      if (!this.isAudible(i)) continue;
      this.stages[i].process(inputVolts, legCurrent, fading, start, frames);
      this.addFading(i, output, start, frames);
    }
    for (let i = 0; i < samples; i++) {
      this.offsets = f32x4.add(this.offsets, drifts.at(i));
      output.set(i, f32x4.sub(output.at(i), this.offsets));
    }
  }

  private addFading(stage: i32, output: Stream, start: i32, frames: i32): void {
    const perFrame = this.samplesPerFrame;
    let former = this.weightAt(stage, start - 1);
    for (let frame = 0, i = 0; frame < frames; frame++) {
      const weight = this.weightAt(stage, start + frame);
      // The weight steps once a frame, at its first sample.
      const step = f32x4.splat(f32(weight - former));
      drifts.set(i, multiplyAdd(fading.at(i), step, drifts.at(i)));
      for (const end = i + perFrame; i < end; i++) {
        output.set(i, multiplyAdd(fading.at(i), f32x4.splat(f32(weight)), output.at(i)));
      }
      former = weight;
    }
  }

  private isAudible(stage: i32): bool {
    return (
      !this.diodes.weight(stage / OVERSAMPLINGS).restsAt(0) &&
      !this.oversampling.weight(stage % OVERSAMPLINGS).restsAt(0)
    );
  }

  private weightAt(stage: i32, frame: i32): f64 {
    return (
      this.diodes.weight(stage / OVERSAMPLINGS).at(frame) *
      this.oversampling.weight(stage % OVERSAMPLINGS).at(frame)
    );
  }
}
