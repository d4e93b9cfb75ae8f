import { Ramp } from '../../blocks/ramp';
import { LowPassBiquad } from './low-pass-biquad';
import { addProduct, both, StereoF64, StereoF64Block } from './stereo-f64';

const LEFT_SEED = 0x2f6b1a35;
const RIGHT_SEED = 0x71c4e9d3;
/** The rms of numbers that are uniformly distributed over the range of i32. */
const SOURCE_RMS = 2147483648.0 / Math.sqrt(3);
/** The low-pass's impulse response has died away within this many frames, at any sample rate. */
const RESPONSE_FRAMES = 256;

/**
 * Seeded noise of unit rms, which is white up to a bandwidth and uncorrelated between the channels.
 */
@final
export class TapeHiss {
  private readonly broad: LowPassBiquad;
  private readonly sharp: LowPassBiquad;
  private scale: f64 = 1;
  private bits: v128 = i32x4.splat(0);

  constructor(bandwidthHz: f64, sampleRateHz: f64) {
    const tangent = Math.tan(Math.PI * min(bandwidthHz / sampleRateHz, 0.45));
    // A fourth-order Butterworth low-pass.
    this.broad = new LowPassBiquad(tangent, 2 * Math.cos(Math.PI / 8), Infinity);
    this.sharp = new LowPassBiquad(tangent, 2 * Math.sin(Math.PI / 8), Infinity);
    let energy = 0.0;
    for (let i = 0; i < RESPONSE_FRAMES; i++) {
      const sample = f64x2.extract_lane(this.lowPass(both(i == 0 ? 1 : 0)), 0);
      energy += sample * sample;
    }
    this.scale = 1 / (SOURCE_RMS * Math.sqrt(energy));
    this.restart();
  }

  restart(): void {
    this.bits = i32x4(LEFT_SEED, RIGHT_SEED, 0, 0);
    this.broad.clear();
    this.sharp.clear();
  }

  addTo(block: StereoF64Block, rms: Ramp, frames: i32): void {
    const moving = rms.moving;
    let gain = both(rms.target * this.scale);
    let bits = this.bits;
    for (let i = 0; i < frames; i++) {
      if (moving) gain = both(rms.at(i) * this.scale);
      // Marsaglia's xorshift32.
      bits = v128.xor(bits, i32x4.shl(bits, 13));
      bits = v128.xor(bits, i32x4.shr_u(bits, 17));
      bits = v128.xor(bits, i32x4.shl(bits, 5));
      block.set(i, addProduct(block.at(i), gain, this.lowPass(f64x2.convert_low_i32x4_s(bits))));
    }
    this.bits = bits;
  }

  @inline private lowPass(input: StereoF64): StereoF64 {
    return this.sharp.next(this.broad.next(input));
  }
}
