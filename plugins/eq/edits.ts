/** The changes of parameters that the graph's gestures ask for. */
import { clamp } from '../../gui/clamp.ts';
import type { HandleMove } from '../../gui/plot/handle-plot.ts';
import type { Point } from '../../gui/plot/plot.ts';
import {
  bandNumberOf,
  type BandValues,
  FLATTEST_Q,
  hasShape,
  isCut,
  isShelf,
  type NumberedBand,
  usesGain,
  usesQ,
  type EqValues,
} from './bands.ts';
import { BAND_TYPES, parameters, SLOPES } from './parameters.ts';

const Q_FACTOR_PER_STEP = 2 ** (1 / 4);
/** A band that is added beyond these is a shelf above the 0 dB line, and a cut below it. */
const LOW_END_HZ = 30;
const HIGH_END_HZ = 15000;
// Every band has these ranges.
const { band1Gain: gain, band1Q: q } = parameters;

/**
 * Moving a handle switches its band on. A cut's handle stands at the gain of its corner, which is its Q,
 * but a cut that is only carried along in a group keeps its Q.
 */
export function moveEdit(
  bands: readonly NumberedBand[],
  move: HandleMove,
  shiftOctaves: number,
): Partial<EqValues> {
  const values: Partial<EqValues> = {};
  for (const { id, x, y } of [move, ...(move.others ?? [])]) {
    const band = bands[id - 1];
    const { number } = band;
    values[`band${number}On`] = 1;
    if (x !== undefined)
      values[`band${number}Frequency`] = Number((x / 2 ** shiftOctaves).toPrecision(6));
    if (y === undefined) continue;
    if (usesGain(band)) values[`band${number}Gain`] = roundGain(y);
    if (isCut(band) && usesQ(band) && id === move.id)
      values[`band${number}Q`] = roundQ(10 ** (y / 20));
  }
  return values;
}

/** Four steps double Q. */
export function qEdit(band: NumberedBand, steps: number): Partial<EqValues> {
  if (!usesQ(band)) return {};
  return { [`band${band.number}Q`]: roundQ(band.q * Q_FACTOR_PER_STEP ** steps) };
}

export function slopeEdit({ number, slope }: NumberedBand, steps: number): Partial<EqValues> {
  return { [`band${number}Slope`]: clamp(SLOPES.indexOf(slope) + steps, 0, SLOPES.length - 1) };
}

/** Puts all of a band's settings back to their defaults, and leaves it on or off. */
export function resetEdit({ number }: NumberedBand): Partial<EqValues> {
  const entries = Object.entries(parameters)
    .filter(([id]) => bandNumberOf(id) === number && id !== `band${number}On`)
    .map(([id, { defaultValue }]) => [id, defaultValue]);
  return Object.fromEntries(entries);
}

/** A band that becomes a cut or a shelf starts with no bump, unless the edit gives it a Q. */
export function withFlatCorners(
  bands: readonly NumberedBand[],
  edit: Partial<EqValues>,
): Partial<EqValues> {
  const flattened: Partial<EqValues> = {};
  for (const band of bands) {
    const index = edit[`band${band.number}Type`];
    if (index === undefined) continue;
    const becomes = (isKind: typeof isCut): boolean =>
      isKind({ type: BAND_TYPES[index] }) && !isKind(band);
    if (becomes(isCut) || becomes(isShelf)) flattened[`band${band.number}Q`] = FLATTEST_Q;
  }
  return { ...flattened, ...edit };
}

/**
 * The band to use for a new one at `hz`. The first choice is an unused band that is off, and the second
 * the nearest flat one. A band that was shaped and then switched off may only be off for a comparison,
 * so it is taken last.
 */
export function spareBand(bands: readonly NumberedBand[], hz: number): NumberedBand | undefined {
  const octavesAway = (band: BandValues): number => Math.abs(Math.log2(band.frequencyHz / hz));
  const nearestFirst = [...bands].sort((a, b) => octavesAway(a) - octavesAway(b));
  return (
    bands.find((band) => !band.on && !hasShape(band)) ??
    nearestFirst.find((band) => !hasShape(band)) ??
    nearestFirst.find((band) => !band.on)
  );
}

/** The band that a double click at this point of the graph makes. */
export function bandAt([hz, db]: Point, shiftOctaves: number): BandValues {
  const frequencyHz = Number((hz / 2 ** shiftOctaves).toPrecision(3));
  if (hz >= LOW_END_HZ && hz <= HIGH_END_HZ)
    return { type: 'Bell', frequencyHz, gainDb: roundGain(db), q: q.defaultValue };
  const type = `${hz < LOW_END_HZ ? 'Low' : 'High'} ${db > 0 ? 'shelf' : 'cut'}` as const;
  return { type, frequencyHz, gainDb: roundGain(Math.max(db, 0)), q: FLATTEST_Q };
}

const roundGain = (db: number): number => clamp(Number(db.toFixed(2)), gain.min, gain.max);
const roundQ = (value: number): number => clamp(Number(value.toPrecision(4)), q.min, q.max);
