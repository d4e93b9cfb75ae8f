/** The measures of room acoustics (ISO 3382) by which a reverb is matched to a space. */
import { BANDS } from './band-envelope.ts';
import { type DecayEnd, findDecayEnd } from './noise-floor.ts';
import { fitLine, limit, mean, powerToDb, sum } from './numbers.ts';

export interface BandMeasures {
  readonly hz: number;
  /** The decay time, from a line through the backward integral between −5 and −35 dB. */
  readonly t30Seconds: number;
  /** The energy per hertz. */
  readonly levelDb: number;
  /** How much of the decay was recorded. The rest is extrapolated. */
  readonly rangeDb: number;
}

export interface ResponseMeasures {
  /** One for each of `BANDS` that the sample rate holds. */
  readonly bands: readonly BandMeasures[];
  /** For each millisecond, the share of the energy from 500 Hz to 2 kHz that has arrived by its end. */
  readonly arrivedShare: Float64Array;
}

const MIN_T30_SECONDS = 0.01;
/** Clarity is held within this, so that a response with no early or no late sound has a figure. */
const MAX_CLARITY_DB = 40;

export const isMid = (hz: number): boolean => hz >= 500 && hz <= 2000;

/** @param isRecorded Whether the response may have a noise floor, which a render does not. */
export function measure(envelopes: readonly Float64Array[], isRecorded: boolean): ResponseMeasures {
  const midCurves: Float64Array[] = [];
  const bands = envelopes.map((envelope, index): BandMeasures => {
    const { hz } = BANDS[index];
    const end = findDecayEnd(envelope, hz, isRecorded);
    const remaining = backwardIntegral(envelope, end);
    if (isMid(hz)) midCurves.push(remaining);
    const levelDb = powerToDb(remaining[0]);
    return { hz, t30Seconds: t30Of(remaining), levelDb, rangeDb: end.rangeDb };
  });
  const arrivedShare = new Float64Array(Math.max(...midCurves.map(({ length }) => length))).fill(1);
  for (const remaining of midCurves) {
    const scale = 1 / (remaining[0] * midCurves.length);
    for (let ms = 1; ms < remaining.length; ms++) arrivedShare[ms - 1] -= remaining[ms] * scale;
  }
  return { bands, arrivedShare };
}

/** The energy before a time over the energy after it. At 80 ms this is C80. */
export function clarityDb({ arrivedShare }: ResponseMeasures, ms: number): number {
  const early = limit(arrivedShare[ms - 1] ?? 1, 0, 1);
  return limit(powerToDb(early / (1 - early)), -MAX_CLARITY_DB, MAX_CLARITY_DB);
}

/** The time by which a share of the energy has arrived. */
export const arrivalMs = ({ arrivedShare }: ResponseMeasures, share: number): number =>
  arrivedShare.findIndex((arrived) => arrived >= share);

export const midT30Seconds = (bands: readonly BandMeasures[]): number =>
  mean(bands.filter(({ hz }) => isMid(hz)).map(({ t30Seconds }) => t30Seconds));

/** The energy still to come at each millisecond (Schroeder 1965), without the noise, with the tail. */
function backwardIntegral(envelope: Float64Array, end: DecayEnd): Float64Array {
  const { cutMs, noise, tailEnergy, tailDbPerMs } = end;
  const total = sum(envelope, 0, cutMs) + tailEnergy;
  const tailRangeDb = tailEnergy > 0 ? Math.max(powerToDb(tailEnergy / total) + 45, 0) : 0;
  const remaining = new Float64Array(
    cutMs + 1 + (tailRangeDb && Math.ceil(tailRangeDb / tailDbPerMs)),
  );
  remaining[cutMs] = tailEnergy;
  const fall = 10 ** (-tailDbPerMs / 10);
  for (let ms = cutMs + 1; ms < remaining.length; ms++) remaining[ms] = remaining[ms - 1] * fall;
  for (let ms = cutMs - 1; ms >= 0; ms--)
    remaining[ms] = Math.max(remaining[ms + 1] + envelope[ms] - noise, 0);
  // Noise that is taken off an empty stretch, such as the predelay, would make the curve rise.
  for (let ms = cutMs - 1; ms >= 0; ms--)
    remaining[ms] = Math.max(remaining[ms], remaining[ms + 1]);
  return remaining;
}

function t30Of(remaining: Float64Array): number {
  const crossing = (db: number): number => {
    const level = remaining[0] * 10 ** (db / 10);
    const ms = remaining.findIndex((energy) => energy <= level);
    return ms < 0 ? remaining.length : ms;
  };
  const { slope } = fitLine(remaining.subarray(crossing(-5), crossing(-35)).map(powerToDb));
  // A lone echo passes from −5 to −35 dB at once, and so gives no line.
  return slope < 0 ? Math.max(-0.06 / slope, MIN_T30_SECONDS) : MIN_T30_SECONDS;
}
