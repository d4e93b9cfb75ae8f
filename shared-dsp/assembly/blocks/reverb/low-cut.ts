import { Block } from '../block';
import { FirstOrderRecursion } from '../first-order-recursion';
import { Ramp } from '../ramp';
import { weightedSum } from '../weighted-sum';

/** At this corner the filter is off. */
const OFF_HZ: f64 = 20;

const lows = Block.create();

/** A first-order high-pass, 3 dB down at its corner: the signal minus a low-passed copy. */
@final
export class LowCut {
  private readonly filter: FirstOrderRecursion = new FirstOrderRecursion();
  private readonly pole: Ramp;
  private readonly gain: Ramp;
  /** −1, or 0 when off. */
  private readonly lowsSign: Ramp;

  constructor(
    private readonly sampleRateHz: f64,
    glideFrames: i32,
  ) {
    this.pole = new Ramp(glideFrames);
    this.gain = new Ramp(glideFrames);
    this.lowsSign = new Ramp(glideFrames);
  }

  @inline get isOff(): bool {
    return this.lowsSign.restsAt(0);
  }

  glideTo(cornerHz: f64): void {
    if (this.isOff) this.filter.clear();
    const on = cornerHz > OFF_HZ;
    const warped = Math.tan((Math.PI * cornerHz) / this.sampleRateHz);
    this.pole.glideTo((1 - warped) / (1 + warped));
    this.gain.glideTo(on ? 1 / (1 - warped) : 1);
    this.lowsSign.glideTo(on ? -1 : 0);
  }

  /** Ends the glide, and starts from silence. */
  reset(): void {
    this.advance(i32.MAX_VALUE);
    this.filter.clear();
  }

  @inline flushState(): void {
    this.filter.flushState();
  }

  process(block: Block, frames: i32): void {
    if (this.isOff) return;
    const signal = block.address(0, frames);
    this.filter.lowPass(signal, lows, this.pole, this.gain, frames);
    weightedSum(block, signal, this.gain, lows.address(0, frames), this.lowsSign, frames);
    this.advance(frames);
  }

  /** The power gain at the frequency whose tan(π · f / rate) is `warped`. */
  powerGain(warped: f64): f64 {
    if (this.lowsSign.target == 0) return 1;
    const ratio = (1 - this.pole.target) / ((1 + this.pole.target) * warped);
    return 1 / (1 + ratio * ratio);
  }

  private advance(frames: i32): void {
    this.pole.advance(frames);
    this.gain.advance(frames);
    this.lowsSign.advance(frames);
  }
}
