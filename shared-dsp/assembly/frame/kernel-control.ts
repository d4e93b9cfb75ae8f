import { Ramp } from '../blocks/ramp';

/** One parameter inside a kernel: a ramp over `map(value)`. The loader finds it by `name`. */
export class Control extends Ramp {
  /** The latest value, in the parameter's own unit. */
  value: f64 = NaN;
  /** Links the controls that are gliding, so that the others cost nothing. */
  nextGliding: Control | null = null;
  isListed: bool = false;

  constructor(
    readonly name: string,
    private readonly map: (value: f64) => f64,
    glideFrames: i32,
  ) {
    super(glideFrames);
  }

  /** Starts a glide to `value`. */
  follow(): void {
    this.glideTo(this.map(this.value));
  }

  /** Jumps to `value` with no glide. */
  settle(): void {
    this.jumpTo(this.map(this.value));
  }

  /** Advances the glide by a block. Returns false once the glide has ended. */
  step(frames: i32): bool {
    this.advance(frames);
    return this.moving;
  }
}

/** A choice as one weight per option. The weights crossfade, and always sum to 1. */
@final
export class Choice extends Control {
  private readonly weights: Ramp[] = [];

  constructor(name: string, optionCount: i32, glideFrames: i32) {
    super(name, (value: f64): f64 => value, glideFrames);
    for (let option = 0; option < optionCount; option++) this.weights.push(new Ramp(glideFrames));
  }

  @inline get index(): i32 {
    return i32(this.value);
  }

  @inline weight(option: i32): Ramp {
    return this.weights[option];
  }

  follow(): void {
    // The choice's own ramp is only a timer, so that `moving` covers the whole crossfade.
    this.jumpTo(0);
    this.easeTo(1);
    for (let i = 0; i < this.weights.length; i++) this.weights[i].easeTo(i == this.index ? 1 : 0);
  }

  settle(): void {
    this.jumpTo(1);
    for (let i = 0; i < this.weights.length; i++) this.weights[i].jumpTo(i == this.index ? 1 : 0);
  }

  step(frames: i32): bool {
    for (let i = 0; i < this.weights.length; i++) this.weights[i].advance(frames);
    return super.step(frames);
  }
}

/** A live value that a kernel reports to its panel, such as a gain reduction. */
@final
export class Reading {
  value: f64 = 0;

  constructor(readonly name: string) {}
}

/** Something that a panel may ask a kernel about its settings, such as its gain at a frequency. */
@final
export class Query {
  constructor(readonly name: string) {}
}
