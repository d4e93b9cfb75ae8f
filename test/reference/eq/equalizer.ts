/** The equalizer's eight types of band, from the paper's figures. */
import {
  cutOrResonator,
  type Filter,
  firstOrderAllpass,
  latticeAllpass,
  regaliaMitra,
} from './allpass-filters.ts';

/** In the order of the choices, which hosts store. */
export const TYPES = [
  'Bell',
  'Low shelf',
  'High shelf',
  'Notch',
  'Resonator',
  'Band pass',
  'Low cut',
  'High cut',
] as const;

export const SLOPES_DB = [6, 12, 18, 24, 36, 48];
export const CHANNELS = ['Stereo', 'Mid', 'Side', 'Left', 'Right'] as const;

export interface Band {
  type?: (typeof TYPES)[number];
  hz: number;
  gainDb?: number;
  q?: number;
  /** A cut's fall in an octave. */
  slopeDb?: number;
  channel?: (typeof CHANNELS)[number];
  rangeDb?: number;
  thresholdDb?: number;
}

export function equalize(input: ArrayLike<number>, bands: Band[], rateHz: number): Float64Array {
  const filters = bands.map((band) => filterOf(band, rateHz));
  return Float64Array.from(input, (sample) => filters.reduce((x, filter) => filter(x), sample));
}

function filterOf({ type = 'Bell', hz, gainDb = 0, q = 1 }: Band, rateHz: number): Filter {
  // Ours, not the paper's: the centre stays below Nyquist, and the width where Eq. 14 is stable.
  const centre = 2 * Math.PI * Math.min(hz / rateHz, 0.49);
  const allpass = latticeAllpass(centre, Math.max(q, centre / (0.95 * Math.PI)));
  const firstOrder = firstOrderAllpass(centre);
  const gain = 10 ** (gainDb / 20);
  switch (type) {
    case 'Bell':
      return regaliaMitra(allpass, gain);
    case 'Low shelf':
      return regaliaMitra((x) => -firstOrder(x), gain);
    case 'High shelf':
      return regaliaMitra(firstOrder, gain);
    case 'Notch':
      return cutOrResonator(allpass, 0);
    case 'Resonator':
      // Eq. 12, solved for k.
      return cutOrResonator(allpass, 2 / (1 + 10 ** (-Math.abs(gainDb) / 20)));
    case 'Band pass':
      return cutOrResonator(allpass, 2);
    case 'Low cut':
      return bilinear([1, -2, 1], centre, q);
    case 'High cut': {
      const square = Math.tan(centre / 2) ** 2;
      return bilinear([square, 2 * square, square], centre, q);
    }
  }
}

/** A numerator over the bilinear transform of s² + s/Q + 1, in direct form I. */
function bilinear([b0, b1, b2]: number[], corner: number, q: number): Filter {
  const t = Math.tan(corner / 2);
  const [a0, a1, a2] = [1 + t / q + t * t, 2 * (t * t - 1), 1 - t / q + t * t];
  let [x1, x2, y1, y2] = [0, 0, 0, 0];
  return (x) => {
    const y = (b0 * x + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2) / a0;
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    return y;
  };
}
