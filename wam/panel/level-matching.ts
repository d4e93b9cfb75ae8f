import type { StereoSamples } from '../../shared-dsp/src/kernel.ts';
import { loudnessLufs } from '../../shared-dsp/src/loudness.ts';
import { matchLevel } from '../../shared-dsp/src/match-level.ts';
import { panelEngine } from '../main-thread/inspectors.ts';
import type { Editor } from './editor.ts';

/** Four bars. Two are not enough: on the built-in guitar they can be 4 LU from the whole. */
export const MATCH_SECONDS = 8;
const TOLERANCE_LU = 0.5;

/** Sets the level control for a passage of the input. Returns the message for the user, or throws an error with one. */
export function matchLevelTo(editor: Editor, passage: StereoSamples): string {
  const { definition, dspModule, context } = editor.node;
  if (loudnessLufs(passage, context.sampleRate) === -Infinity) {
    throw new Error('Too little came in to measure. Start playback, then press Match level.');
  }
  const id = definition.levelControl as string;
  const { label, format } = definition.parameters[id];
  const { levelDb, excessLu } = matchLevel(
    panelEngine(dspModule),
    definition,
    editor.values,
    passage,
    context.sampleRate,
  );
  editor.set({ [id]: levelDb });
  const outcome = `${label} is now ${format(levelDb)}`;
  if (Math.abs(excessLu) <= TOLERANCE_LU) return `Matched: ${outcome}.`;
  const miss = `${Math.abs(excessLu).toFixed(1)} LU ${excessLu > 0 ? 'louder' : 'quieter'}`;
  throw new Error(`${outcome}, the nearest that it comes. The result is ${miss} than the input.`);
}
