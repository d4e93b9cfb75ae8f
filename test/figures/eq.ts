import type { WamEvent } from '@webaudiomodules/api';
import { type Axis, decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import { ANALOG, type BandValues, valuesFor } from '../../plugins/eq/bands.ts';
import { MODELS } from '../../plugins/eq/parameters.ts';
import { halfPowerEdges } from '../reference/eq/allpass-filters.ts';
import { prototypeDb } from '../reference/eq/prototypes.ts';
import { magnitudeAt, toDb } from '../support/measure.ts';
import { impulse, sine } from '../support/signals.ts';
import type { Series } from './canvas/chart.ts';
import type { Figures } from './canvas/figure.ts';

const RATE = 48000;
const DATTORRO = 0;
const valuesOf = (band: BandValues, model = ANALOG): Record<string, number> => ({
  ...valuesFor(1, band),
  model,
});

export async function draw(figures: Figures): Promise<void> {
  await drawModels(figures);
  await drawTypes(figures);
  await drawEdges(figures);
  await drawSweep(figures);
}

async function measure(
  figures: Figures,
  band: BandValues,
  axis: Axis,
  model = ANALOG,
): Promise<Series['points']> {
  const { left } = await figures.render({ input: impulse(16384), values: valuesOf(band, model) });
  const grid = Array.from({ length: 301 }, (_, step) => valueAt(axis, step / 300));
  return [...grid, band.frequencyHz]
    .sort((a, b) => a - b)
    .map((hz) => [hz, toDb(magnitudeAt(left, hz))]);
}

async function drawModels(figures: Figures): Promise<void> {
  const series: Series[] = [];
  for (const gainDb of [12, -12]) {
    const band: BandValues = { type: 'Bell', frequencyHz: 12000, gainDb, q: 1 };
    const named = (name: string): string | undefined => (gainDb > 0 ? name : undefined);
    for (const [model, name] of MODELS.entries()) {
      const points = await measure(figures, band, frequencyAxis, model);
      series.push({ name: named(name), points, colorIndex: 1 - model });
    }
    const points = Array.from({ length: 25 }, (_, step) => {
      const hz = 20000 * 2 ** (-step / 5);
      return [hz, prototypeDb({ hz: band.frequencyHz, gainDb }, hz)] as const;
    });
    series.push({ name: named('Prototype'), points, look: 'dots', colorIndex: 2 });
  }
  const title = 'Bells of ±12 dB at 12 kHz with a Q of 1';
  figures.chart('models', { title, x: frequencyAxis, y: decibelAxis(-15, 15, 6), series });
}

async function drawTypes(figures: Figures): Promise<void> {
  const bands: BandValues[] = [
    { type: 'Bell', frequencyHz: 1000, gainDb: 12, q: 2 },
    { type: 'Low shelf', frequencyHz: 80, gainDb: 9, q: 0.707 },
    { type: 'High shelf', frequencyHz: 8000, gainDb: 9, q: 0.707 },
    { type: 'Notch', frequencyHz: 200, gainDb: 0, q: 2 },
    { type: 'Resonator', frequencyHz: 600, gainDb: -12, q: 4 },
    { type: 'Band pass', frequencyHz: 2500, gainDb: 0, q: 4 },
    { type: 'Low cut', frequencyHz: 70, gainDb: 0, q: 0.707, slope: '48 dB' },
    { type: 'High cut', frequencyHz: 7000, gainDb: 0, q: 2 },
  ];
  const series: Series[] = [];
  for (const band of bands)
    series.push({ name: band.type, points: await measure(figures, band, frequencyAxis) });
  const y = decibelAxis(-24, 15, 6);
  figures.chart('types', {
    title: 'The eight types of band, in the Analog model',
    x: frequencyAxis,
    y,
    series,
  });
}

async function drawEdges(figures: Figures): Promise<void> {
  const [frequencyHz, q] = [1000, 2];
  const x = { ...frequencyAxis, min: 100, max: 10000, ticks: [200, 500, 1000, 2000, 5000] };
  const gainsDb = [24, 12, 6, -6, -12, -24];
  const series: Series[] = [];
  for (const gainDb of gainsDb) {
    const points = await measure(figures, { type: 'Bell', frequencyHz, gainDb, q }, x, DATTORRO);
    series.push({ name: gainDb === 24 ? 'Measured' : undefined, points, colorIndex: 1 });
  }
  const hzPerRadian = RATE / (2 * Math.PI);
  const edges = gainsDb.flatMap((gainDb) =>
    halfPowerEdges(frequencyHz / hzPerRadian, q).map(
      (edge) => [edge * hzPerRadian, 10 * Math.log10((1 + 10 ** (gainDb / 10)) / 2)] as const,
    ),
  );
  series.push({ name: 'Eq. 13', points: edges, look: 'dots', colorIndex: 0 });
  const title = 'Dattorro bells at 1 kHz with a Q of 2';
  figures.chart('edges', { title, x, y: decibelAxis(-27, 27, 6), series });
}

async function drawSweep(figures: Figures): Promise<void> {
  const events = Array.from({ length: 200 }, (_, step): WamEvent => {
    const time = step / 100;
    const value = 20 * 1000 ** (Math.sin(2 * Math.PI * time) ** 2);
    const data = { id: 'band1Frequency', value, normalized: false };
    return { type: 'wam-automation', time, data };
  });
  const { left } = await figures.render({
    input: sine(1000, 0.25, 2 * RATE),
    values: valuesOf({ type: 'Bell', frequencyHz: 20, gainDb: 12, q: 2 }),
    events,
  });
  await figures.spectrogram('sweep', 'A 1 kHz sine under a swept Analog bell of +12 dB', left);
}
