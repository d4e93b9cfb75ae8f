/** The whole filter with a cutoff for each sample, and the envelope that may move it. */
import { quarterRateBound, tuningFor } from './equations.ts';
import { ChamberlinSection, TrapezoidalSection } from './sections.ts';

export interface FilterSettings {
  /** Low pass, band pass, high pass or notch, from 0. */
  readonly response: number;
  readonly q: number;
  /** 1 for two sections. */
  readonly slope: number;
  /** 1 for Chamberlin. */
  readonly model: number;
}

export function filter(
  input: ArrayLike<number>,
  { response, q, slope, model }: FilterSettings,
  cutoffHzAt: (n: number) => number,
  sampleRate: number,
): Float64Array {
  const sections = Array.from({ length: slope + 1 }, () =>
    model === 1 ? new ChamberlinSection() : new TrapezoidalSection(),
  );
  const Qc = q ** (-1 / sections.length);
  return Float64Array.from(input, (x, n) => {
    const hz = Math.min(Math.max(cutoffHzAt(n), 20), 20000, 0.49 * sampleRate);
    const wc = (2 * Math.PI * hz) / sampleRate;
    const tuning = model === 1 ? Math.min(tuningFor(wc), quarterRateBound(Qc)) : Math.tan(wc / 2);
    return sections.reduce((signal, section) => {
      const { lp, bp, hp } = section.step(signal, tuning, Qc);
      return [lp, bp, hp, lp + hp][response];
    }, x);
  });
}

/** The root of the louder side, through a falling peak hold and a one-pole smoother. */
export function envelope(
  left: ArrayLike<number>,
  right: ArrayLike<number>,
  attackSamples: number,
  releaseSamples: number,
): Float64Array {
  let peak = 0;
  let level = 0;
  return Float64Array.from(left, (_, n) => {
    const size = Math.min(Math.max(Math.abs(left[n]), Math.abs(right[n])), 1);
    peak = Math.max(Math.sqrt(size), peak * Math.exp(-1 / releaseSamples));
    level += (peak - level) * (1 - Math.exp(-1 / attackSamples));
    return level;
  });
}
