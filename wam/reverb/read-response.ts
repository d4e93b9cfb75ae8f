/**
 * Decodes an impulse response in a page. The apps' decoders are too large for a plugin, and some are
 * copyleft, so the browser's are used. Only AIFF, which most browsers lack, is read here.
 */
import { FileError } from '../../gui/files/file-error.ts';
import {
  channelsToMeasure,
  checkResponseLength,
  checkResponseRate,
  MAX_RESPONSE_SECONDS,
} from '../../shared-dsp/src/space/response-input.ts';
import { findChunk, readBytes, textOf } from './file-chunks.ts';
import { readAiff } from './read-aiff.ts';

interface Response {
  readonly channels: readonly Float32Array[];
  readonly sampleRateHz: number;
}

/** A lossy file is decoded at this rate, since its samples differ between decoders anyway. */
const DEFAULT_RATE_HZ = 48000;
/**
 * An album would take gigabytes to decode, so a file whose header gives no length is limited by its size.
 * This holds 30 s at 1 Mbit/s.
 */
const MAX_LOSSY_MEGABYTES = 4;
/** Copying this many frames takes a few milliseconds. */
const COPY_FRAMES = 2 ** 20;

export async function readResponse(file: Blob): Promise<Response> {
  if (file.size === 0) throw new FileError('is empty.');
  const header = await readBytes(file, 0, 32);
  if (/^FORM....AIF/s.test(textOf(header))) return readAiff(file);
  const { sampleRateHz = DEFAULT_RATE_HZ, seconds } = await readFormat(file, header);
  checkResponseRate(sampleRateHz);
  if (seconds) checkResponseLength(seconds);
  else if (file.size > MAX_LOSSY_MEGABYTES * 1e6) {
    throw new FileError(
      `is over ${MAX_LOSSY_MEGABYTES} MB. If it is an impulse response, of up to ${MAX_RESPONSE_SECONDS} s, convert it to WAV, AIFF or FLAC.`,
    );
  }

  // A browser resamples to its context's rate. At the file's own, it gives the samples that the command reads.
  const audio = await new OfflineAudioContext(1, 1, sampleRateHz)
    .decodeAudioData(await file.arrayBuffer())
    .catch((cause: unknown) => {
      const problem = 'is not audio that this browser can read. Convert it to FLAC or 24-bit WAV.';
      throw new FileError(problem, { cause });
    });
  checkResponseLength(audio.duration);
  const channels: Float32Array[] = [];
  for (const channel of channelsToMeasure([...Array(audio.numberOfChannels).keys()]))
    channels.push(await copyChannel(audio, channel));
  return { channels, sampleRateHz };
}

/** The rate and the length of a WAV or FLAC file, as far as its header gives them. */
async function readFormat(
  file: Blob,
  header: DataView,
): Promise<{ sampleRateHz?: number; seconds?: number }> {
  const start = textOf(header);
  if (/^fLaC.{22}/s.test(start)) {
    const sampleRateHz = header.getUint32(18) >>> 12;
    return { sampleRateHz, seconds: header.getUint32(22) / sampleRateHz };
  }
  if (!/^(RIFF|RF64)....WAVE/s.test(start)) return {};
  const format = await readBytes(await findChunk(file, 'fmt ', 'little', 12), 0, 12);
  const { size } = await findChunk(file, 'data', 'little', 0);
  return { sampleRateHz: format.getUint32(4, true), seconds: size / format.getUint32(8, true) };
}

/** Copies in pieces, so that the page stays responsive. */
async function copyChannel(audio: AudioBuffer, channel: number): Promise<Float32Array> {
  const samples = new Float32Array(audio.length);
  for (let start = 0; start < audio.length; start += COPY_FRAMES) {
    await new Promise((resolve) => setTimeout(resolve));
    audio.copyFromChannel(samples.subarray(start, start + COPY_FRAMES), channel, start);
  }
  return samples;
}
