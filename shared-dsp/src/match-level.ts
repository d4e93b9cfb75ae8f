import { ArrayProcessor } from './array-processor.ts';
import type { EffectDefinition } from './declaration/definition.ts';
import { constrain } from './declaration/range.ts';
import type { Engine } from './engine.ts';
import type { StereoSamples } from './kernel.ts';
import { loudnessLufs } from './loudness.ts';

const CLOSE_ENOUGH_LU = 0.1;
const MAX_TRIALS = 6;

export interface LevelMatch {
  readonly levelDb: number;
  /** How much louder than the input the result still is, which is not 0 if the control fell short. */
  readonly excessLu: number;
}

/**
 * The setting of an effect's level control at which a passage comes out as loud as it went in. The
 * search renders the passage at trial settings, because with dry signal mixed in, 1 dB on the control
 * changes the loudness by less than 1 LU.
 */
export function matchLevel(
  engine: Engine,
  definition: EffectDefinition,
  values: Readonly<Record<string, number>>,
  passage: StereoSamples,
  sampleRateHz: number,
): LevelMatch {
  const id = definition.levelControl as string;
  const inputLufs = loudnessLufs(passage, sampleRateHz);
  const attempt = (wantedDb: number): LevelMatch => {
    const levelDb = constrain(definition.parameters[id], Math.round(10 * wantedDb) / 10);
    const effect = new ArrayProcessor(engine, definition, sampleRateHz);
    const output = effect.set({ ...values, bypass: 0, [id]: levelDb }).process(...passage);
    effect.destroy();
    // Below the loudness gate there is no figure, so the result only counts as far too quiet.
    return { levelDb, excessLu: Math.max(loudnessLufs(output, sampleRateHz) - inputLufs, -60) };
  };
  let latest = attempt(0);
  let [best, luPerDb] = [latest, 1];
  for (let trial = 1; trial < MAX_TRIALS && Math.abs(best.excessLu) > CLOSE_ENOUGH_LU; trial++) {
    const next = attempt(latest.levelDb - latest.excessLu / luPerDb);
    if (next.levelDb === latest.levelDb) break;
    luPerDb = Math.max((next.excessLu - latest.excessLu) / (next.levelDb - latest.levelDb), 0.1);
    latest = next;
    if (Math.abs(next.excessLu) < Math.abs(best.excessLu)) best = next;
  }
  return best;
}
