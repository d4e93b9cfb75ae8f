/** What the graph shows, and what its gestures do to the values. */
import { clamp } from '../../gui/clamp.ts';
import { decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Handle, HandleMove } from '../../gui/plot/handle-plot.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import { toDb } from '../../shared-dsp/src/responses/decibels.ts';
import type { Ask } from '../../shared-dsp/src/inspector.ts';
import {
  type Band,
  FLATTEST_CUT_Q,
  isAudible,
  isCut,
  type NumberedBand,
  usesGain,
  usesQ,
  type Values,
} from './bands.ts';
import { parameters } from './parameters.ts';

export const GAIN_AXIS = decibelAxis(-30, 30, 6);

const GRID_HZ = Array.from({ length: 241 }, (_, step) => valueAt(frequencyAxis, step / 240));
/** Where to look around a band's centre, in band widths, since it may be narrower than the grid. */
const DETAIL_WIDTHS = [0.05, 0.12, 0.25, 0.4, 0.6, 0.85, 1.2, 1.7, 2.4, 3.4, 5];
const Q_FACTOR_PER_STEP = 2 ** (1 / 4);
/** A band that is added beyond these is a cut. */
const LOW_CUT_BELOW_HZ = 30;
const HIGH_CUT_ABOVE_HZ = 15000;
// Every band has these ranges.
const { band1Frequency: frequency, band1Gain: gain, band1Q: q } = parameters;

/** Each audible band's own curve, then their sum with the output level. */
export function curvesOf(
  bands: readonly NumberedBand[],
  selected: NumberedBand,
  outputDb: number,
  sampleRateHz: number,
  ask: Ask,
): Curve[] {
  const audible = bands.filter(isAudible);
  const trace = (shown: NumberedBand[], levelDb: number): Point[] =>
    [...GRID_HZ, ...shown.flatMap(detailHz)]
      .filter((hz) => hz >= frequency.min && hz <= frequency.max && hz < sampleRateHz / 2)
      .sort((a, b) => a - b)
      .map((hz) => [
        hz,
        shown.reduce((sum, { number }) => sum + ask(`band${number}Response`, hz), levelDb),
      ]);
  return [
    ...audible.map((band): Curve => ({
      data: trace([band], 0),
      look: 'faint',
      fillTo: band === selected ? 0 : undefined,
    })),
    { data: trace(audible, outputDb) },
  ];
}

function detailHz({ frequencyHz, q }: Band): number[] {
  const ratios = DETAIL_WIDTHS.map((widths) => Math.exp(widths / q));
  return [frequencyHz, ...ratios.flatMap((ratio) => [frequencyHz / ratio, frequencyHz * ratio])];
}

/** A band that is off keeps its handle while it is selected, so that the focus has somewhere to stay. */
export function handlesOf(bands: readonly NumberedBand[], selected: NumberedBand): Handle[] {
  return bands
    .filter((band) => band.on || band === selected)
    .map((band) => ({
      id: band.number,
      x: band.frequencyHz,
      y: isCut(band) ? toDb(band.q) : usesGain(band) ? band.gainDb : 0,
      label: `Band ${band.number}`,
      valueText: summaryOf(band),
      text: `${band.number}`,
      selected: band === selected,
      dimmed: !band.on,
    }));
}

export function summaryOf(band: NumberedBand): string {
  return [
    band.type,
    frequency.format(band.frequencyHz),
    ...(usesGain(band) ? [gain.format(band.gainDb)] : []),
    ...(usesQ(band) ? [`Q ${q.format(band.q)}`] : []),
    ...(band.on ? [] : ['off']),
  ].join(', ');
}

/** A cut's handle stands at the gain of its corner, which is its Q. Moving a band switches it on. */
export function moved(band: NumberedBand, { x, y }: HandleMove): Partial<Values> {
  const { number } = band;
  const values: Partial<Values> = { [`band${number}On`]: 1 };
  if (x !== undefined) values[`band${number}Frequency`] = x;
  if (y !== undefined && usesGain(band)) values[`band${number}Gain`] = tidyGain(y);
  if (y !== undefined && isCut(band)) values[`band${number}Q`] = tidyQ(10 ** (y / 20));
  return values;
}

export function turned(band: NumberedBand, steps: number): Partial<Values> {
  if (!usesQ(band)) return {};
  return { [`band${band.number}Q`]: tidyQ(band.q * Q_FACTOR_PER_STEP ** steps) };
}

/** The band to use for a new one: one that is off, or else the nearest that does nothing. */
export function spareBand(bands: readonly NumberedBand[], hz: number): NumberedBand | undefined {
  const distance = (band: Band): number => Math.abs(Math.log(band.frequencyHz / hz));
  const flat = bands.filter((band) => !isAudible(band)).sort((a, b) => distance(a) - distance(b));
  return bands.find((band) => !band.on) ?? flat[0];
}

export function bandAt([hz, db]: Point): Band {
  const frequencyHz = Number(hz.toPrecision(3));
  if (hz < LOW_CUT_BELOW_HZ || hz > HIGH_CUT_ABOVE_HZ) {
    const type = hz < LOW_CUT_BELOW_HZ ? 'Low cut' : 'High cut';
    return { type, frequencyHz, gainDb: 0, q: FLATTEST_CUT_Q };
  }
  return { type: 'Bell', frequencyHz, gainDb: tidyGain(db), q: q.defaultValue };
}

const tidyGain = (db: number): number => clamp(Number(db.toFixed(2)), gain.min, gain.max);
const tidyQ = (value: number): number => clamp(Number(value.toPrecision(4)), q.min, q.max);
