/** The delay that best explains the phases of a cross-spectrum, and how far it can be trusted. */

/** Well past the control's range, so that a delay beyond it is not taken for one inside. */
const SEARCH_US = 1000;
/** Several steps to the narrowest peak, which 15 kHz makes about 50 µs wide. */
const STEP_US = 8;
const NEWTON_STEPS = 4;
const BAND_COUNT = 12;

/** One bin. Its weight says how much its phase counts. */
export interface Phasor {
  readonly radiansPerUs: number;
  readonly phase: number;
  readonly weight: number;
}

export interface DelayFit {
  readonly delayUs: number;
  /** Whether it fits better with one side turned upside down. */
  readonly isInverted: boolean;
  /** 1 if the delay explains every phase, and near 0 if it explains none. */
  readonly agreement: number;
  /** The next highest peak, as a share of this one. */
  readonly rival: number;
  /** A jackknife's standard error: how far the delay moves as each band is left out. */
  readonly errorUs: number;
}

/** `phasors` are in rising order, and there is at least one. */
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
  let whole: Derivatives = { slope: 0, bend: 0 };
  for (let step = 0; step < NEWTON_STEPS; step++) {
    bands = slopesByBand(phasors, delayUs);
    whole = bands.reduce((a, b) => ({ slope: a.slope + b.slope, bend: a.bend + b.bend }));
    delayUs += whole.slope / whole.bend;
  }
  return {
    delayUs,
    isInverted,
    agreement: best.height / phasors.reduce((sum, { weight }) => sum + weight, 0),
    rival: (second?.height ?? 0) / best.height,
    errorUs: Math.hypot(
      ...bands.map(({ slope, bend }) =>
        bend === whole.bend ? Infinity : slope / (whole.bend - bend),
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

/** The score's first derivative, and its second with the sign turned. */
interface Derivatives {
  slope: number;
  bend: number;
}

/** The bands have equal numbers of phasors, so they crowd where the sides have most in common. */
function slopesByBand(phasors: readonly Phasor[], delayUs: number): Derivatives[] {
  const bands = Array.from({ length: BAND_COUNT }, () => ({ slope: 0, bend: 0 }));
  phasors.forEach(({ radiansPerUs, phase, weight }, index) => {
    const band = bands[Math.floor((BAND_COUNT * index) / phasors.length)];
    const error = phase - radiansPerUs * delayUs;
    band.slope += weight * radiansPerUs * Math.sin(error);
    band.bend += weight * radiansPerUs ** 2 * Math.cos(error);
  });
  return bands;
}
