import { Block } from '../../blocks/block';
import { DelayLine } from '../../blocks/delay/delay-line';
import { TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { writeWeightedSum } from '../../blocks/weighted-sum';
import { OutputTaps, TAPS_PER_SIDE } from './output-taps';

const zero = new Ramp(1);

/**
 * One side's dense start, which does not wait for the tank: seven taps on a line with no feedback, so
 * it adds no ring and leaves the tail as it was.
 */
@final
export class EarlyBurst {
  readonly outputTaps: OutputTaps;
  private readonly line: DelayLine;
  /** When this reaches zero the line is empty, and the burst is skipped. */
  private framesToDrain: i32 = 0;

  constructor(
    positions: StaticArray<i32>,
    private readonly maxDelayFrames: i32,
    fader: TapFader,
  ) {
    const line = new DelayLine(maxDelayFrames);
    this.line = line;
    this.outputTaps = new OutputTaps(
      positions,
      new StaticArray<DelayLine>(TAPS_PER_SIDE).fill(line),
      fader,
    );
  }

  clear(): void {
    this.line.clear();
    this.framesToDrain = 0;
  }

  /** Adds the burst to `output`. Its last two taps fall by `decay`, with the tail. */
  process(input: Block, gain: Ramp, output: Block, decay: Ramp, frames: i32): void {
    if (!gain.restsAt(0)) this.framesToDrain = this.maxDelayFrames + frames;
    if (this.framesToDrain <= 0) return;
    this.framesToDrain -= frames;
    writeWeightedSum(this.line, input, gain, input, zero, frames);
    this.outputTaps.read(output, output, decay, frames);
  }
}
