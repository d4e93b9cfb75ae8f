/** `outboard-wam calibrate`: prints the codec state that suits one tape. */
import { STATE_VERSION } from '../../wam/state.ts';
import { stateWith } from '../formats/settings/warnings.ts';
import { withAudioInput } from './audio-input.ts';
import { aboutInput, inputName } from './input-file.ts';
import { Progress } from './progress.ts';
import { surveyTape } from './survey-tape.ts';

export async function calibrate(path: string): Promise<void> {
  const progress = new Progress(1);
  const survey = withAudioInput(path, { isReadTwice: false }, async (input) => {
    const stream = await input.open();
    const result = await surveyTape(stream, (fraction) => progress.show(path, fraction));
    const { fault, warning } = stream.report;
    if (fault) progress.say(`${inputName(path)} ${fault} The rest was measured.`);
    if (warning) progress.say(`${inputName(path)}: ${warning}`);
    return result;
  });
  const { values, found, missed } = await survey.catch((error: unknown) => {
    progress.clear();
    throw aboutInput(path, error, 'calibrate -');
  });
  progress.finish(path, found.join(' '));
  for (const sentence of missed) progress.say(sentence);
  const state = { version: STATE_VERSION, effect: 'codec', ...stateWith(values) };
  // The exit status lets a script notice that nothing was found.
  if (Object.keys(values).length === 0) process.exitCode = 1;
  else console.log(JSON.stringify(state, null, 2));
}
