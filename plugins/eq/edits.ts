/** What the panel's gestures do to the values. */
import { clamp } from '../../gui/clamp.ts';
import type { HandleMove } from '../../gui/plot/handle-plot.ts';
import type { Point } from '../../gui/plot/plot.ts';
import {
  type BandValues,
  FLATTEST_Q,
  isAudible,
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

/** A cut's handle stands at the gain of its corner, which is its Q. Moving a band switches it on. */
export function moved(band: NumberedBand, { x, y }: HandleMove, shift: number): Partial<EqValues> {
  const { number } = band;
  const values: Partial<EqValues> = { [`band${number}On`]: 1 };
  if (x !== undefined) values[`band${number}Frequency`] = Number((x / 2 ** shift).toPrecision(6));
  if (y === undefined) return values;
  if (usesGain(band)) values[`band${number}Gain`] = tidyGain(y);
  if (isCut(band) && usesQ(band)) values[`band${number}Q`] = tidyQ(10 ** (y / 20));
  return values;
}

/** The wheel sets a cut's slope, in whole steps, and any other band's Q. */
export function turned(band: NumberedBand, steps: number): Partial<EqValues> {
  if (isCut(band)) return { [`band${band.number}Slope`]: SLOPES.indexOf(band.slope) + steps };
  if (!usesQ(band)) return {};
  return { [`band${band.number}Q`]: tidyQ(band.q * Q_FACTOR_PER_STEP ** steps) };
}

/** A band that becomes a cut or a shelf starts with no bump, unless the edit gives it a Q. */
export function withFlatStarts(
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

/** The band to use for a new one: one that is off, or else the nearest that does nothing. */
export function spareBand(bands: readonly NumberedBand[], hz: number): NumberedBand | undefined {
  const distance = (band: BandValues): number => Math.abs(Math.log(band.frequencyHz / hz));
  const flat = bands.filter((band) => !isAudible(band)).sort((a, b) => distance(a) - distance(b));
  return bands.find((band) => !band.on) ?? flat[0];
}

export function bandAt([hz, db]: Point, shift: number): BandValues {
  const frequencyHz = Number((hz / 2 ** shift).toPrecision(3));
  if (hz >= LOW_END_HZ && hz <= HIGH_END_HZ)
    return { type: 'Bell', frequencyHz, gainDb: tidyGain(db), q: q.defaultValue };
  const type = `${hz < LOW_END_HZ ? 'Low' : 'High'} ${db > 0 ? 'shelf' : 'cut'}` as const;
  return { type, frequencyHz, gainDb: tidyGain(Math.max(db, 0)), q: FLATTEST_Q };
}

const tidyGain = (db: number): number => clamp(Number(db.toFixed(2)), gain.min, gain.max);
const tidyQ = (value: number): number => clamp(Number(value.toPrecision(4)), q.min, q.max);
