import { aboutFile, FileError } from '../../../gui/files/file-error.ts';
import { clamp } from '../../../gui/clamp.ts';
import { MAX_SAMPLE_RATE_HZ, MIN_SAMPLE_RATE_HZ } from '../../../shared-dsp/src/sample-rates.ts';
import { type AudioStream, type Chunk, ReadReport } from '../../formats/audio/audio-stream.ts';
import { blobSource } from '../../formats/audio/byte-source.ts';
import type { PlatformDecoder } from '../../formats/audio/compressed/packet-decoders.ts';
import type { Metadata } from '../../formats/audio/metadata/metadata.ts';
import { atSampleRate } from '../../formats/audio/metadata/retime.ts';
import { openAudio } from '../../formats/audio/open-audio.ts';
import { kilohertz } from '../../formats/wording.ts';
import { periodicYield } from '../yield-to-page.ts';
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

/** Reads as much of a file as can be read. An error names the file and the cause. */
export async function readAudioFile(file: File): Promise<AudioFile> {
  const report = new ReadReport();
  const limit = new LengthLimit();
  const platformDecoder: PlatformDecoder = (config) => {
    limit.isAac = true;
    // Without WebCodecs, the first samples come only once the whole file has been decoded.
    limit.check(report.expectedFrames ?? 0, config.sampleRate);
    return browserAacDecoder(config);
  };
  try {
    const stream = await openAudio(blobSource(file), { platformDecoder, report });
    const original = await collect(stream, limit);
    const buffer = await atUsableRate(original);
    if (buffer !== original) {
      const change = `from ${kilohertz(original.sampleRate)} to ${kilohertz(buffer.sampleRate)}`;
      report.warn(`The effects run from 8 to 192 kHz, so it was converted ${change}.`);
    }
    return {
      buffer,
      metadata: atSampleRate(report.metadata, original.sampleRate, buffer.sampleRate),
      fault: report.fault && `“${file.name}” ${report.fault}`,
      warning: report.warning,
    };
  } catch (error) {
    // A user should not fetch the rest of a cut file only to have it refused for its length.
    const isCutOff = error instanceof FileError && error.problem === report.fault;
    const { promised } = report;
    const excess =
      isCutOff && promised && limit.problemWith(promised.frames, promised.sampleRateHz);
    throw aboutFile(
      file.name,
      excess ? new FileError(`${report.fault} Whole, it ${excess}`) : error,
    );
  }
}

const usableRateOf = (sampleRateHz: number): number =>
  clamp(sampleRateHz, MIN_SAMPLE_RATE_HZ, MAX_SAMPLE_RATE_HZ);

/** Refuses a file that is too long for a page, with advice that works for that file. */
class LengthLimit {
  isAac = false;

  check(frames: number, sampleRateHz: number): void {
    const problem = this.problemWith(frames, sampleRateHz);
    if (problem) throw new FileError(problem);
  }

  problemWith(frames: number, sampleRateHz: number): string | undefined {
    // A file at a very low rate grows when it is converted.
    const maxFrames = MAX_FRAMES * Math.min(sampleRateHz / usableRateOf(sampleRateHz), 1);
    if (frames <= maxFrames) return undefined;
    const minutes = (count: number): string => (count / sampleRateHz / 60).toFixed(1);
    const limit = `the limit at ${kilohertz(sampleRateHz)} is ${minutes(maxFrames)}`;
    const commandReadsIt = !this.isAac && usableRateOf(sampleRateHz) === sampleRateHz;
    const advice = commandReadsIt
      ? 'The command “outboard-wam render” takes any length: see docs/tapes.md.'
      : 'Split it into shorter files.';
    return `is too long: ${minutes(frames)} minutes, where ${limit}. ${advice}`;
  }
}

async function collect(
  { sampleRateHz: sampleRate, report, chunks }: AudioStream,
  limit: LengthLimit,
): Promise<AudioBuffer> {
  limit.check(report.expectedFrames ?? 0, sampleRate);
  const pace = periodicYield();
  const kept: Chunk[] = [];
  let [buffer, length]: [AudioBuffer | undefined, number] = [undefined, 0];
  const place = (target: AudioBuffer, chunk: Chunk, at: number): number => {
    for (let side = 0; side < target.numberOfChannels; side++)
      target.getChannelData(side).set(chunk[side] ?? chunk[0], at);
    return at + chunk[0].length;
  };
  for await (const chunk of chunks) {
    // When the length is known, the samples go straight into the buffer, with no second copy.
    if (report.isExact) {
      const size = { numberOfChannels: chunk.length, length: report.expectedFrames as number };
      place((buffer ??= new AudioBuffer({ ...size, sampleRate })), chunk, length);
    } else kept.push(chunk.map((side) => side.slice()));
    limit.check((length += chunk[0].length), sampleRate);
    await pace();
  }
  if (buffer) return buffer;
  const numberOfChannels = kept.some((chunk) => chunk.length > 1) ? 2 : 1;
  const whole = new AudioBuffer({ numberOfChannels, length, sampleRate });
  kept.reduce((at, chunk) => place(whole, chunk, at), 0);
  return whole;
}

async function atUsableRate(buffer: AudioBuffer): Promise<AudioBuffer> {
  const sampleRateHz = usableRateOf(buffer.sampleRate);
  if (sampleRateHz === buffer.sampleRate) return buffer;
  // decodeAudioData has a proper resampler, whereas a buffer source only interpolates.
  const wav = await encode(channelsOf(buffer), 'wav', {
    sampleRateHz: buffer.sampleRate,
    format: 'float',
  });
  return new OfflineAudioContext(1, 1, sampleRateHz).decodeAudioData(await wav.arrayBuffer());
}

export const channelsOf = (buffer: AudioBuffer): Float32Array<ArrayBuffer>[] =>
  Array.from({ length: buffer.numberOfChannels }, (_, side) => buffer.getChannelData(side));
