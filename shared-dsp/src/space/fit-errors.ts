/** How far a reverb is from a space. */
import { isJudged } from './band-envelope.ts';
import { type BandMeasures, clarityDb, midT30Seconds, type ResponseMeasures } from './measures.ts';
import { limit, mean, powerToDb, rms } from './numbers.ts';

/** How far the matched reverb is from the space. The octaves are those from 125 Hz to 8 kHz. */
export interface MatchErrors {
  /** The size of the error in the decay time T30, as the mean over the octaves. */
  readonly t30MeanPercent: number;
  /** The same in the worst octave. */
  readonly t30WorstPercent: number;
  /** The rms difference between the octaves' levels, after the mean difference is removed. */
  readonly colorDb: number;
  /** The error in the clarity C80. It is positive if the reverb has more early energy than the space. */
  readonly c80Db: number;
  /** The rms difference in level over time, from 500 Hz to 2 kHz. Echoes and gates make it large. */
  readonly envelopeDb: number;
  /** An estimate of how much louder the reverb is than the Studio presets, on the source that differs most. */
  readonly loudnessLu: number;
}

/** A match is close when no error is larger than this. */
export const CLOSE_ERRORS: MatchErrors = {
  t30MeanPercent: 5,
  t30WorstPercent: 10,
  colorDb: 3.5,
  c80Db: 1.5,
  envelopeDb: 4,
  loudnessLu: 2,
};

export const isWithin = (errors: MatchErrors, limits = CLOSE_ERRORS): boolean =>
  (Object.keys(limits) as (keyof MatchErrors)[]).every(
    (name) => Math.abs(errors[name]) <= limits[name],
  );

export interface BandError {
  readonly space: BandMeasures;
  /** The reverb's decay time over the space's. */
  readonly t30Ratio: number;
  /** The difference in level, less the mean difference over the judged octaves. */
  readonly levelDb: number;
}

/** Compares each band that could be measured in the space. */
export function bandErrors(space: ResponseMeasures, reverb: ResponseMeasures): BandError[] {
  const errors = space.bands.map((band) => {
    const { t30Seconds, levelDb } = reverb.bands.find(({ hz }) => hz === band.hz) as BandMeasures;
    return { space: band, t30Ratio: t30Seconds / band.t30Seconds, levelDb: levelDb - band.levelDb };
  });
  const offsetDb = mean(judged(errors).map(({ levelDb }) => levelDb));
  return errors.map((error) => ({ ...error, levelDb: error.levelDb - offsetDb }));
}

export const judged = (errors: readonly BandError[]): BandError[] =>
  errors.filter(({ space }) => isJudged(space.hz));

export function matchErrors(
  space: ResponseMeasures,
  reverb: ResponseMeasures,
  loudnessErrorsLu: readonly number[],
): MatchErrors {
  const bands = judged(bandErrors(space, reverb));
  const percents = bands.map(({ t30Ratio }) => 100 * Math.abs(t30Ratio - 1));
  const tenths = (value: number): number => Math.round(10 * value) / 10 + 0;
  return {
    t30MeanPercent: tenths(mean(percents)),
    t30WorstPercent: tenths(Math.max(...percents)),
    colorDb: tenths(rms(bands.map(({ levelDb }) => levelDb))),
    c80Db: tenths(clarityDb(reverb, 80) - clarityDb(space, 80)),
    envelopeDb: tenths(envelopeErrorDb(space, reverb)),
    loudnessLu: tenths(loudnessErrorsLu.reduce((a, b) => (Math.abs(a) >= Math.abs(b) ? a : b))),
  };
}

/** The envelopes are compared down to this far under the space's loudest moment. */
const ENVELOPE_RANGE_DB = 30;

function envelopeErrorDb(space: ResponseMeasures, reverb: ResponseMeasures): number {
  const windowMs = Math.round(limit(20 * midT30Seconds(space.bands), 20, 50));
  const lengthMs = Math.max(space.arrivedShare.length, reverb.arrivedShare.length);
  const [wanted, got] = [space, reverb].map(({ arrivedShare }) =>
    Array.from({ length: Math.ceil(lengthMs / windowMs) }, (_, index) => {
      const before = index === 0 ? 0 : (arrivedShare[index * windowMs - 1] ?? 1);
      return powerToDb(Math.max((arrivedShare[(index + 1) * windowMs - 1] ?? 1) - before, 0));
    }),
  );
  const floorDb = wanted.reduce((a, b) => Math.max(a, b)) - ENVELOPE_RANGE_DB;
  const count = 1 + wanted.findLastIndex((db, index) => Math.max(db, got[index]) > floorDb);
  return rms(
    wanted.slice(0, count).map((db, i) => Math.max(db, floorDb) - Math.max(got[i], floorDb)),
  );
}
