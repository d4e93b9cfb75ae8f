import { type Axis, decibelAxis, frequencyAxis } from '../../gui/plot/axis.ts';
import { energy } from '../support/measure.ts';
import { bandDecayTime, decayTime, echoDensity, flatness } from '../support/reverb.ts';
import { impulse } from '../support/signals.ts';
import type { Series } from './canvas/chart.ts';
import type { Figures } from './canvas/figure.ts';

type Point = Series['points'][number];
type Values = Record<string, number>;

/** The late reverb alone, from time zero, at 0 dB with no treble loss. */
const LATE = {
  mix: 100,
  room: 0,
  roomHF: 0,
  decayHFRatio: 1,
  reflections: -100,
  reflectionsDelay: 0,
  reverb: 0,
  reverbDelay: 0,
};

const linearAxis = (min: number, max: number, ticks: number[], unit = ''): Axis => ({
  min,
  max,
  ticks,
  format: (tick) => `${tick} ${unit}`,
});

async function response(
  figures: Figures,
  values: Values,
  seconds: number,
  sampleRate = 48000,
): Promise<Float32Array[]> {
  const frames = Math.round(seconds * sampleRate);
  const bounce = { input: impulse(1), values: { ...LATE, ...values }, frames, sampleRate };
  const { left, right } = await figures.render(bounce);
  return [left, right];
}

async function drawAccuracy(figures: Figures): Promise<void> {
  const times: Series[] = [];
  const levels: Series[] = [];
  for (const [diffusion, density] of [
    [100, 100],
    [100, 0],
    [0, 100],
    [0, 0],
  ]) {
    const timePoints: Point[] = [];
    const levelPoints: Point[] = [];
    for (const seconds of [0.1, 0.2, 0.3, 0.5, 1, 2, 5, 10, 20]) {
      const [left] = await response(
        figures,
        { decayTime: seconds, diffusion, density },
        seconds,
        16000,
      );
      timePoints.push([seconds, 100 * (decayTime(left, 16000) / seconds - 1)]);
      levelPoints.push([seconds, 10 * Math.log10(energy(left))]);
    }
    times.push({ name: `${diffusion} %, ${density} %`, points: timePoints });
    levels.push({ name: `${diffusion} %, ${density} %`, points: levelPoints });
  }
  const x = { ...linearAxis(0.1, 20, [0.1, 0.3, 1, 3, 10, 20], 's'), log: true };
  figures.chart('decay', {
    title: 'Measured T30 against Decay time, by Diffusion and Density',
    x,
    y: linearAxis(-15, 15, [-10, -5, 0, 5, 10], '%'),
    series: times,
  });
  figures.chart('level', {
    title: 'Late energy against the level set, by Diffusion and Density',
    x,
    y: decibelAxis(-1.5, 1.5, 0.5),
    series: levels,
  });
}

async function drawBands(figures: Figures): Promise<void> {
  const series: Series[] = [];
  for (const [bassRatio, decayHFRatio] of [
    [1, 2],
    [2, 1.3],
    [1, 0.83],
    [0.5, 0.4],
    [1, 0.1],
  ]) {
    const sides = await response(figures, { decayTime: 2, bassRatio, decayHFRatio }, 5);
    const points = [63, 125, 250, 500, 1000, 2000, 3150, 5000, 8000, 16000].map((hz): Point => [
      hz,
      bandDecayTime(sides, hz),
    ]);
    series.push({ name: `${bassRatio}, ${decayHFRatio}`, points });
  }
  figures.chart('bands', {
    title: 'T30 in third-octave bands at a Decay time of 2 s, by Bass ratio and HF ratio',
    x: { ...frequencyAxis, min: 45 },
    y: linearAxis(0, 6, [1, 2, 3, 4, 5], 's'),
    series,
  });
}

async function drawEchoDensity(figures: Figures): Promise<void> {
  const series: Series[] = [];
  for (const [diffusion, density] of [
    [100, 0],
    [100, 100],
    [60, 100],
    [25, 100],
  ]) {
    const sides = await response(figures, { diffusion, density }, 0.65);
    const points = Array.from({ length: 61 }, (_, step): Point => [
      10 * step,
      (echoDensity(sides[0], step / 100) + echoDensity(sides[1], step / 100)) / 2,
    ]);
    series.push({ name: `${diffusion} %, ${density} %`, points });
  }
  figures.chart('echoes', {
    title: 'Echo density, where Gaussian noise has 1, by Diffusion and Density',
    x: linearAxis(0, 600, [0, 100, 200, 300, 400, 500], 'ms'),
    y: linearAxis(0, 1.25, [0.25, 0.5, 0.75, 1]),
    series,
  });
}

async function drawFlatness(figures: Figures): Promise<void> {
  const series: Series[] = [];
  for (const seconds of [2, 8]) {
    const points: Point[] = [];
    for (const size of [50, 71, 100, 141, 200, 283, 400]) {
      const sides = await response(figures, { decayTime: seconds, size }, 0.9 * seconds);
      points.push([size, Math.min(...sides.map((side) => flatness(side, seconds)))]);
    }
    series.push({ name: `${seconds} s`, points });
  }
  figures.chart('flatness', {
    title: 'Flatness of the tail against Size, on the worse side, by Decay time',
    x: { ...linearAxis(50, 400, [50, 100, 200, 400], '%'), log: true },
    y: linearAxis(0, 1, [0.2, 0.4, 0.6, 0.8]),
    series,
  });
}

export async function draw(figures: Figures): Promise<void> {
  await drawAccuracy(figures);
  await drawFlatness(figures);
  await drawBands(figures);
  await drawEchoDensity(figures);
  const [left] = await response(figures, { decayTime: 3, decayHFRatio: 0.7 }, 3);
  await figures.spectrogram('spectrogram', 'The late reverb at 3 s and a ratio of 0.7', left);
}
