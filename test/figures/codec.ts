import { type Axis, decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Point } from '../../gui/plot/plot.ts';
import { definition } from '../../plugins/codec/definition.ts';
import { MODE, MODEL, type CodecValues } from '../../plugins/codec/parameters.ts';
import { ArrayProcessor } from '../../shared-dsp/src/array-processor.ts';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';
import { INDEPENDENT_POINTS } from '../fixtures/codec/datasheet.ts';
import { fromDb, rms, toDb } from '../support/measure.ts';
import { sine } from '../support/signals.ts';
import type { Series } from './canvas/chart.ts';
import type { Figures } from './canvas/figure.ts';

const RATE = 48000;
const REFERENCE_DB = definition.parameters.reference.defaultValue;
const LEVELS_DB = [-40, -30, -20, -10, 0];
const FREQUENCIES: Axis = { ...frequencyAxis, min: 50, ticks: frequencyAxis.ticks.slice(1) };
const STEPS = 60;

// The plots take over a thousand renders, so they use the built kernel without WAM.
const engine = new Engine(await compileModule());

/** The settled gain for a tone, through instances in a row. */
function toneGain(hz: number, levelDb: number, chain: Partial<CodecValues>[]): Point {
  const tone = sine(hz, fromDb(REFERENCE_DB + levelDb), 0.6 * RATE);
  let signal = tone;
  for (const values of chain) {
    const processor = new ArrayProcessor(engine, definition, RATE);
    [signal] = processor.set(values).process(signal);
    processor.destroy();
  }
  const lastCycles = -Math.round((Math.round(0.1 * hz) * RATE) / hz);
  return [hz, toDb(rms(signal.subarray(lastCycles)) / rms(tone.subarray(lastCycles)))];
}

const family = (...chain: Partial<CodecValues>[]): Series[] =>
  LEVELS_DB.map((levelDb) => ({
    name: formatQuantity(levelDb, 'dB', 0),
    points: Array.from({ length: STEPS + 1 }, (_, step) =>
      toneGain(valueAt(FREQUENCIES, step / STEPS), levelDb, chain),
    ),
  }));

export async function draw(figures: Figures): Promise<void> {
  const datasheet = LEVELS_DB.map((level, colorIndex): Series => ({
    points: INDEPENDENT_POINTS.filter(({ levelDb }) => levelDb === level).map(({ hz, gainDb }) => [
      hz,
      gainDb,
    ]),
    look: 'dots',
    colorIndex,
  }));
  const encodeAxes = { x: FREQUENCIES, y: decibelAxis(-1, 14, 2) };
  figures.chart('sliding-band', {
    title: 'Sliding band: encode gain by level, with a datasheet that it was not fitted to',
    ...encodeAxes,
    series: [...family({ mode: MODE.encode }), ...datasheet],
  });
  figures.chart('shelf', {
    title: 'Shelf: encode gain by level',
    ...encodeAxes,
    series: family({ mode: MODE.encode, model: MODEL.shelf }),
  });

  const misread = (errorDb: number): Series[] =>
    family({ mode: MODE.encode }, { reference: REFERENCE_DB + errorDb });
  const tooLow = misread(-2).map(({ points }, colorIndex): Series => ({
    points,
    colorIndex,
    look: 'dashed',
  }));
  figures.chart('mistracking', {
    title: 'Error by level when Reference is 2 dB too high (solid) or too low (dashed)',
    x: FREQUENCIES,
    y: decibelAxis(-3, 3, 1),
    series: [...misread(2), ...tooLow],
  });
}
