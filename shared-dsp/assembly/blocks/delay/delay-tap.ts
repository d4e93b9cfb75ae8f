import { Block } from '../block';
import { fadeBetween, loadVector } from '../vector-f32';
import { Ramp } from '../ramp';
import { DelayLine } from './delay-line';

const FADE_SECONDS = 0.03;
/** A crossfade in a feedback loop loses energy, so under automation the taps move only this often. */
const STEP_SECONDS = 0.12;

/**
 * Times the crossfades of all taps whose lengths follow one value. A tap fades from one whole length
 * to the next, which bends no pitch, never adds gain, and costs nothing at rest.
 */
@final
export class TapFader {
  /** The value that the taps stand at, or are fading to. */
  value: f64 = 0;
  /** How much of the new length is heard. */
  readonly share: Ramp;
  private readonly stepFrames: i32;
  private framesToWait: i32 = 0;
  private ready: bool = true;

  constructor(sampleRateHz: f64) {
    this.share = new Ramp(i32(FADE_SECONDS * sampleRateHz));
    this.stepFrames = i32(STEP_SECONDS * sampleRateHz);
  }

  /** Takes `value` with no fade. The caller must then move every tap. */
  jumpTo(value: f64): void {
    this.value = value;
    this.share.jumpTo(1);
    this.framesToWait = 0;
    this.ready = true;
  }

  /**
   * Call before each block. Returns true when a fade to `value` begins, and the caller must then
   * move every tap.
   */
  @inline follow(value: f64): bool {
    const begins = this.ready && value != this.value;
    if (begins) this.begin(value);
    return begins;
  }

  /** Call after each block. */
  @inline advance(frames: i32): void {
    this.share.advance(frames);
    this.framesToWait = max(this.framesToWait - frames, 0);
  }

  /**
   * A wait ends only here, on the 128-frame grid, so that it does not depend on how blocks are
   * split.
   */
  @inline flushState(): void {
    this.ready = this.framesToWait == 0;
  }

  private begin(value: f64): void {
    this.value = value;
    this.share.jumpTo(0);
    this.share.easeTo(1);
    this.framesToWait = this.stepFrames;
    this.ready = false;
  }
}

/**
 * A read position in a delay line. It returns the address of its samples, and copies them only
 * during a fade.
 */
@final
export class Tap {
  delayFrames: i32 = 0;
  formerDelayFrames: i32 = 0;
  private readonly blend: Block = Block.create();

  /** A tap whose length is set only once needs no fader. */
  constructor(
    readonly line: DelayLine,
    readonly fader: TapFader | null = null,
  ) {}

  @inline get fading(): bool {
    const fader = this.fader;
    return fader != null && fader.share.moving && this.delayFrames != this.formerDelayFrames;
  }

  /** The longest run that can be read before it is written. */
  @inline get shortestFrames(): i32 {
    return this.fading ? min(this.delayFrames, this.formerDelayFrames) : this.delayFrames;
  }

  @inline moveTo(delayFrames: i32): void {
    this.formerDelayFrames = this.delayFrames;
    this.delayFrames = delayFrames;
  }

  /** The delayed block, once the line has been written. The delay may be as short as zero. */
  @inline afterWrite(frames: i32): usize {
    return this.locate(frames, 0, frames);
  }

  /**
   * The delayed frames from `start` of this block, while the line is written only up to `start`.
   * A feedback loop reads this way. `count` may not exceed `shortestFrames`.
   */
  @inline beforeWrite(start: i32, count: i32): usize {
    return this.locate(0, start, count);
  }

  @inline private locate(writtenFrames: i32, start: i32, count: i32): usize {
    if (this.fading) return this.crossfade(writtenFrames, start, count);
    return this.line.addressAgo(this.delayFrames + writtenFrames, count);
  }

  private crossfade(writtenFrames: i32, start: i32, count: i32): usize {
    const former = this.line.addressAgo(this.formerDelayFrames + writtenFrames, count);
    const latest = this.line.addressAgo(this.delayFrames + writtenFrames, count);
    const share = this.fader!.share.blockValues(start + count);
    const blend = this.blend;
    for (let i = 0; i < count; i += 4) {
      blend.setVector(
        i,
        fadeBetween(loadVector(former, i), loadVector(latest, i), share.vectorAt(start + i)),
      );
    }
    return blend.address(0, count);
  }
}
