import { decibelAxis, frequencyAxis } from '../../gui/plot/axis.ts';
import { MODELS, RESPONSES, SLOPES, SYNC_LENGTHS } from '../../plugins/svf/parameters.ts';
import { magnitudeAt, rms, toDb } from '../support/measure.ts';
import { generate, impulse, noise } from '../support/signals.ts';
import type { Series } from './canvas/chart.ts';
import type { Figures } from './canvas/figure.ts';
import type { Values } from '../../scripts/in-browser/host.ts';

const RATE = 48000;
/** 120 to a decade, and one of them on the notch at 1 kHz. */
const FREQUENCIES_HZ = Array.from({ length: 361 }, (_, step) => 1000 * 10 ** ((step - 204) / 120));

/** The level that comes out, as a sine glides over the plot's three decades. */
async function drawDrive(figures: Figures): Promise<void> {
  const [frames, windowFrames, height] = [30 * RATE, RATE / 10, 0.25];
  const hzAt = (frame: number) => 20 * 1000 ** (frame / frames);
  const turnsAt = (frame: number) => (hzAt(frame) * frames) / (RATE * Math.log(1000));
  const input = generate(frames, (frame) => height * Math.sin(2 * Math.PI * turnsAt(frame)));
  const series: Series[] = [];
  for (const drive of [0, 6, 12, 18, 24]) {
    const { left } = await figures.render({ input, values: { q: 16, drive } });
    const points = Array.from({ length: frames / windowFrames }, (_, step): [number, number] => {
      const window = [step * windowFrames, (step + 1) * windowFrames];
      const gain = rms(left.subarray(...window)) / rms(input.subarray(...window));
      return [hzAt((step + 0.5) * windowFrames), toDb(gain)];
    });
    series.push({ name: `${drive} dB`, points });
  }
  figures.chart('drive', {
    title: 'The gain for a sine of 0.25, at a Q of 16 and five settings of Drive',
    x: frequencyAxis,
    y: decibelAxis(-36, 30, 12),
    series,
  });
}

export async function draw(figures: Figures): Promise<void> {
  const measure = async (values: Values): Promise<Series['points']> => {
    const { left } = await figures.render({ input: impulse(8192), values });
    return FREQUENCIES_HZ.map((hz) => [hz, toDb(magnitudeAt(left, hz))]);
  };

  const responses: Series[] = [];
  for (const [response, name] of RESPONSES.entries()) {
    for (const slope of SLOPES.keys()) {
      responses.push({
        name: `${name}, ${SLOPES[slope]}`,
        points: await measure({ response, slope, q: 4 }),
        look: slope === 0 ? 'line' : 'dashed',
        colorIndex: response,
      });
    }
  }
  figures.chart('responses', {
    title: 'Wide range at 1 kHz and a Q of 4',
    x: frequencyAxis,
    y: decibelAxis(-48, 18, 12),
    series: responses,
  });

  const models: Series[] = [];
  for (const cutoff of [200, 1000, 5000, 16000]) {
    for (const [model, name] of MODELS.entries()) {
      models.push({
        name: cutoff === 200 ? name : undefined,
        points: await measure({ model, cutoff }),
        look: model === 0 ? 'line' : 'dashed',
        colorIndex: model,
      });
    }
  }
  figures.chart('models', {
    title: 'The low pass set to 200 Hz, 1, 5 and 16 kHz, with a Q of 2 at 48 kHz',
    x: frequencyAxis,
    y: decibelAxis(-48, 18, 12),
    series: models,
  });

  await drawDrive(figures);

  const playFrom = (time: number, tempo: number, currentBar: number) =>
    ({
      type: 'wam-transport',
      time,
      data: {
        tempo,
        currentBar,
        currentBarStarted: time,
        timeSigNumerator: 4,
        timeSigDenominator: 4,
        playing: true,
      },
    }) as const;
  const { left } = await figures.render({
    input: noise(0.3, 4 * RATE),
    values: {
      response: RESPONSES.indexOf('Band pass'),
      q: 16,
      slope: 1,
      lfoDepth: 2.5,
      lfoSync: SYNC_LENGTHS.indexOf('1/2'),
    },
    events: [playFrom(0, 120, 0), playFrom(1.75, 180, 8)],
  });
  await figures.spectrogram(
    'seek',
    'Noise through a half-note sweep: at 1.75 s, a seek and a new tempo',
    left,
  );
}
