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
import { surveyTape } from '../survey-tape.ts';
import { shellWord } from '../terminal.ts';
import { applyCalibration, type CalibrationTarget } from './calibration.ts';
import type { RenderChain, ChainSetup } from './chain.ts';
import { ChainThread } from './chain-thread.ts';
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
  readonly calibration: CalibrationTarget | undefined;
  readonly keepsTail: boolean;
  readonly salvages: boolean;
  /** The URL to start a worker from, if a core is free to run this job's effects. */
  readonly workerEntry: string | undefined;
  /** The user's options, for advice that repeats the command. */
  readonly optionWords: readonly string[];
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
/** A shorter source takes less time to render than a worker takes to start. */
const MIN_FRAMES_FOR_WORKER = 1 << 21;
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
    const pipedCommand = ['render - -o', shellWord(job.output), ...job.optionWords].join(' ');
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
  const chain = startChain(job, input, { settings: job.settings, sampleRateHz, sourceFrames });

  return withOutput(job, input, async ({ sink, ...placement }) => {
    const options = { ...format, ...placement, metadata, maxFrames };
    const writer = await openWriter(job.type, sink, options);
    const write: WriteStereo = (samples) => writer.write(withChannels(samples, format.channels));
    try {
      let frames = 0;
      const countChunk = ([left]: Chunk): void =>
        onProgress((frames += left.length) / (report.expectedFrames ?? NaN));
      for await (const samples of chain.run(checkedChunks(job, stream, countChunk)))
        await write(samples);
      for await (const samples of chain.run(silence(chain.latencyFrames))) await write(samples);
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

/** A streamed input gets no worker, whose queue would delay it. */
function startChain(
  { workerEntry }: Job,
  { isStreamed }: AudioInput,
  setup: ChainSetup,
): RenderChain {
  const isWorthIt =
    !isStreamed && setup.settings.chain.length > 0 && setup.sourceFrames >= MIN_FRAMES_FOR_WORKER;
  return workerEntry && isWorthIt
    ? new ChainThread(new URL(workerEntry), setup)
    : new KernelChain(setup);
}

/** The stream's chunks, up to the first damage that the job does not accept. */
async function* checkedChunks(
  job: Job,
  stream: AudioStream,
  onChunk: (chunk: Chunk) => void,
): AsyncGenerator<Chunk> {
  for await (const chunk of stream.chunks) {
    refuseDamage(job, stream);
    if (job.channels === 'same' && chunk.length > stream.channels)
      stream.report.warn('It starts in mono, so its stereo parts were mixed to mono.');
    onChunk(chunk);
    yield chunk;
  }
  refuseDamage(job, stream);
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

/** Each chunk reuses the arrays of the last, which a chain may have overwritten. */
function* silence(frames: number): Generator<StereoSamples> {
  const [left, right] = [new Float32Array(SILENCE_FRAMES), new Float32Array(SILENCE_FRAMES)];
  for (let count = frames; count > 0; count -= SILENCE_FRAMES)
    yield [left.subarray(0, count).fill(0), right.subarray(0, count).fill(0)];
}

async function writeTail(
  job: Job,
  chain: RenderChain,
  write: WriteStereo,
  sampleRateHz: number,
): Promise<TailDetector> {
  const tail = new TailDetector(sampleRateHz, chain.latencyFrames);
  const store = new TailStore(job);
  try {
    for await (const samples of chain.run(silence(tail.renderedFrames))) {
      tail.listen(samples);
      await store.add(samples);
      if (chain.isIdle) break;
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
