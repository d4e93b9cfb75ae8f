/** Estimates how loud a reverb is on music, from its level in each band. */
import type { BandMeasures } from './measures.ts';
import { dbToPower, powerToDb, sum } from './numbers.ts';

/**
 * The percentage of the K-weighted power in each of `BANDS`, for three kinds of source. They are
 * measured from the rack's built-in material, on which the Studio presets were levelled.
 */
// prettier-ignore
const SOURCE_SPECTRA = [
  //  63   125   250   500    1k   2k   4k   8k  14k
  [  1.2,  6.5, 32.8, 32.3, 15.7, 6.5, 4.9, 0.1,   0], // guitar
  [ 48.0, 28.0,  7.0,  0.2,  0.2, 0.8, 2.1, 4.2, 9.5], // drums
  [  2.2,  7.9, 45.7, 15.5, 10.7, 8.8, 5.8, 2.6, 0.8], // pad
];

/** The gain in loudness for a guitar, drums and a pad. */
export const sourceGainsDb = (bands: readonly BandMeasures[]): number[] =>
  SOURCE_SPECTRA.map((percents) =>
    powerToDb(sum(bands.map(({ levelDb }, band) => dbToPower(levelDb) * percents[band])) / 100),
  );
