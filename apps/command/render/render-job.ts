/** One file through a chain, as a stream. */
import { aboutFile, FileError } from '../../../gui/files/file-error.ts';
import { MAX_SAMPLE_RATE_HZ, MIN_SAMPLE_RATE_HZ } from '../../../shared-dsp/src/sample-rates.ts';
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import type { AudioStream } from '../../formats/audio/audio-stream.ts';
import type { ByteSource } from '../../formats/audio/byte-source.ts';
import { carryOver } from '../../formats/audio/metadata/carry-over.ts';
import { openAudio } from '../../formats/audio/open-audio.ts';
import type {
  AudioWriter,
  FileType,
  SampleFormat,
} from '../../formats/audio/writers/audio-writer.ts';
import { openWriter } from '../../formats/audio/writers/open-writer.ts';
import {
  FADED_REMARK,
  MAX_TAIL_SECONDS,
  TailDetector,
} from '../../formats/render/tail-detector.ts';
import type { RackSettings } from '../../formats/settings/settings.ts';
import { clock, kilohertz, signedDb } from '../../formats/wording.ts';
import { withInput } from '../input-file.ts';
import { freeSpentBuffers } from '../spent-buffers.ts';
import { KernelChain } from './kernel-chain.ts';
import { type Destination, OutputError, withOutput } from './output-file.ts';
import { TailStore } from './tail-store.ts';

export interface Job extends Destination {
  readonly input: string;
  readonly type: FileType;
  readonly format: SampleFormat;
  readonly settings: RackSettings;
  readonly keepsTail: boolean;
  readonly salvages: boolean;
}

export interface JobResult {
  readonly failure?: string;
  readonly news?: string;
  readonly warnings: string[];
}

const SILENCE_FRAMES = 1 << 16;

/** It never throws, so that the other files go on. */
export async function runJob(job: Job, onProgress: (share: number) => void): Promise<JobResult> {
  try {
    return await withInput(job.input, (file) => render(job, file, onProgress));
  } catch (error) {
    const { message } = error instanceof OutputError ? error : aboutFile(job.input, error);
    return { failure: message, warnings: [] };
  }
}

async function render(
  job: Job,
  file: ByteSource,
  onProgress: (share: number) => void,
): Promise<JobResult> {
  const stream = await openAudio(file);
  const { sampleRateHz, report } = stream;
  refuseDamage(job, stream);
  if (sampleRateHz < MIN_SAMPLE_RATE_HZ || sampleRateHz > MAX_SAMPLE_RATE_HZ)
    throw new FileError(
      `is at ${kilohertz(sampleRateHz)}, and the effects run from 8 to 192 kHz. The rack converts it.`,
    );
  const exactFrames = report.isExact ? report.expectedFrames : undefined;
  // A lane spans the source, so its length must be known first.
  const hasLanes = job.settings.chain.some(({ lanes }) => lanes?.length);
  const sourceFrames = exactFrames ?? (hasLanes ? await countFrames(file) : undefined);
  const chain = await KernelChain.create(job.settings, sampleRateHz, sourceFrames ?? 0);

  return withOutput(job, async (sink) => {
    const writer = await openWriter(job.type, sink, {
      channels: 2,
      sampleRateHz,
      format: job.format,
      metadata: carryOver(report.metadata, { ...job, sampleRateHz }).metadata,
      maxFrames: sourceFrames && sourceFrames + MAX_TAIL_SECONDS * sampleRateHz,
    });
    try {
      let frames = 0;
      for await (const [left, right = left.slice()] of stream.chunks) {
        refuseDamage(job, stream);
        await writer.write(chain.process([left, right]));
        freeSpentBuffers();
        onProgress((frames += left.length) / (report.expectedFrames ?? NaN));
      }
      refuseDamage(job, stream);
      for (const rest of afterSilence(chain, chain.latencyFrames)) await writer.write(rest);
      const tail = job.keepsTail ? await writeTail(job, chain, writer, sampleRateHz) : undefined;
      await writer.finish();
      const length = clock((frames + (tail?.keptFrames ?? 0)) / sampleRateHz);
      const warnings = [
        report.fault && `“${job.input}” ${report.fault} What could be read was rendered.`,
        report.warning && `“${job.input}”: ${report.warning}`,
        tail?.isFaded && `“${job.output}”: ${FADED_REMARK}`,
        writer.peak > 1 && clipping(job, writer.peak),
      ].filter((text) => typeof text === 'string');
      return { news: `${job.output}: ${length}, peak ${signedDb(writer.peak)} dBFS`, warnings };
    } catch (error) {
      await writer.cancel();
      throw error;
    }
  }).finally(() => chain.destroy());
}

function refuseDamage({ salvages }: Job, { report }: AudioStream): void {
  if (report.fault && !salvages)
    throw new FileError(`${report.fault} --salvage takes what can be read.`);
}

async function countFrames(file: ByteSource): Promise<number> {
  let frames = 0;
  for await (const [left] of (await openAudio(file)).chunks) frames += left.length;
  return frames;
}

function* afterSilence(chain: KernelChain, frames: number): Generator<StereoSamples> {
  const room = [new Float32Array(SILENCE_FRAMES), new Float32Array(SILENCE_FRAMES)];
  for (let left = frames; left > 0; left -= SILENCE_FRAMES)
    yield chain.process([room[0].subarray(0, left).fill(0), room[1].subarray(0, left).fill(0)]);
}

async function writeTail(
  job: Job,
  chain: KernelChain,
  writer: AudioWriter,
  sampleRateHz: number,
): Promise<TailDetector> {
  const tail = new TailDetector(sampleRateHz, chain.latencyFrames);
  const store = new TailStore(job);
  try {
    for (const samples of afterSilence(chain, tail.renderedFrames)) {
      tail.listen(samples);
      await store.add(samples);
    }
    let frames = 0;
    for await (const samples of store.replay()) {
      if (frames >= tail.keptFrames) break;
      await writer.write(tail.end(samples, frames));
      frames += samples[0].length;
    }
    return tail;
  } finally {
    await store.close();
  }
}

function clipping({ output, format }: Job, peak: number): string {
  const gainDb = (Math.ceil(200 * Math.log10(peak)) / 10).toFixed(1);
  const fate = format === 'float' ? 'will clip when it is played' : 'is clipped';
  return `“${output}” ${fate}: it peaks at ${signedDb(peak)} dBFS. A gain of -${gainDb} dB avoids that: add --effect eq --set output=-${gainDb}dB.`;
}
