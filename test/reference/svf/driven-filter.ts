/** The analogue filter that Drive is modelled on, integrated in steps far finer than a sample. */
import type { FilterSettings } from './filter.ts';

const STEPS_PER_SAMPLE = 8;

/** The Padé approximant of tanh, up to where it reaches 1. */
function clip(u: number): number {
  return Math.abs(u) > 3 ? Math.sign(u) : (u * (27 + u * u)) / (27 + 9 * u * u);
}

/**
 *     hp = x − lp − (Qc + (k·bp)⁴/8)·bp,   bp′ = ωc·hp,   lp′ = ωc·bp
 *
 * for each section, after one clip. `inputAt` takes seconds.
 */
export function drivenFilter(
  inputAt: (seconds: number) => number,
  { response, q, slope, cutoff, drive }: FilterSettings & { cutoff: number; drive: number },
  samples: number,
  sampleRate: number,
): Float64Array {
  const k = 10 ** (drive / 20) - 1;
  const Qc = q ** (-1 / (slope + 1));
  const wc = 2 * Math.PI * cutoff;
  const dt = 1 / (sampleRate * STEPS_PER_SAMPLE);

  /** The state is bp and lp of each section in turn. */
  function evaluate(seconds: number, state: number[]) {
    let signal = clip(k * inputAt(seconds)) / k;
    const slopes: number[] = [];
    for (let i = 0; i < state.length; i += 2) {
      const [bp, lp] = [state[i], state[i + 1]];
      const hp = signal - lp - (Qc + (k * bp) ** 4 / 8) * bp;
      slopes.push(wc * hp, wc * bp);
      signal = [lp, bp, hp, lp + hp][response];
    }
    return { signal, slopes };
  }

  let state = new Array<number>(2 * (slope + 1)).fill(0);
  const ahead = (slopes: number[], seconds: number) => state.map((x, i) => x + seconds * slopes[i]);
  return Float64Array.from({ length: samples }, (_, n) => {
    const { signal } = evaluate(n / sampleRate, state);
    // The midpoint rule.
    for (let step = 0; step < STEPS_PER_SAMPLE; step++) {
      const seconds = n / sampleRate + step * dt;
      const halfWay = ahead(evaluate(seconds, state).slopes, dt / 2);
      state = ahead(evaluate(seconds + dt / 2, halfWay).slopes, dt);
    }
    return signal;
  });
}
