/** Finds where a recorded decay meets its noise floor or is cut off, and how it would have gone on. */
import { leastSquares } from './least-squares.ts';
import { dbToPower, fitLine, limit, mean, powerToDb, rms, sum, windowMeans } from './numbers.ts';

export interface DecayEnd {
  /** The envelope is trusted up to this millisecond. */
  readonly cutMs: number;
  /** The noise's energy in a millisecond, or 0 if the decay never reaches a floor. */
  readonly noise: number;
  /** The energy that the decay would have had after the cut, and how fast it would have fallen. */
  readonly tailEnergy: number;
  readonly tailDbPerMs: number;
  /** How far the level falls from its peak before the floor or the end. */
  readonly rangeDb: number;
}

/** The line that is extrapolated is fitted to this much of the end of the decay. */
const LATE_RANGE_DB = 25;
/** A level that falls less than this gives no slope to go by. */
const MIN_RANGE_DB = 8;
/** Separate echoes lie further than this from any line, and nothing is extrapolated from them. */
const MAX_SCATTER_DB = 8;
/** Editors fade out the end of a file, so this share of it is not trusted. */
const FADED_SHARE = 0.05;
const MAX_WINDOWS = 400;
/** The F statistic by which a line with a floor must beat a line alone. */
const MIN_FLOOR_EVIDENCE = 12;

/** A line in decibels over the windows, plus a constant power. */
interface DecayModel {
  readonly start: number;
  readonly slope: number;
  readonly floorDb: number;
}

/**
 * @param envelope A band's energy in each millisecond.
 * @param hz The band's centre. A low band fluctuates slowly, so it is smoothed for longer.
 * @param mayBeNoisy False for a render, which has no floor to look for.
 */
export function findDecayEnd(envelope: Float64Array, hz: number, mayBeNoisy: boolean): DecayEnd {
  const shortestMs = limit(3000 / hz, 4, Math.max(envelope.length / 12, 1));
  const windowMs = Math.ceil(Math.max(shortestMs, envelope.length / MAX_WINDOWS));
  const powers = windowMeans(envelope, windowMs);
  const peak = Math.max(...powers);
  const peakIndex = powers.indexOf(peak);
  const floorEnd = mayBeNoisy ? endOfFloor(powers, peakIndex) : undefined;
  const end = floorEnd ?? Math.floor((1 - FADED_SHARE) * powers.length);
  const endLevel = mean(powers.slice(end - Math.ceil((end - peakIndex) / 10), end));
  const rangeDb = end > peakIndex ? powerToDb(peak / endLevel) : 0;
  const asRecorded = { cutMs: envelope.length, noise: 0, tailEnergy: 0, tailDbPerMs: 0, rangeDb };
  if (!(rangeDb >= MIN_RANGE_DB)) return asRecorded;

  const lateLevel = Math.min(endLevel * dbToPower(LATE_RANGE_DB), peak / 2);
  // The fit starts after as many windows as lie over that level. Starting at the last such window would
  // start on a chance peak, and steepen the line.
  const first = peakIndex + powers.slice(peakIndex + 1, end).filter((x) => x >= lateLevel).length;
  const levelsDb = powers.slice(first, end).map((power) => powerToDb(power / endLevel + 1e-6));
  const deviationsFrom = ({ start, slope, floorDb }: DecayModel): number[] =>
    levelsDb.map((db, x) => db - addDb(start + slope * x, floorDb));
  const line: DecayModel = { ...fitLine(levelsDb), floorDb: -Infinity };
  const floored = mayBeNoisy ? fitLineAndFloor(levelsDb) : undefined;
  // A low band wanders, and can seem to level off by chance. So a floor must explain much more than a line.
  const evidenceFor = (model: DecayModel): number =>
    levelsDb.length * ((rms(deviationsFrom(line)) / rms(deviationsFrom(model))) ** 2 - 1);
  const hasFloor = floored && (floorEnd !== undefined || evidenceFor(floored) > MIN_FLOOR_EVIDENCE);
  const model = hasFloor ? floored : line;
  const deviationsDb = deviationsFrom(model);
  if (!(model.slope < 0 && rms(deviationsDb) < MAX_SCATTER_DB)) return asRecorded;
  // A fit in decibels runs under the mean power, since the dips of a wandering level are deeper than its peaks.
  const offsetDb = powerToDb(mean(deviationsDb.map(dbToPower)));
  const [start, slope, floorDb] = [model.start + offsetDb, model.slope, model.floorDb + offsetDb];

  // The cut is where the decay is twice the noise. A window's level stands for its middle.
  const cut = limit((floorDb + 3 - start) / slope, 0.5, levelsDb.length - 0.5);
  const tailDbPerMs = -slope / windowMs;
  const levelAtCut = endLevel * dbToPower(start + slope * cut);
  return {
    cutMs: Math.round((first + cut + 0.5) * windowMs),
    noise: endLevel * dbToPower(floorDb),
    tailEnergy: (levelAtCut * 10) / (Math.LN10 * tailDbPerMs),
    tailDbPerMs,
    rangeDb,
  };
}

const addDb = (a: number, b: number): number => powerToDb(dbToPower(a) + dbToPower(b));

/**
 * Looks for a stretch of steady noise after the decay, and returns the window at which it ends. What
 * follows may be a fade or a stray sound. The stretch is over half of what is left, so that the slow
 * tail after a strong reflection is not taken for noise.
 */
function endOfFloor(powers: readonly number[], peakIndex: number): number | undefined {
  for (let start = peakIndex + 1; start < powers.length; start++) {
    const fallDb = powerToDb(powers[peakIndex] / powers[start]);
    // In each third, the decay so far would have fallen by 8 dB.
    const third = Math.ceil(
      Math.max((8 * (start - peakIndex)) / fallDb, (powers.length - start) / 5, 2),
    );
    const end = start + 3 * third;
    if (fallDb < 12 || end > powers.length) continue;
    const levels = [0, 1, 2].map((i) => sum(powers, start + i * third, start + (i + 1) * third));
    const isSteady = Math.max(...levels) < 1.6 * Math.min(...levels);
    // A later echo is part of the response, and a cough is not.
    const hasEcho = Math.max(...powers.slice(end)) > powers[peakIndex] * dbToPower(-20);
    if (isSteady && !(hasEcho && fallDb > 30)) return end;
  }
  return undefined;
}

/** Fits a falling line plus a constant power to levels that end near 0 dB, if they do level off. */
function fitLineAndFloor(levelsDb: readonly number[]): DecayModel | undefined {
  const knee = Math.max(
    levelsDb.findIndex((db) => db < 4),
    2,
  );
  const guess = fitLine(levelsDb.slice(0, knee));
  const steepness = Math.max(-guess.slope, 0.05);
  const { point } = leastSquares(
    ([start, slope, floorDb]) => levelsDb.map((db, x) => addDb(start + slope * x, floorDb) - db),
    [
      { start: guess.start, min: -20, max: 200, step: 0.2 },
      { start: -steepness, min: -100, max: -0.01, step: steepness / 50 },
      { start: -1, min: -30, max: 10, step: 0.2 },
    ],
    8,
  );
  const [start, slope, floorDb] = point;
  const levelsOff = start + slope * (levelsDb.length - 1) < floorDb - 2;
  return levelsOff ? { start, slope, floorDb } : undefined;
}
