/** The equalizer's magnitude response, from Dattorro 1997, section 2. */

export const BAND_TYPES = [
  'Bell',
  'Low shelf',
  'High shelf',
  'Notch',
  'Resonator',
  'Band pass',
  'Low cut',
  'High cut',
] as const;
export type BandType = (typeof BAND_TYPES)[number];

export interface Band {
  readonly type: BandType;
  readonly frequencyHz: number;
  readonly gainDb: number;
  readonly q: number;
}

// The kernel's limits.
const HIGHEST_CENTRE_RADIANS = 0.98 * Math.PI;
const WIDEST_RADIANS = 0.95 * Math.PI;

/** A band's gain in dB, as a function of a frequency below Nyquist. */
export function bandResponse(band: Band, sampleRateHz: number): (hz: number) => number {
  const { type, frequencyHz, gainDb, q } = band;
  const centre = Math.min((2 * Math.PI * frequencyHz) / sampleRateHz, HIGHEST_CENTRE_RADIANS);
  const tuning = Math.tan(centre / 2);
  const damping = Math.tan(Math.min(centre / q, WIDEST_RADIANS) / 2) * (tuning + 1 / tuning);
  const power = 10 ** (gainDb / 10);

  // Each is a power gain at `x`, the frequency over the band's own, both warped by tan(ω/2).
  // The halves (1 + A)/2 and (1 − A)/2 are in quadrature, so their powers add.
  const peak = (skirts: number, middle: number) => (x: number) => {
    const [outside, inside] = [(1 - x * x) ** 2, (damping * x) ** 2];
    return (skirts * outside + middle * inside) / (outside + inside);
  };
  const shelf = (low: number, high: number) => (x: number) => (low + high * x * x) / (1 + x * x);
  const cut = (low: number, high: number) => (x: number) =>
    (low + high * x ** 4) / ((1 - x * x) ** 2 + (x / q) ** 2);
  const powerAt = {
    Bell: peak(1, power),
    'Low shelf': shelf(power, 1),
    'High shelf': shelf(1, power),
    Notch: peak(1, 0),
    Resonator: peak(Math.min(power, 1 / power), 1),
    'Band pass': peak(0, 1),
    'Low cut': cut(0, 1),
    'High cut': cut(1, 0),
  }[type];
  return (hz) => 10 * Math.log10(powerAt(Math.tan((Math.PI * hz) / sampleRateHz) / tuning));
}

/** The gain in dB of bands in series, followed by the output level. */
export function equalizerResponse(
  bands: readonly Band[],
  outputDb: number,
  sampleRateHz: number,
): (hz: number) => number {
  const responses = bands.map((band) => bandResponse(band, sampleRateHz));
  return (hz) => responses.reduce((sum, gainDbAt) => sum + gainDbAt(hz), outputDb);
}
