/** Renders one file through a chain, as a stream. */
import { FileError } from '../../../gui/files/file-error.ts';
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import { MAX_SAMPLE_RATE_HZ, MIN_SAMPLE_RATE_HZ } from '../../../shared-dsp/src/sample-rates.ts';
import type { AudioStream, Chunk } from '../../formats/audio/audio-stream.ts';
import { carryOver } from '../../formats/audio/metadata/carry-over.ts';
import { openWriter } from '../../formats/audio/writers/open-writer.ts';
import {
  FADED_REMARK,
  MAX_TAIL_SECONDS,
  TailDetector,
} from '../../formats/render/tail-detector.ts';
import type { RackSettings } from '../../formats/settings/settings.ts';
import { clock, kilohertz, signedDb } from '../../formats/wording.ts';
import { type AudioInput, withAudioInput } from '../audio-input.ts';
import { aboutInput, inputName } from '../input-file.ts';
import { freeSpentBuffers } from '../spent-buffers.ts';
import { surveyTape } from '../survey-tape.ts';
import { shellWord } from '../terminal.ts';
import { applyCalibration, type Calibration } from './calibration.ts';
import { KernelChain } from './kernel-chain.ts';
import { type Destination, OutputError, outputName, withOutput } from './output-file.ts';
import {
  clippingAdvice,
  depthWarning,
  type FormatRequest,
  outputFormatFor,
  withChannels,
} from './output-format.ts';
import { TailStore } from './tail-store.ts';

export interface Job extends Destination, FormatRequest {
  readonly input: string;
  readonly settings: RackSettings;
  readonly calibration: Calibration | undefined;
  readonly keepsTail: boolean;
  readonly salvages: boolean;
}

export interface JobResult {
  /** Why there is no output. */
  readonly failure?: string;
  /** The output's length and peak. */
  readonly summary?: string;
  /** Warnings and findings, one line each. */
  readonly messages: string[];
}

export type ProgressListener = (fraction: number) => void;
type WriteStereo = (samples: StereoSamples | Chunk) => Promise<void>;

const SILENCE_FRAMES = 1 << 16;
/** The share of the progress bar that the calibrating pass takes. */
const CALIBRATION_SHARE = 0.4;

const hasLanes = ({ chain }: RackSettings): boolean => chain.some(({ lanes }) => lanes?.length);

/** Returns a failure instead of throwing, so that the other files go on. */
export async function runJob(job: Job, onProgress: ProgressListener): Promise<JobResult> {
  const isReadTwice = job.calibration !== undefined || hasLanes(job.settings);
  try {
    return await withAudioInput(job.input, { isReadTwice }, (input) =>
      calibrateAndRender(job, input, onProgress),
    );
  } catch (error) {
    const pipedCommand = `render - -o ${shellWord(job.output)}`;
    const { message } =
      error instanceof OutputError ? error : aboutInput(job.input, error, pipedCommand);
    return { failure: message, messages: [] };
  }
}

async function calibrateAndRender(
  job: Job,
  input: AudioInput,
  onProgress: ProgressListener,
): Promise<JobResult> {
  if (!job.calibration) return render(job, input, onProgress);
  const stream = await openChecked(job, input);
  const survey = await surveyTape(stream, (done) => onProgress(CALIBRATION_SHARE * done));
  refuseDamage(job, stream);
  const { settings, report } = applyCalibration(job.settings, job.calibration, survey);
  const result = await render({ ...job, settings }, input, (done) =>
    onProgress(CALIBRATION_SHARE + (1 - CALIBRATION_SHARE) * done),
  );
  return { ...result, messages: [`${inputName(job.input)}: ${report}`, ...result.messages] };
}

async function render(
  job: Job,
  input: AudioInput,
  onProgress: ProgressListener,
): Promise<JobResult> {
  const stream = await openChecked(job, input);
  const { sampleRateHz, report } = stream;
  const format = outputFormatFor(job, stream);
  const { metadata, notice } = carryOver(report.metadata, format);
  // A lane spans the source, so the source's exact length must be known first.
  const sourceFrames =
    hasLanes(job.settings) && !report.isExact
      ? await countFrames(input)
      : (report.expectedFrames ?? 0);
  const maxFrames = sourceFrames + MAX_TAIL_SECONDS * sampleRateHz;
  const chain = await KernelChain.create(job.settings, sampleRateHz, sourceFrames);

  return withOutput(job, input, async ({ sink, ...placement }) => {
    const options = { ...format, ...placement, metadata, maxFrames };
    const writer = await openWriter(job.type, sink, options);
    const write: WriteStereo = (samples) => writer.write(withChannels(samples, format.channels));
    try {
      let frames = 0;
      for await (const chunk of stream.chunks) {
        refuseDamage(job, stream);
        if (job.channels === 'same' && chunk.length > format.channels)
          report.warn('It starts in mono, so its stereo parts were mixed to mono.');
        const [left, right = left.slice()] = chunk;
        await write(chain.process([left, right]));
        freeSpentBuffers();
        onProgress((frames += left.length) / (report.expectedFrames ?? NaN));
      }
      refuseDamage(job, stream);
      for (const rest of responseToSilence(chain, chain.latencyFrames)) await write(rest);
      const tail = job.keepsTail ? await writeTail(job, chain, write, sampleRateHz) : undefined;
      await writer.finish();

      const [source, output] = [inputName(job.input), outputName(job.output)];
      const messages = [
        report.fault && `${source} ${report.fault} What could be read was rendered.`,
        ...[report.warning, depthWarning(job, report), notice].map((x) => x && `${source}: ${x}`),
        tail?.isFaded && `${output}: ${FADED_REMARK}`,
        writer.peak > 1 && `${output} ${clippingAdvice(job, format.format, writer.peak)}`,
      ].filter((text) => typeof text === 'string');
      const length = clock((frames + (tail?.keptFrames ?? 0)) / sampleRateHz);
      const level = writer.peak > 0 ? `peak ${signedDb(writer.peak)} dBFS` : 'silent';
      return { summary: `${job.output}: ${length}, ${level}`, messages };
    } catch (error) {
      await writer.cancel();
      throw error;
    }
  }).finally(() => chain.destroy());
}

/** Opens the input, and refuses it at once if its header shows that it cannot be rendered. */
async function openChecked(job: Job, input: AudioInput): Promise<AudioStream> {
  const stream = await input.open();
  const { sampleRateHz } = stream;
  refuseDamage(job, stream);
  if (sampleRateHz < MIN_SAMPLE_RATE_HZ || sampleRateHz > MAX_SAMPLE_RATE_HZ)
    throw new FileError(
      `is at ${kilohertz(sampleRateHz)}, and the effects run from 8 to 192 kHz. The rack converts it.`,
    );
  return stream;
}

function refuseDamage({ salvages }: Job, { report }: AudioStream): void {
  if (report.fault && !salvages)
    throw new FileError(`${report.fault} --salvage takes what can be read.`);
}

async function countFrames(input: AudioInput): Promise<number> {
  let frames = 0;
  for await (const [left] of (await input.open()).chunks) frames += left.length;
  return frames;
}

/** The chain's output for so many frames of silence. Each chunk reuses the arrays of the last. */
function* responseToSilence(chain: KernelChain, frames: number): Generator<StereoSamples> {
  const [left, right] = [new Float32Array(SILENCE_FRAMES), new Float32Array(SILENCE_FRAMES)];
  for (let count = frames; count > 0; count -= SILENCE_FRAMES)
    yield chain.process([left.subarray(0, count).fill(0), right.subarray(0, count).fill(0)]);
}

async function writeTail(
  job: Job,
  chain: KernelChain,
  write: WriteStereo,
  sampleRateHz: number,
): Promise<TailDetector> {
  const tail = new TailDetector(sampleRateHz, chain.latencyFrames);
  const store = new TailStore(job);
  try {
    for (const samples of responseToSilence(chain, tail.renderedFrames)) {
      tail.listen(samples);
      await store.add(samples);
    }
    let frames = 0;
    for await (const samples of store.replay()) {
      if (frames >= tail.keptFrames) break;
      await write(tail.end(samples, frames));
      frames += samples[0].length;
    }
    return tail;
  } finally {
    await store.close();
  }
}
