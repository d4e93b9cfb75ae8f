/** The delay that best explains the phases of a cross-spectrum, and how far it can be trusted. */

/**
 * The search goes well past the control's range, so that a delay outside the range is not mistaken
 * for one inside it.
 */
const SEARCH_US = 1000;
/**
 * The narrowest peak, at a bandwidth of 15 kHz, is about 50 µs wide. This puts several steps on it.
 */
const STEP_US = 8;
const NEWTON_STEPS = 4;
const BAND_COUNT = 12;

/** One bin of the cross-spectrum. Its weight says how much its phase counts in the fit. */
export interface Phasor {
  readonly radiansPerUs: number;
  readonly phase: number;
  readonly weight: number;
}

export interface DelayFit {
  readonly delayUs: number;
  /** True if the fit is better with the polarity of one channel reversed. */
  readonly isInverted: boolean;
  /** 1 if the delay explains every phase, and near 0 if it explains none. */
  readonly coherence: number;
  /** The height of the second highest peak, as a fraction of the highest. */
  readonly secondPeak: number;
  /** The jackknife standard error of the delay, from leaving out one frequency band at a time. */
  readonly errorUs: number;
}

/** `phasors` must be in order of rising frequency, and there must be at least one. */
export function fitDelay(phasors: readonly Phasor[]): DelayFit {
  const scores = scoresByDelay(phasors);
  const isInverted = -Math.min(...scores) > Math.max(...scores);
  const sign = isInverted ? -1 : 1;
  const [best, second] = scores
    .map((score, step) => ({ step, height: sign * score }))
    .filter(
      ({ step, height }) =>
        !(sign * scores[step - 1] >= height || sign * scores[step + 1] > height),
    )
    .sort((a, b) => b.height - a.height);

  let delayUs = best.step * STEP_US - SEARCH_US;
  let bands: Derivatives[] = [];
  let whole: Derivatives = { slope: 0, curvature: 0 };
  for (let step = 0; step < NEWTON_STEPS; step++) {
    bands = derivativesByBand(phasors, delayUs);
    whole = bands.reduce((a, b) => ({
      slope: a.slope + b.slope,
      curvature: a.curvature + b.curvature,
    }));
    delayUs += whole.slope / whole.curvature;
  }
  return {
    delayUs,
    isInverted,
    coherence: best.height / phasors.reduce((sum, { weight }) => sum + weight, 0),
    secondPeak: (second?.height ?? 0) / best.height,
    errorUs: Math.hypot(
      ...bands.map(({ slope, curvature }) =>
        curvature === whole.curvature ? Infinity : slope / (whole.curvature - curvature),
      ),
    ),
  };
}

/** The weighted sum of cos(phase − ω · delay) at each step of the search. */
function scoresByDelay(phasors: readonly Phasor[]): number[] {
  const scores = new Float64Array((2 * SEARCH_US) / STEP_US + 1);
  for (const { radiansPerUs, phase, weight } of phasors) {
    // Each cosine follows from the two before it.
    const twiceCosine = 2 * Math.cos(radiansPerUs * STEP_US);
    let before = weight * Math.cos(phase + radiansPerUs * (SEARCH_US + STEP_US));
    let present = weight * Math.cos(phase + radiansPerUs * SEARCH_US);
    for (let step = 0; step < scores.length; step++) {
      scores[step] += present;
      const next = twiceCosine * present - before;
      before = present;
      present = next;
    }
  }
  return [...scores];
}

/** The score's first derivative, and its second derivative negated. */
interface Derivatives {
  slope: number;
  curvature: number;
}

/**
 * The bands hold equal numbers of phasors, so they are narrowest where the channels have most in
 * common.
 */
function derivativesByBand(phasors: readonly Phasor[], delayUs: number): Derivatives[] {
  const bands = Array.from({ length: BAND_COUNT }, () => ({ slope: 0, curvature: 0 }));
  phasors.forEach(({ radiansPerUs, phase, weight }, index) => {
    const band = bands[Math.floor((BAND_COUNT * index) / phasors.length)];
    const error = phase - radiansPerUs * delayUs;
    band.slope += weight * radiansPerUs * Math.sin(error);
    band.curvature += weight * radiansPerUs ** 2 * Math.cos(error);
  });
  return bands;
}
