import { type Axis, decibelAxis } from '../../gui/plot/axis.ts';
import { rms, toDb } from '../support/measure.ts';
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
  for (const [name, values] of Object.entries({
    'No damping': { damping: 20000 },
    '10 kHz, bass × 2': { damping: 10000, bassRatio: 2 },
    '3 kHz, bass × 0.5': { damping: 3000, bassRatio: 0.5 },
    '1 kHz': { damping: 1000 },
  })) {
    const sides = await response({ decay: 4, ...values }, 8, 48000);
    const points = [62.5, 125, 250, 500, 1000, 2000, 4000, 8000, 16000].map((hz): Point => [
      hz / 1000,
      bandDecayTime(sides, hz),
    ]);
    bands.push({ name, points });
  }
  figures.chart('damping', {
    title: 'T30 in third-octave bands, with Decay at 4 s, by Damping and Bass ratio',
    x: logAxis(0.0625, 16, [0.125, 0.25, 0.5, 1, 2, 4, 8], 'kHz'),
    y: { min: 0, max: 9, ticks: [2, 4, 6, 8], format: (seconds) => `${seconds} s` },
    series: bands,
  });

  const starts: Series[] = [];
  for (const onset of [0, 50, 100]) {
    const [samples] = await response({ onset }, 0.42, 48000);
    const points = Array.from({ length: 100 }, (_, step): Point => {
      const frame = 192 * step;
      return [frame / 48, toDb(rms(samples.subarray(Math.max(frame - 480, 0), frame + 480)))];
    });
    starts.push({ name: `Onset ${onset} %`, points });
  }
  figures.chart('onset', {
    title: 'The level of the impulse response over 20 ms, by Onset',
    x: { min: 0, max: 400, ticks: [50, 100, 200, 300], format: (ms) => `${ms} ms` },
    y: decibelAxis(-55, -30, 5),
    series: starts,
  });

  const [left] = await response({}, 2.5, 48000);
  await figures.spectrogram('spectrogram', 'The impulse response at the defaults', left);
}
