/** Match's part of the fuzz. Odd audio and damaged files must give usable settings, or a refusal with a cause. */
import assert from 'node:assert/strict';
import { FileError } from '../../gui/files/file-error.ts';
import { matchModel as plateModel } from '../../plugins/plate/match-model.ts';
import { matchModel as roomModel } from '../../plugins/room/match-model.ts';
import type { Engine } from '../../shared-dsp/src/engine.ts';
import { matchReverb } from '../../shared-dsp/src/space/match.ts';
import { measureSpace } from '../../shared-dsp/src/space/measure-space.ts';
import { ImpulseResponseError } from '../../shared-dsp/src/space/response-input.ts';
import { isMatchedSpace, matchedSpaceOf } from '../../wam/matched-space.ts';
import { readAiff } from '../../wam/reverb/read-aiff.ts';
import { generate, noise, seededRandom } from '../support/signals.ts';
import { pcmFile } from '../support/synthetic-space.ts';
import { chooser } from './random-use.ts';

/** Measuring is far cheaper than fitting, so each seed measures this many sounds and fits one. */
const SOUNDS = 12;
const FILES = 40;

const isRefusal = (error: unknown) =>
  error instanceof ImpulseResponseError || error instanceof FileError;

/** A few layers, each a carrier under an envelope. */
function randomSound(random: () => number) {
  const pick = chooser(random);
  const rate = pick([8000, 8000, 11025, 16000, 22050, 48000, 8000 + Math.floor(30000 * random())]);
  const frames = Math.floor(1.5 * rate * random() ** 2);
  const layers = Array.from({ length: pick([1, 1, 2, 3]) }, () => {
    const [start, span] = [frames * random() ** 4, 1 + frames * random() ** 2];
    const [turn, period] = [Math.PI * random() ** 3, 1 + Math.floor(span * random())];
    const white = () => 2 * random() - 1;
    let brown = 0;
    const carrier = pick([
      white,
      white,
      () => (brown = 0.99 * brown + 0.1 * white()),
      () => 1,
      (i) => Math.sin(turn * i),
      (i) => Math.sin((i * i) / frames),
      (i) => (i % period === 0 ? 1 : 0),
    ]);
    const envelope = pick([
      (t) => Math.exp(-7 * t),
      (t) => Math.exp(-7 * t),
      (t) => (t < 1 ? 1 : 0),
      (t) => (t < 1 ? t ** 3 : 0),
      (t) => 1 / (1 + 50 * t),
    ]);
    const level = pick([1, 1, 0.1, 1e-3, 1e-5, 1e-30, 3e37]);
    return (i: number) => (i < start ? 0 : level * carrier(i) * envelope((i - start) / span));
  });
  const channels = Array.from({ length: pick([1, 1, 2, 4]) }, () =>
    generate(frames, random() < 0.1 ? () => 0 : (i) => layers.reduce((sum, at) => sum + at(i), 0)),
  );
  if (random() < 0.05) channels[0][frames >> 1] = pick([NaN, Infinity]);
  return { channels, rate };
}

function fuzzSounds(engine: Engine, random: () => number) {
  const measurable = Array.from({ length: SOUNDS }, () => randomSound(random)).filter((sound) => {
    try {
      const { bands, arrivedShare } = measureSpace(sound.channels, sound.rate);
      const figures = [...bands.flatMap(Object.values), ...arrivedShare];
      assert.ok(
        figures.every(Number.isFinite),
        `a measure is not finite: ${JSON.stringify(bands)}`,
      );
      return true;
    } catch (error) {
      if (isRefusal(error)) return false;
      throw error;
    }
  });
  if (measurable.length === 0) return;
  const model = chooser(random)([roomModel, plateModel]);
  const match = matchReverb(engine, model, measurable[0].channels, measurable[0].rate);
  for (const [id, value] of Object.entries<number>(match.settings)) {
    const { min, max } = model.parameters[id];
    assert.ok(value >= min && value <= max, `${id} is ${value}`);
  }
  assert.ok(Object.values(match.errors).every(Number.isFinite), JSON.stringify(match.errors));
  assert.doesNotMatch(match.summary, /NaN|Infinity|undefined/);
  assert.ok(isMatchedSpace(matchedSpaceOf('', match.decays)), 'a state could not hold the decays');
}

/** The panel's own reader, on files whose headers are damaged or cut off. */
async function fuzzAiff(random: () => number) {
  const whole = pcmFile([noise(0.5, 50), noise(0.5, 50, 2)], 44100, 'aiff');
  for (let count = 0; count < FILES; count++) {
    const bytes = whole.slice(0, random() < 0.3 ? 12 + 60 * random() : undefined);
    if (random() < 0.2) bytes[11] = 'C'.charCodeAt(0);
    for (let changes = 3 * random(); changes > 0; changes--)
      bytes[Math.floor(12 + 42 * random())] = chooser(random)([0, 1, 127, 255, 256 * random()]);
    await readAiff(new Blob([bytes])).then(
      ({ channels }) => assert.ok(channels[0].length <= bytes.length, 'more frames than bytes'),
      (error) => assert.ok(isRefusal(error), error),
    );
  }
}

export async function fuzzMatch(engine: Engine, seed: number) {
  const random = seededRandom(seed);
  fuzzSounds(engine, random);
  await fuzzAiff(random);
}
