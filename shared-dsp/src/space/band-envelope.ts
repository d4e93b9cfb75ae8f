/** Splits an impulse response into bands, and follows the energy in each. */

export interface FrequencyBand {
  readonly hz: number;
  /** The half-power edges. */
  readonly lowHz: number;
  readonly highHz: number;
}

const octave = (hz: number): FrequencyBand => ({
  hz,
  lowHz: hz / Math.SQRT2,
  highHz: hz * Math.SQRT2,
});

/**
 * The seven octaves by which a match is judged, between two bands that only guide it: the deep bass,
 * and the treble that air absorbs.
 */
export const BANDS: readonly FrequencyBand[] = [
  ...[63, 125, 250, 500, 1000, 2000, 4000, 8000].map(octave),
  { hz: 14000, lowHz: 11500, highHz: 17000 },
];

export const isJudged = (hz: number): boolean => hz >= 125 && hz <= 8000;

/** A third-order Butterworth filter passes this much more noise than an ideal one of its width. */
const NOISE_WIDTH_RATIO = Math.PI / 3;
/** Keeps the filters' states out of the denormal range, which is slow. They pass no DC. */
const DC_OFFSET = 1e-30;

/** The bands up to this one are filtered at about 12 kHz, which halves the time of a fit. */
const MAX_DECIMATED_HZ = 1000;
const MIN_DECIMATED_RATE_HZ = 11025;

/** The envelope of each of `BANDS` that the sample rate holds, up to `maxMs(band)`. */
export function bandEnvelopes(
  channels: readonly Float32Array[],
  sampleRateHz: number,
  maxMs: (band: FrequencyBand) => number = () => Infinity,
): Float64Array[] {
  const factor = Math.max(Math.floor(sampleRateHz / MIN_DECIMATED_RATE_HZ), 1);
  const decimated = channels.map((samples) => decimate(samples, factor));
  const wholeMs = (1000 * channels[0].length) / sampleRateHz;
  return BANDS.filter(({ hz }) => hz < 0.4 * sampleRateHz).map((band) => {
    const lengthMs = Math.ceil(Math.min(wholeMs, maxMs(band)));
    return band.hz <= MAX_DECIMATED_HZ
      ? bandEnvelope(decimated, sampleRateHz / factor, band, lengthMs)
      : bandEnvelope(channels, sampleRateHz, band, lengthMs);
  });
}

/** Keeps a response's gain at low frequencies. The triangular filter holds aliases 40 dB down at 1 kHz. */
function decimate(samples: Float32Array, factor: number): Float32Array {
  const output = new Float32Array(Math.ceil(samples.length / factor) + 1);
  for (let index = 0, frame = 0; frame < samples.length; index++) {
    let whole = 0;
    let later = 0;
    for (let offset = 0; offset < factor && frame < samples.length; offset++, frame++) {
      whole += samples[frame];
      later += offset * samples[frame];
    }
    output[index] += whole - later / factor;
    output[index + 1] = later / factor;
  }
  return output;
}

/**
 * The energy in each millisecond of a band, as the mean over the channels, with the filter's delay
 * taken off. The values add up to the response's mean power gain in the band.
 */
function bandEnvelope(
  channels: readonly Float32Array[],
  sampleRateHz: number,
  band: FrequencyBand,
  lengthMs: number,
): Float64Array {
  const framesPerMs = sampleRateHz / 1000;
  const highHz = Math.min(band.highHz, 0.49 * sampleRateHz);
  const widthHz = highHz - band.lowHz;
  const { feedback, gain } = butterworthBandPass(band.lowHz / sampleRateHz, highHz / sampleRateHz);
  const delayFrames = Math.round((2 * sampleRateHz) / (Math.PI * widthHz));
  const envelope = new Float64Array(lengthMs);
  for (const samples of channels) addEnergy(samples, feedback, delayFrames, framesPerMs, envelope);
  const shareOfSpectrum = (2 * NOISE_WIDTH_RATIO * widthHz) / sampleRateHz;
  const scale = gain ** 2 / shareOfSpectrum / channels.length;
  return envelope.map((energy) => energy * scale);
}

/** A fit spends most of its time in this loop, so the three sections' states are local variables. */
function addEnergy(
  samples: Float32Array,
  feedback: Float64Array,
  delayFrames: number,
  framesPerMs: number,
  envelope: Float64Array,
): void {
  // prettier-ignore
  const a1 = feedback[0], a2 = feedback[1], b1 = feedback[2], b2 = feedback[3], c1 = feedback[4], c2 = feedback[5];
  // prettier-ignore
  let u1 = 0, u2 = 0, v1 = 0, v2 = 0, w1 = 0, w2 = 0;
  let frame = 0;
  for (let ms = 0; ms < envelope.length; ms++) {
    const end = Math.round((ms + 1) * framesPerMs) + delayFrames;
    let energy = 0;
    for (; frame < end; frame++) {
      const u = (frame < samples.length ? samples[frame] : 0) + DC_OFFSET - a2 * u2 - a1 * u1;
      const v = u - u2 + DC_OFFSET - b2 * v2 - b1 * v1;
      const w = v - v2 + DC_OFFSET - c2 * w2 - c1 * w1;
      energy += (w - w2) * (w - w2);
      u2 = u1;
      u1 = u;
      v2 = v1;
      v1 = v;
      w2 = w1;
      w1 = w;
    }
    envelope[ms] += energy;
  }
}

/**
 * A sixth-order band-pass, by the bilinear transform, with edges in cycles a frame. It is `gain` times
 * three sections (1 − z⁻²) / (1 + a₁z⁻¹ + a₂z⁻²), and `feedback` holds each section's a₁ and a₂.
 */
function butterworthBandPass(low: number, high: number): { feedback: Float64Array; gain: number } {
  const [warpedLow, warpedHigh] = [low, high].map((edge) => Math.tan(Math.PI * edge));
  const width = warpedHigh - warpedLow;
  const centreSquared = warpedLow * warpedHigh;
  // The prototype's pole p = (−1 + j√3) / 2 becomes the two roots of s² − p · width · s + centre².
  const real = -(width ** 2) / 2 - 4 * centreSquared;
  const imaginary = (-Math.sqrt(3) * width ** 2) / 2;
  const rootSize = Math.sqrt(Math.hypot(real, imaginary));
  const rootAngle = Math.atan2(imaginary, real) / 2;
  const outerSections = [1, -1].map((sign) => {
    const x = (-width / 2 + sign * rootSize * Math.cos(rootAngle)) / 2;
    const y = ((Math.sqrt(3) * width) / 2 + sign * rootSize * Math.sin(rootAngle)) / 2;
    return [-2 * x, x * x + y * y];
  });
  // Each analogue section is width · s / (s² + damping · s + stiffness).
  let gain = 1;
  const feedback = [[width, centreSquared], ...outerSections].flatMap(([damping, stiffness]) => {
    const a0 = 1 + damping + stiffness;
    gain *= width / a0;
    return [(2 * (stiffness - 1)) / a0, (1 - damping + stiffness) / a0];
  });
  return { feedback: Float64Array.from(feedback), gain };
}
