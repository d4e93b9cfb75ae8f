import { parseArgs } from 'node:util';
import { aboutFile } from '../../gui/files/file-error.ts';
import { TapeSurvey } from '../../shared-dsp/src/tape/survey.ts';
import { STATE_VERSION } from '../../wam/state.ts';
import type { ByteSource } from '../formats/audio/byte-source.ts';
import { openAudio } from '../formats/audio/open-audio.ts';
import { stateWith } from '../formats/settings/warnings.ts';
import { withInput } from './input-file.ts';
import { Progress } from './progress.ts';

export async function calibrate(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  if (positionals.length !== 1) throw new Error('calibrate takes one audio file.');
  const [path] = positionals;
  const progress = new Progress(1);

  async function survey(file: ByteSource): Promise<TapeSurvey['result']> {
    const { sampleRateHz, report, chunks } = await openAudio(file);
    const tape = new TapeSurvey(sampleRateHz);
    let frames = 0;
    for await (const [left, right = left] of chunks) {
      tape.listen(left, right);
      progress.show(path, (frames += left.length) / (report.expectedFrames ?? NaN));
    }
    if (report.fault) progress.say(`“${path}” ${report.fault} The rest was measured.`);
    return tape.result;
  }

  const { values, found, missed } = await withInput(path, survey).catch((error: unknown) => {
    progress.clear();
    throw aboutFile(path, error);
  });
  progress.finish(path, found.join(' '));
  for (const sentence of missed) progress.say(sentence);
  // An empty state would name no effect, and a script should notice that there is none.
  if (Object.keys(values).length === 0) process.exitCode = 1;
  else console.log(JSON.stringify({ version: STATE_VERSION, ...stateWith(values) }, null, 2));
}
