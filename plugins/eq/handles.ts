/** How a band is shown: its colour, its handle and its words. */
import { clamp } from '../../gui/clamp.ts';
import { frequencyAxis } from '../../gui/plot/axis.ts';
import type { Handle } from '../../gui/plot/handle-plot.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import { FLATTEST_Q, isCut, isDynamic, type NumberedBand, usesGain, usesQ } from './bands.ts';
import { parameters } from './parameters.ts';

// prettier-ignore
const COLORS = ['#ff8f8f', '#ffa866', '#d5e06a', '#7fdc8f', '#5fd7d7', '#7db8ff', '#b79cff', '#f590dc'];
const NOTES = 'C C♯ D D♯ E F F♯ G G♯ A A♯ B'.split(' ');
// Every band has these formats.
const { band1Frequency: frequency, band1Gain: gain, band1Q: q } = parameters;

export const colorOf = ({ number }: NumberedBand): string => COLORS[number - 1];

/** A cut's handle stands at the gain of its corner. */
export function heightDb(band: NumberedBand): number {
  if (isCut(band)) return toDb(usesQ(band) ? band.q : FLATTEST_Q);
  return usesGain(band) ? band.gainDb : 0;
}

/** A band that is off keeps its handle while it is selected, so that the focus has somewhere to stay. */
export function handlesOf(
  bands: readonly NumberedBand[],
  selection: { readonly number: number; readonly group: readonly number[] },
): Handle[] {
  return bands
    .filter(({ on, number }) => on || number === selection.number)
    .map((band) => {
      const grouped = selection.group.includes(band.number);
      return {
        id: band.number,
        x: clamp(band.frequencyHz, frequencyAxis.min, frequencyAxis.max),
        y: heightDb(band),
        label: `Band ${band.number}`,
        valueText: `${summaryOf(band)}${grouped ? ', grouped' : ''}`,
        readout: [pitchText(band.frequencyHz), ...shapeOf(band)].join(' · '),
        text: `${band.number}`,
        badge: band.channel === 'Stereo' ? undefined : band.channel[0],
        arrowToY: isDynamic(band) ? band.gainDb + band.rangeDb : undefined,
        color: band.on ? colorOf(band) : undefined,
        selected: band.number === selection.number,
        grouped,
        dimmed: !band.on,
      };
    });
}

/** A band in words, such as "Bell, 1.00 kHz, 3.0 dB, Q 2.00". */
export function summaryOf(band: NumberedBand): string {
  return [
    band.type,
    frequency.format(band.frequencyHz),
    ...shapeOf(band),
    ...(band.channel === 'Stereo' ? [] : [band.channel]),
    ...(isDynamic(band) ? [`dynamic range ${gain.format(band.rangeDb)}`] : []),
    ...(band.on ? [] : ['off']),
  ].join(', ');
}

/** A frequency with its note, such as "440 Hz · A4". */
export const pitchText = (hz: number): string => `${frequency.format(hz)} · ${noteAt(hz)}`;

function shapeOf(band: NumberedBand): string[] {
  return [
    ...(usesGain(band) ? [gain.format(band.gainDb)] : []),
    ...(isCut(band) ? [`${band.slope}/oct`] : []),
    ...(usesQ(band) ? [`Q ${q.format(band.q)}`] : []),
  ];
}

/** The nearest note, where A4 is 440 Hz, and the cents from it. */
function noteAt(hz: number): string {
  const semitonesFromC0 = 57 + 12 * Math.log2(hz / 440);
  const nearest = Math.round(semitonesFromC0);
  const cents = Math.round(100 * (semitonesFromC0 - nearest));
  const offset = cents === 0 ? '' : ` ${cents > 0 ? '+' : '−'}${Math.abs(cents)}¢`;
  return `${NOTES.at(nearest % 12)}${Math.floor(nearest / 12)}${offset}`;
}
