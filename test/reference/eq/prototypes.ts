/** The analog filters that the Analog model follows, and the law of a dynamic band. */
import type { Band } from './equalizer.ts';

/** The coefficients of x², x and 1, where x = s/ω₀. */
type Quadratic = [number, number, number];

/** A band's gain in dB at a frequency. */
export function prototypeDb(band: Band, hz: number): number {
  const x = hz / band.hz;
  const size = ([square, linear, constant]: Quadratic) =>
    Math.hypot(constant - square * x * x, linear * x);
  const gain = stagesOf(band).reduce((all, [above, below]) => (all * size(above)) / size(below), 1);
  return 20 * Math.log10(gain);
}

// prettier-ignore
function stagesOf({ type = 'Bell', gainDb = 0, q = 1, slopeDb = 12 }: Band): [Quadratic, Quadratic][] {
  const a = 10 ** (gainDb / 40);
  const middle = Math.sqrt(a) / q;
  const skirts = 10 ** (-Math.abs(gainDb) / 20);
  const poles: Quadratic = [1, 1 / q, 1];
  switch (type) {
    case 'Bell':       return [[[1, a / q, 1], [1, 1 / (a * q), 1]]];
    case 'Low shelf':  return [[[a, a * middle, a * a], [a, middle, 1]]];
    case 'High shelf': return [[[a * a, a * middle, a], [1, middle, a]]];
    case 'Notch':      return [[[1, 0, 1], poles]];
    case 'Resonator':  return [[[skirts, 1 / q, skirts], poles]];
    case 'Band pass':  return [[[0, 1 / q, 0], poles]];
    case 'High cut':   return butterworth(slopeDb / 6, q).map((below) => [[0, 0, 1], below]);
    case 'Low cut':    return butterworth(slopeDb / 6, q).map((below) => [below[0] ? [1, 0, 0] : [0, 1, 0], below]);
  }
}

/** The factors of Butterworth's polynomial, with the sharpest one's Q scaled by q/0.707. */
function butterworth(order: number, q: number): Quadratic[] {
  const factors: Quadratic[] = order % 2 ? [[0, 1, 1]] : [];
  for (let k = 1; 2 * k <= order; k++) {
    const damping = -2 * Math.cos((Math.PI * (2 * k + order - 1)) / (2 * order));
    factors.push([1, k === 1 ? damping / (q * Math.SQRT2) : damping, 1]);
  }
  return factors;
}

/** What a steady level adds to a band's gain. */
export function dynamicGainDb({ rangeDb = 0, thresholdDb = -24 }: Band, levelDb: number): number {
  return rangeDb * Math.min(Math.max((levelDb - thresholdDb) / 18, 0), 1);
}
