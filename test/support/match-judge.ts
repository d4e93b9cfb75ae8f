/** Judges a match from outside: it plays the settings, and measures them with the independent oracle. */
import { drums, guitar, pad } from '../../apps/rack/sources/synthesis.ts';
import { loudness } from '../reference/loudness.ts';
import { errorsOf, type Measures, measuresOf } from '../reference/space-measures.ts';
import { createProcessor } from './kernel.ts';
import { impulse } from './signals.ts';

const RATE = 48000;

/** What a match promises. */
export const MATCH_LIMITS = { t30MeanPercent: 5, t30WorstPercent: 10, colorDb: 3.5, c80Db: 1.5 };
export const MAX_LOUDNESS_ERROR_LU = 2;

async function wet(id: string, settings, [left, right]: Float32Array[]) {
  const processor = (await createProcessor(id)).set({ ...settings, mix: 100 });
  const output = processor.process(left, right);
  processor.destroy();
  return output;
}

/** The errors of a reverb at these settings, against the measures of a space. */
export async function errorsAgainst(space: Measures, id: string, settings) {
  const seconds = 0.4 + 1.3 * Math.max(...space.t30);
  return errorsOf(measuresOf(await wet(id, settings, [impulse(seconds * RATE)]), RATE), space);
}

let sources: Float32Array[][] | undefined;
const studioLevels = new Map<string, number[]>();

async function levelsOf(id: string, settings) {
  sources ??= [guitar(), drums(), pad()];
  const levels: number[] = [];
  for (const source of sources) levels.push(loudness(await wet(id, settings, source)));
  return levels;
}

/** How much louder than the Studio presets' mean these settings are, on the guitar, drums and pad. */
export async function loudnessErrorsLu(id: string, settings) {
  if (!studioLevels.has(id)) {
    const { presets } = (await createProcessor(id)).definition;
    const studio = presets.filter(({ group }) => group === 'Studio');
    const means = [0, 0, 0];
    for (const { values } of studio)
      (await levelsOf(id, values)).forEach((lufs, i) => (means[i] += lufs / studio.length));
    studioLevels.set(id, means);
  }
  return (await levelsOf(id, settings)).map((lufs, i) => lufs - studioLevels.get(id)![i]);
}
