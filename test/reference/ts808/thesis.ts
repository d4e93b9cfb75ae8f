/**
 * The pipeline of R. M. Ték, "Introduction to the Mathematics of Virtual Analog Modeling" (2025),
 * chapter 5, for 48 kHz. It has no coupling capacitors. Its filters look ahead here, where the
 * thesis waits 17 samples, so the output has no delay.
 */
import { toneFilter } from './appendix-d.ts';
import {
  analogFilter,
  CF,
  CG,
  feedbackOhms,
  FULL_SCALE_VOLTS,
  IS,
  NVT,
  type Pots,
  RG,
  RS,
} from './circuit.ts';
import { kaiserLowpass, polyphase } from './sinc.ts';

const PERIOD = 1 / 48000;
const STEP = PERIOD / 4;

/** Eq. 4.1: the 7-point stencil. */
export function derivative(x: Float64Array): Float64Array {
  const across = (n: number, k: number): number => (x[n + k] ?? 0) - (x[n - k] ?? 0);
  return x.map((_, n) => (45 * across(n, 1) - 9 * across(n, 2) + across(n, 3)) / (60 * PERIOD));
}

/** Eq. 5.29 at 0, ¼, ½ and ¾ of a period: the weights of x0..x3 and of h·d0..h·d3, and a divisor. */
const VALUE_WEIGHTS = [
  [0, 1, 0, 0, 0, 0, 0, 0, 1],
  [3283, 165375, 25725, 2225, 735, 33075, -11025, -525, 196608],
  [13, 243, 243, 13, 3, 81, -81, -3, 512],
  [2225, 25725, 165375, 3283, 525, 11025, -33075, -735, 196608],
];
const SLOPE_WEIGHTS = [
  [0, 0, 0, 0, 0, 1, 0, 0, 1],
  [11935, -174825, 152145, 10745, 2751, 44415, -58905, -2505, 147456],
  [-5, -405, 405, 5, -1, -81, -81, -1, 256],
  [-10745, -152145, 174825, -11935, -2505, -58905, 44415, 2751, 147456],
];

/** The signal and its derivative at four times the rate, by Hermite interpolation. */
export function upsample(x: Float64Array, dx: Float64Array): [Float64Array, Float64Array] {
  const by = (table: number[][]): Float64Array =>
    Float64Array.from({ length: 4 * x.length }, (_, index) => {
      const [first, weights] = [(index >> 2) - 1, table[index % 4]];
      let sum = 0;
      for (let k = 0; k < 4; k++) {
        sum += weights[k] * (x[first + k] ?? 0) + weights[4 + k] * PERIOD * (dx[first + k] ?? 0);
      }
      return sum / weights[8];
    });
  return [by(VALUE_WEIGHTS), by(SLOPE_WEIGHTS).map((slope) => slope / PERIOD)];
}

/** The positive half of the two diodes' curve as 96 points of volts and amps (section 5.5). */
const DIODE_POINTS = Array.from({ length: 96 }, (_, index) => {
  const junction = (0.8 * index) / 95;
  const amps = 2 * IS * Math.sinh(junction / NVT);
  return [junction + RS * amps, amps];
});

/** Eq. 5.20: the Δ at which the line −A·Δ + C meets the diodes' polyline, by binary search. */
export function intersect(a: number, c: number): number {
  const gap = (index: number): number =>
    DIODE_POINTS[index][1] + a * DIODE_POINTS[index][0] - Math.abs(c);
  let [low, high] = [0, DIODE_POINTS.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (gap(middle) > 0) high = middle;
    else low = middle;
  }
  const share = gap(low) / (gap(low) - gap(high));
  return Math.sign(c) * ((1 - share) * DIODE_POINTS[low][0] + share * DIODE_POINTS[high][0]);
}

/** Eq. 5.19: implicit Euler on the output voltage, with node Y from Eq. 5.3. */
export function clippingStage(vIn: Float64Array, slope: Float64Array, drive: number): Float64Array {
  const vY = analogFilter(vIn, 1 / STEP, [0, RG * CG], [RG * CG]);
  const a = CF / STEP + 1 / feedbackOhms(drive);
  let vOut = 0;
  return vIn.map((v, n) => {
    const c = (CF / STEP) * (vOut - v) + CF * slope[n] + vY[n] / RG;
    return (vOut = v + intersect(a, c));
  });
}

/** The thesis gives its decimator's length and its 75 dB stop band, but not its taps. */
export const DECIMATOR: Float64Array = kaiserLowpass(52, 1 / 8, 7.5);

export function thesis(input: ArrayLike<number>, { drive, tone }: Pots): Float64Array {
  const volts = Float64Array.from(input, (x) => x * FULL_SCALE_VOLTS);
  const clipped = clippingStage(...upsample(volts, derivative(volts)), drive);
  return polyphase(toneFilter(clipped, tone), 1, 4, DECIMATOR).map((v) => v / FULL_SCALE_VOLTS);
}
