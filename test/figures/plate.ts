import { type Axis, decibelAxis } from '../../gui/plot/axis.ts';
import { bandDecayTime, decayTime } from '../support/reverb.ts';
import { impulse } from '../support/signals.ts';
import type { Series } from './canvas/chart.ts';
import type { Figures } from './canvas/figure.ts';

type Point = Series['points'][number];

const logAxis = (min: number, max: number, ticks: number[], unit: string): Axis => ({
  min,
  max,
  log: true,
  ticks,
  format: (tick) => `${tick} ${unit}`,
});

export async function draw(figures: Figures): Promise<void> {
  async function response(
    values: Record<string, number>,
    seconds: number,
    sampleRate: number,
  ): Promise<Float32Array[]> {
    const frames = Math.round(seconds * sampleRate);
    const bounce = { input: impulse(1), values: { ...values, mix: 100 }, frames, sampleRate };
    const { left, right } = await figures.render(bounce);
    return [left, right];
  }

  const errors: Series[] = [];
  for (const size of [25, 100, 200]) {
    const points: Point[] = [];
    for (const decay of [0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20]) {
      const sides = await response({ size, decay, damping: 20000 }, decay + 0.5, 16000);
      points.push([decay, 100 * (decayTime(sides, 16000) / decay - 1)]);
    }
    errors.push({ name: `Size ${size} %`, points });
  }
  figures.chart('decay', {
    title: 'Measured T30 against the Decay knob, with no damping',
    x: logAxis(0.5, 20, [0.5, 1, 2, 5, 10, 20], 's'),
    y: { ...decibelAxis(-20, 40, 10), format: (percent) => `${percent} %` },
    series: errors,
  });

  const bands: Series[] = [];
  for (const damping of [20000, 10000, 3000, 1000]) {
    const sides = await response({ decay: 4, damping }, 4, 48000);
    const points = [125, 250, 500, 1000, 2000, 4000, 8000, 16000].map((hz): Point => [
      hz / 1000,
      bandDecayTime(sides, hz),
    ]);
    bands.push({ name: damping === 20000 ? 'Off' : `${damping / 1000} kHz`, points });
  }
  figures.chart('damping', {
    title: 'T30 in third-octave bands, with Decay at 4 s, by Damping',
    x: logAxis(0.125, 16, [0.25, 0.5, 1, 2, 4, 8], 'kHz'),
    y: { min: 0, max: 5, ticks: [1, 2, 3, 4], format: (seconds) => `${seconds} s` },
    series: bands,
  });

  const [left] = await response({}, 2.5, 48000);
  await figures.spectrogram('spectrogram', 'The impulse response at the defaults', left);
}
