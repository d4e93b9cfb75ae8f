import { Ramp } from '../../blocks/ramp';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { LowPassBiquad } from './low-pass-biquad';
import { addProduct, both, StereoF64Block, subtract, times } from './stereo-f64';

const STOP_HZ = 22000.0;
/** At this rate and below it, there is nothing above the stop band's edge to remove. */
const NEEDLESS_RATE_HZ = 44100.0;

/**
 * An elliptic low-pass of order 8, with 0.02 dB of ripple, that is 60 dB down from 22 kHz. It keeps
 * bias and other ultrasound out of the decoder's detector, whose sensitivity rises with frequency.
 */
@final
export class UltrasonicFilter {
  readonly share: Ramp;
  readonly isNeeded: bool;
  private readonly biquads: LowPassBiquad[];

  constructor(setup: Setup) {
    this.share = new Ramp(setup.framesIn(GLIDE_SECONDS));
    this.isNeeded = setup.sampleRateHz > NEEDLESS_RATE_HZ;
    const edge = Math.tan((Math.PI * STOP_HZ) / setup.sampleRateHz);
    // scipy.signal.ellipap(8, 0.02, 60), scaled to put the stop band's edge at 1.
    this.biquads = [
      new LowPassBiquad(0.506361 * edge, 1.740853, 4.067969 * edge),
      new LowPassBiquad(0.672391 * edge, 0.826028, 1.534095 * edge),
      new LowPassBiquad(0.78867 * edge, 0.324105, 1.123846 * edge),
      new LowPassBiquad(0.836323 * edge, 0.084169, 1.011382 * edge),
    ];
  }

  process(block: StereoF64Block, frames: i32): void {
    const share = this.share;
    if (share.restsAt(0)) return;
    const moving = share.moving;
    const first = this.biquads[0];
    const second = this.biquads[1];
    const third = this.biquads[2];
    const fourth = this.biquads[3];
    const scale = both(1 / (first.gain * second.gain * third.gain * fourth.gain));
    for (let i = 0; i < frames; i++) {
      const input = block.at(i);
      let output = fourth.next(third.next(second.next(first.next(times(input, scale)))));
      if (moving) output = addProduct(input, both(share.at(i)), subtract(output, input));
      block.set(i, output);
    }
    share.advance(frames);
    if (share.restsAt(0)) this.clear();
  }

  clear(): void {
    for (let i = 0; i < this.biquads.length; i++) this.biquads[i].clear();
  }

  flushState(): void {
    if (this.share.restsAt(0)) return;
    for (let i = 0; i < this.biquads.length; i++) this.biquads[i].flushState();
  }

  /** Only the last biquad is checked, because it rings longest and all the others feed it. */
  stateMagnitude(): f64 {
    return this.biquads[3].stateMagnitude();
  }
}
