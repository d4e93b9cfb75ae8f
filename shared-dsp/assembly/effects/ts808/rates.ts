// The kernel runs at three rates. The linear stages have a middle rate near 96 kHz, reached by sharp
// filters. From there, short splines are enough to reach the clipper's rate and return.
import { MAX_FRAMES } from '../../blocks/block';
import { FirTarget, leastSquaresFir } from './oversampling/fir-design';
import { SAMPLES_AT_ONCE, Stream } from './oversampling/stream';

/** The delay of going to the clipper's rate and back, in samples at the middle rate. */
const SPLINE_DELAY = 3;

const AUDIBLE_HZ = 20000.0;

/** A low-pass at the middle rate that also undoes the droop of one spline. */
class Lowpass extends FirTarget {
  constructor(
    private readonly passCycles: f64,
    private readonly stopCycles: f64,
    private readonly gain: f64,
    private readonly isDecimator: bool,
  ) {
    super();
  }

  gainAt(cycles: f64): f64 {
    if (cycles > (this.passCycles + this.stopCycles) / 2) return 0;
    const angle = Math.PI * cycles;
    const rise = angle / Math.sin(angle);
    // The bilinear tone stage falls as 1/tan, where the circuit falls as 1/frequency.
    const unwarp = this.isDecimator ? Math.tan(angle) / angle : 1;
    return this.gain * rise * rise * rise * rise * unwarp;
  }

  weightAt(cycles: f64): f64 {
    // A guitar's energy is low in the band, and so its images are high in the stop band.
    const passes = cycles < this.passCycles;
    if (!passes && cycles < this.stopCycles) return 1e-11;
    const share = passes ? cycles / this.passCycles : (0.5 - cycles) / (0.5 - this.stopCycles);
    const tilt = 1 / (1 + 50 * share * share);
    // The input has next to nothing in the top sixth of the band, but the clipper's output has.
    const rarity = !this.isDecimator && share > 0.84 ? 1e-3 : 1;
    return tilt * tilt * rarity * (passes ? 1 : 0.3);
  }
}

/** The middle rate for a host's rate, and the filters that lead to it and back. */
@final
export class Rates {
  readonly samplesPerFrame: i32;
  readonly middleHz: f64;
  readonly latencyFrames: i32;
  readonly upResponse: StaticArray<f64>;
  readonly downResponse: StaticArray<f64>;

  constructor(readonly hostHz: f64) {
    const factor = hostHz < 80000 ? 2 : 1;
    const middleHz = hostHz * factor;
    // Below 48 kHz there is less room between the audible band and its image.
    const upLength = factor == 1 ? 18 : hostHz < 48000 ? 30 : 26;
    const downLength = factor == 1 ? 18 : hostHz < 48000 ? 64 : 40;
    const pass = min(AUDIBLE_HZ / middleHz, 0.227);
    const stop = factor == 1 ? 0.42 : 0.5 - pass;
    this.upResponse = leastSquaresFir(upLength, new Lowpass(pass, stop, factor, false));
    this.downResponse = leastSquaresFir(downLength, new Lowpass(pass, stop, 1, true));
    this.samplesPerFrame = factor;
    this.middleHz = middleHz;
    // The decimator keeps the last sample of each frame, which is that much nearer the present.
    const delay = (upLength - 1 + downLength - 1) / 2 + SPLINE_DELAY - (factor - 1);
    this.latencyFrames = delay / factor;
  }

  /** The clipper's steps per middle sample, for an oversampling that is meant at 44.1 or 48 kHz. */
  stepsPerSample(oversampling: i32): i32 {
    return i32(Math.ceil(f64(oversampling * 44100) / this.middleHz));
  }
}

let latest: Rates | null = null;

/** Instances nearly always share a rate, and so the filters are designed once. */
export function ratesFor(hostHz: f64): Rates {
  if (!latest || latest!.hostHz != hostHz) latest = new Rates(hostHz);
  return latest!;
}

/** A scratch stream for one run at the middle rate. */
export function middleStream(): Stream {
  return Stream.create(2 * MAX_FRAMES + SAMPLES_AT_ONCE);
}
