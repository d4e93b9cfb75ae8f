/** `outboard-wam match`: prints the state at which a reverb comes closest to an impulse response. */
import { basename } from 'node:path';
import { FileError } from '../../gui/files/file-error.ts';
import { matchSpace, type ReverbId, type SpaceMatch } from '../../plugins/dsp.ts';
import {
  channelsToMeasure,
  checkResponseLength,
  ImpulseResponseError,
} from '../../shared-dsp/src/space/response-input.ts';
import { matchedSpaceOf } from '../../wam/matched-space.ts';
import { STATE_VERSION } from '../../wam/state.ts';
import type { ByteSource } from '../formats/audio/byte-source.ts';
import { openAudio } from '../formats/audio/open-audio.ts';
import { stateWith } from '../formats/settings/warnings.ts';
import { aboutInput, withInput } from './input-file.ts';
import { Progress } from './progress.ts';

/** Enough for ambisonics of the fourth order. */
const MAX_CHANNELS = 25;

export async function match(path: string, effectId: ReverbId): Promise<void> {
  const progress = new Progress(1);

  async function matchFile(file: ByteSource): Promise<SpaceMatch> {
    const { sampleRateHz, report, chunks } = await openAudio(file, { maxChannels: MAX_CHANNELS });
    if (report.isExact) checkResponseLength((report.expectedFrames ?? 0) / sampleRateHz);
    const pieces: Float32Array[][] = [];
    let frames = 0;
    for await (const chunk of chunks) {
      frames += chunk[0].length;
      checkResponseLength(frames / sampleRateHz);
      pieces.push(channelsToMeasure(chunk).map((samples) => samples.slice()));
    }
    const result = await matchSpace(joined(pieces, frames), sampleRateHz, effectId);
    if (report.fault) progress.say(`“${path}” ${report.fault} The rest was matched.`);
    return result;
  }

  const { settings, decays, summary } = await withInput(path, matchFile).catch((error: unknown) => {
    throw aboutInput(
      path,
      error instanceof ImpulseResponseError ? new FileError(error.problem) : error,
      `match - --effect ${effectId}`,
    );
  });
  progress.say(summary);
  const values = settings as Record<string, number>;
  const state = {
    version: STATE_VERSION,
    effect: effectId,
    ...stateWith(values),
    matchedSpace: matchedSpaceOf(basename(path), decays),
  };
  console.log(JSON.stringify(state, null, 2));
}

/** Joins the chunks of each channel. A stream may change between mono and stereo on its way. */
function joined(pieces: readonly Float32Array[][], frames: number): Float32Array[] {
  return pieces[0].map((_, channel) => {
    const whole = new Float32Array(frames);
    let start = 0;
    for (const piece of pieces) {
      whole.set(piece[channel] ?? piece[0], start);
      start += piece[0].length;
    }
    return whole;
  });
}
