import { aboutFile, FileError } from '../../../gui/files/file-error.ts';
import { clamp } from '../../../gui/clamp.ts';
import { MAX_SAMPLE_RATE_HZ, MIN_SAMPLE_RATE_HZ } from '../../../shared-dsp/src/sample-rates.ts';
import { type AudioStream, type Chunk, ReadReport } from '../../formats/audio/audio-stream.ts';
import { blobSource } from '../../formats/audio/byte-source.ts';
import type { Metadata } from '../../formats/audio/metadata/metadata.ts';
import { atSampleRate } from '../../formats/audio/metadata/retime.ts';
import { openAudio } from '../../formats/audio/open-audio.ts';
import { kilohertz } from '../../formats/wording.ts';
import { periodicYield } from '../pace.ts';
import { browserAacDecoder } from './aac-decoder.ts';
import { encode } from './encode.ts';

/** A float WAV of this length, with its tail, is half of what the format can hold. */
const MAX_FRAMES = 270_000_000;

export interface AudioFile {
  readonly buffer: AudioBuffer;
  readonly metadata: Metadata;
  /** Why the buffer is only a part of the file, if it is. */
  readonly fault: string | undefined;
  /** Anything else that the user should know of how it was read. */
  readonly warning: string | undefined;
}

/** Reads all of a file that can be read. An error names the file and the cause. */
export async function readAudioFile(file: File): Promise<AudioFile> {
  const report = new ReadReport();
  try {
    const stream = await openAudio(blobSource(file), {
      platformDecoder: browserAacDecoder,
      report,
    });
    const own = await collect(stream);
    const buffer = await atUsableRate(own);
    const { metadata, fault, warning } = report;
    const change = `from ${kilohertz(own.sampleRate)} to ${kilohertz(buffer.sampleRate)}`;
    const conversion =
      own !== buffer && `The effects run from 8 to 192 kHz, so it was converted ${change}.`;
    return {
      buffer,
      metadata: atSampleRate(metadata, own.sampleRate, buffer.sampleRate),
      fault: fault && `“${file.name}” ${fault}`,
      warning: [warning, conversion].filter(Boolean).join(' ') || undefined,
    };
  } catch (error) {
    // Nobody should fetch the rest of a file only to be refused again.
    const { frames = 0, sampleRateHz = 0 } = report.promised ?? {};
    if (frames <= MAX_FRAMES || !(error instanceof FileError && error.problem === report.fault))
      throw aboutFile(file.name, error);
    throw aboutFile(
      file.name,
      new FileError(`${report.fault} Whole, it ${tooLong(frames, sampleRateHz)}`),
    );
  }
}

function tooLong(frames: number, sampleRateHz: number): string {
  const minutes = (count: number): string => (count / sampleRateHz / 60).toFixed(1);
  const limit = `the limit at ${kilohertz(sampleRateHz)} is ${minutes(MAX_FRAMES)}`;
  return `is too long: ${minutes(frames)} minutes, where ${limit}. The command “npx outboard-wam render” takes any length: see docs/tapes.md.`;
}

function checkLength(frames: number, sampleRateHz: number): void {
  if (frames > MAX_FRAMES) throw new FileError(tooLong(frames, sampleRateHz));
}

async function collect({
  sampleRateHz: sampleRate,
  report,
  chunks,
}: AudioStream): Promise<AudioBuffer> {
  checkLength(report.expectedFrames ?? 0, sampleRate);
  const pace = periodicYield();
  const kept: Chunk[] = [];
  let [buffer, length]: [AudioBuffer | undefined, number] = [undefined, 0];
  const place = (target: AudioBuffer, chunk: Chunk, at: number): number => {
    for (let side = 0; side < target.numberOfChannels; side++)
      target.getChannelData(side).set(chunk[side] ?? chunk[0], at);
    return at + chunk[0].length;
  };
  for await (const chunk of chunks) {
    // With the length known, no second copy is ever held.
    if (report.isExact) {
      const size = { numberOfChannels: chunk.length, length: report.expectedFrames as number };
      place((buffer ??= new AudioBuffer({ ...size, sampleRate })), chunk, length);
    } else kept.push(chunk.map((side) => side.slice()));
    checkLength((length += chunk[0].length), sampleRate);
    await pace();
  }
  if (buffer) return buffer;
  const numberOfChannels = kept.some((chunk) => chunk.length > 1) ? 2 : 1;
  const whole = new AudioBuffer({ numberOfChannels, length, sampleRate });
  kept.reduce((at, chunk) => place(whole, chunk, at), 0);
  return whole;
}

async function atUsableRate(buffer: AudioBuffer): Promise<AudioBuffer> {
  const sampleRateHz = clamp(buffer.sampleRate, MIN_SAMPLE_RATE_HZ, MAX_SAMPLE_RATE_HZ);
  if (sampleRateHz === buffer.sampleRate) return buffer;
  checkLength(buffer.duration * sampleRateHz, sampleRateHz);
  // The decoder has a proper resampler, where a buffer source only interpolates.
  const wav = await encode(channelsOf(buffer), 'wav', {
    sampleRateHz: buffer.sampleRate,
    format: 'float',
  });
  return new OfflineAudioContext(1, 1, sampleRateHz).decodeAudioData(await wav.arrayBuffer());
}

export const channelsOf = (buffer: AudioBuffer): Float32Array<ArrayBuffer>[] =>
  Array.from({ length: buffer.numberOfChannels }, (_, side) => buffer.getChannelData(side));
