import { type Axis, decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import { CABINET_MEDIAN } from '../effects/ts808/cabinet-median.ts';
import { aliasDb, aliasProbe, DIODES, scanHz } from '../effects/ts808/measure.ts';
import { thesis } from '../reference/ts808/thesis.ts';
import { magnitudeAt, toDb } from '../support/measure.ts';
import { impulse, sine } from '../support/signals.ts';
import type { Series } from './canvas/chart.ts';
import type { Figures } from './canvas/figure.ts';

const linearAxis = (min: number, max: number, ticks: number[], unit: string): Axis => ({
  min,
  max,
  ticks,
  format: (tick) => `${tick} ${unit}`.replace('-', '−'),
});

async function drawResponse(figures: Figures): Promise<void> {
  const series: Series[] = [];
  for (const drive of [10, 0]) {
    for (const [colorIndex, tone] of [10, 5, 0].entries()) {
      const { left } = await figures.render({
        input: impulse(16384, 1e-4),
        values: { drive, tone },
      });
      const points = Array.from({ length: 120 }, (_, i) => {
        const hz = valueAt(frequencyAxis, i / 119);
        return [hz, toDb(magnitudeAt(left, hz) / 1e-4)] as const;
      });
      series.push({
        name: `Drive ${drive}, tone ${tone}`,
        points,
        colorIndex,
        look: drive ? 'line' : 'dashed',
      });
    }
  }
  figures.chart('response', {
    title: 'Gain for quiet signals',
    x: frequencyAxis,
    y: decibelAxis(-12, 48, 12),
    series,
  });
}

async function drawSpeaker(figures: Figures): Promise<void> {
  // With Mix at 0, only the speaker is in the path.
  const { left } = await figures.render({ input: impulse(8192), values: { mix: 0, speaker: 1 } });
  const gainDbAt = (hz: number) => toDb(magnitudeAt(left, hz));
  const offsetDb =
    CABINET_MEDIAN.reduce((sum, [hz, db]) => sum + gainDbAt(hz) - db, 0) / CABINET_MEDIAN.length;
  const frequencies = Array.from({ length: 160 }, (_, i) => valueAt(frequencyAxis, i / 159));
  figures.chart('speaker', {
    title: 'The speaker, beside the median of 17 miked cabinets',
    x: frequencyAxis,
    y: decibelAxis(-48, 12, 12),
    series: [
      { name: 'Speaker', points: frequencies.map((hz) => [hz, gainDbAt(hz)] as const) },
      {
        name: 'Median cabinet',
        points: CABINET_MEDIAN.map(([hz, db]) => [hz, db + offsetDb] as const),
        look: 'dashed',
      },
    ],
  });
}

async function drawWaves(figures: Figures): Promise<void> {
  const series: Series[] = [];
  for (const [diodes, name] of DIODES.entries()) {
    const { left, latencyFrames } = await figures.render({
      input: sine(400, 0.03, 48400),
      values: { circuit: 1, diodes, drive: 10, tone: 8 },
    });
    const periods = left.subarray(48000 + latencyFrames, 48241 + latencyFrames);
    series.push({
      name,
      points: Array.from(periods, (y, n) => [n / 48, 3.88 * y] as const),
    });
  }
  const [x, y] = [
    linearAxis(0, 5, [0, 1, 2, 3, 4, 5], 'ms'),
    linearAxis(-4.5, 4.5, [-4, -2, 0, 2, 4], 'V'),
  ];
  figures.chart('waves', { title: 'A 400 Hz sine of 0.03, at drive 10 and tone 8', x, y, series });
}

async function drawAliasing(figures: Figures): Promise<void> {
  const frequencies = scanHz(50);
  const baseline = frequencies.map(
    (hz) => [hz / 1000, aliasDb(thesis(aliasProbe(hz), { drive: 1, tone: 0.5 }), hz)] as const,
  );
  const series: Series[] = [];
  for (const [oversampling, name] of ['4×', '8×', '16×'].entries()) {
    const points: [number, number][] = [];
    for (const hz of frequencies) {
      const { left } = await figures.render({
        input: aliasProbe(hz),
        values: { drive: 10, oversampling },
      });
      points.push([hz / 1000, aliasDb(left, hz)]);
    }
    series.push({ name, points });
  }
  figures.chart('aliasing', {
    title: 'The strongest alias of a sine at 0.1, at full drive',
    x: linearAxis(1, 5.6, [1, 2, 3, 4, 5], 'kHz'),
    y: decibelAxis(-130, -10, 20),
    series: [...series, { name: 'The thesis', points: baseline, look: 'dashed' }],
  });
}

export async function draw(figures: Figures): Promise<void> {
  await drawResponse(figures);
  await drawSpeaker(figures);
  await drawWaves(figures);
  await drawAliasing(figures);
}
