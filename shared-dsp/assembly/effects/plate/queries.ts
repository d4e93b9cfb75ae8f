import { ReverbOutput } from '../../blocks/reverb/reverb-output';
import { Query } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { InputChain } from './input-chain';
import { DiffuserPair } from './input-path';
import { TAP_GAIN } from './paper';
import { FIRST_SCALED_TAP, TAPS_PER_SIDE } from './output-taps';
import { Tank } from './tank';

/**
 * Describes the impulse response to the panel, from the lengths and coefficients that the plate
 * plays with.
 */
@final
export class PlateQueries {
  /** When the first sound comes. */
  private readonly onsetSeconds: Query;
  /**
   * The mean time and the gain of the first sound from a tap, before any filter, for a source on the
   * left with a mono sum of 1. `x` is the tap: seven in the tank, then seven in the early burst. `y`
   * is the output: 0 for the left, 1 for the right.
   */
  private readonly echoSeconds: Query;
  private readonly echoGain: Query;
  /** One tap's gain after the input filters at `x` hertz, and the decay time there. */
  private readonly tailGain: Query;
  private readonly tailSeconds: Query;

  // The echo that was last looked for.
  private foundFrames: i32 = 0;
  private foundGain: f64 = 0;
  private isFedFromLeft: bool = false;

  constructor(
    private readonly setup: Setup,
    private readonly input: InputChain,
    private readonly tank: Tank,
    private readonly output: ReverbOutput,
  ) {
    this.onsetSeconds = setup.query('onsetSeconds');
    this.echoSeconds = setup.query('echoSeconds');
    this.echoGain = setup.query('echoGain');
    this.tailGain = setup.query('tailGain');
    this.tailSeconds = setup.query('tailSeconds');
  }

  answer(query: Query, x: f64, y: f64): f64 {
    const rateHz = this.setup.sampleRateHz;
    if (query == this.onsetSeconds) return this.firstFrames() / rateHz;
    const gain = TAP_GAIN * this.output.wetGain;
    if (query == this.tailGain || query == this.tailSeconds) {
      const warped = Math.tan((Math.PI * x) / rateHz);
      if (query == this.tailSeconds) return this.tank.decaySecondsAt(warped);
      return gain * Math.sqrt(this.input.powerGain(warped));
    }
    const row = i32(x);
    const isLeft = y == 0;
    if (row < TAPS_PER_SIDE) this.findInTank(row, isLeft);
    else this.findInBurst(row - TAPS_PER_SIDE, isLeft);
    if (query == this.echoSeconds) return this.foundFrames / rateHz;
    const side = this.input.stereoPercent.value / 100;
    return gain * this.foundGain * (this.isFedFromLeft ? 1 + side : 1 - side);
  }

  private firstFrames(): i32 {
    const tank = this.tank;
    if (tank.gains.burst.target > 0) {
      const burstFrames = tank.rightBurst.outputTaps.taps[0].delayFrames;
      return this.input.framesBefore(DiffuserPair.Long, true) + burstFrames;
    }
    // Some sound passes an all-pass at once, unless its coefficient is zero.
    const isHeld = tank.gains.diffusion1.target == 0;
    const tankFrames = isHeld ? tank.a.framesTo(tank.right.taps[0]) : tank.left.taps[0].delayFrames;
    return this.input.framesBefore(DiffuserPair.Count, true) + tankFrames;
  }

  private findInTank(row: i32, isLeft: bool): void {
    const tank = this.tank;
    const tap = (isLeft ? tank.left : tank.right).taps[row];
    const half = tank.b.holds(tap) ? tank.b : tank.a;
    this.foundFrames = this.input.framesBefore(DiffuserPair.Count, false) + half.framesTo(tap);
    this.foundGain = tap.line == half.firstDelay.line ? 1 : tank.gains.decay.target;
    this.isFedFromLeft = half == tank.b;
  }

  private findInBurst(row: i32, isLeft: bool): void {
    const tank = this.tank;
    const burst = isLeft ? tank.leftBurst : tank.rightBurst;
    this.foundFrames =
      this.input.framesBefore(DiffuserPair.Long, false) + burst.outputTaps.taps[row].delayFrames;
    this.foundGain =
      tank.gains.burst.target * (row < FIRST_SCALED_TAP ? 1 : tank.gains.decay.target);
    this.isFedFromLeft = isLeft;
  }
}
