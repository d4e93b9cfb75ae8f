import { type SurveyResult, TapeSurvey } from '../../shared-dsp/src/tape/survey.ts';
import type { AudioStream } from '../formats/audio/audio-stream.ts';

/** Reads a whole transfer, and finds its reference tone and its azimuth. */
export async function surveyTape(
  { sampleRateHz, report, chunks }: AudioStream,
  onProgress: (fraction: number) => void,
): Promise<SurveyResult> {
  const survey = new TapeSurvey(sampleRateHz);
  let frames = 0;
  for await (const [left, right = left] of chunks) {
    survey.listen(left, right);
    onProgress((frames += left.length) / (report.expectedFrames ?? NaN));
  }
  return survey.result;
}
